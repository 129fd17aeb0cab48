package org.lifefit.core.formula;

import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on columns, in plain loops. A subclass does the same with the Vector API.
 *
 * <p>Every column has room for its rows rounded up to a multiple of {@link #PADDING}, and results never share an array
 * with arguments. A kernel that does several sums and products rounds each one, in the order written, so that equal
 * quantities cancel exactly whichever kernels they pass through.
 */
public class Kernels {
    /** The most rows that are worked on at once: few enough that the live columns stay in the first-level cache. */
    public static final int ROWS = 256;

    /** The widest vector, in doubles. */
    public static final int PADDING = 8;

    private static final Kernels SCALAR = new Kernels();

    Kernels() {}

    public static Kernels scalar() {
        return SCALAR;
    }

    /** The SIMD kernels, if this JVM has the Vector API. */
    public static Optional<Kernels> vector() {
        return Optional.ofNullable(Loaded.VECTOR);
    }

    public static int padded(int rows) {
        return (rows + PADDING - 1) / PADDING * PADDING;
    }

    /** Whether these kernels run on vector instructions. */
    public boolean simd() {
        return false;
    }

    /** out = a·x + b. */
    void affine(double[] x, double a, double b, double[] out, int rows) {
        for (int i = 0; i < rows; i++) {
            out[i] = a * x[i] + b;
        }
    }

    /** out = a·(x·y) + b. */
    void multiply(double[] x, double[] y, double a, double b, double[] out, int rows) {
        for (int i = 0; i < rows; i++) {
            out[i] = a * (x[i] * y[i]) + b;
        }
    }

    /** out = (a·x + b) + (c·y + d). */
    void add(double[] x, double a, double b, double[] y, double c, double d, double[] out, int rows) {
        for (int i = 0; i < rows; i++) {
            out[i] = (a * x[i] + b) + (c * y[i] + d);
        }
    }

    /** out = (a·x + b) + (c·y + d) + (e·z + f). */
    void addThree(
            double[] x,
            double a,
            double b,
            double[] y,
            double c,
            double d,
            double[] z,
            double e,
            double f,
            double[] out,
            int rows) {
        for (int i = 0; i < rows; i++) {
            out[i] = (a * x[i] + b) + (c * y[i] + d) + (e * z[i] + f);
        }
    }

    /** out = (a·(x·y) + b) + (c·(z·w) + d). */
    void addProducts(
            double[] x,
            double[] y,
            double a,
            double b,
            double[] z,
            double[] w,
            double c,
            double d,
            double[] out,
            int rows) {
        for (int i = 0; i < rows; i++) {
            out[i] = (a * (x[i] * y[i]) + b) + (c * (z[i] * w[i]) + d);
        }
    }

    /** out = c·y + d where a·x + b is negative, and e·z + f elsewhere. */
    void select(
            double[] x,
            double a,
            double b,
            double[] y,
            double c,
            double d,
            double[] z,
            double e,
            double f,
            double[] out,
            int rows) {
        for (int i = 0; i < rows; i++) {
            out[i] = a * x[i] + b < 0 ? c * y[i] + d : e * z[i] + f;
        }
    }

    /** Σ (a·x + b)·y. */
    double dot(double[] x, double a, double b, double[] y, int rows) {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += (a * x[i] + b) * y[i];
        }
        return sum;
    }

    /** Σ (x·y)·z. */
    double dotThree(double[] x, double[] y, double[] z, int rows) {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += x[i] * y[i] * z[i];
        }
        return sum;
    }

    /** As {@link Expr#log}. */
    public void log(double[] x, double[] out, int rows) {
        for (int i = 0; i < rows; i++) {
            out[i] = x[i] < Primitive.SMALLEST ? Primitive.LOG_OF_ZERO : FastMath.log(x[i]);
        }
    }

    /**
     * Reads and writes the columns that {@code in} and {@code out} number.
     *
     * @param slopes whether any result after the primitive's values is read; if not, those columns may hold anything
     */
    void call(Primitive primitive, double[][] columns, int[] in, int[] out, boolean slopes, int rows) {
        double[] arguments = new double[in.length];
        double[] results = new double[out.length];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < in.length; j++) {
                arguments[j] = columns[in[j]][i];
            }
            primitive.apply(arguments, results);
            for (int j = 0; j < out.length; j++) {
                columns[out[j]][i] = results[j];
            }
        }
    }

    private static final class Loaded {
        static final @Nullable Kernels VECTOR = load();

        private static @Nullable Kernels load() {
            if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                return null;
            }
            try {
                return Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                        .asSubclass(Kernels.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                return null; // An incubating API may differ in a later Java; the plain loops give the same answers.
            }
        }
    }
}
