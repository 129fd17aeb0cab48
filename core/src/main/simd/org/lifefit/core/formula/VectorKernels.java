package org.lifefit.core.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Here and in the classes that they call, no method takes or returns a vector and each
 * loop is small: the JIT does not always inline a call, and then puts every vector on the heap. Until a loop is compiled,
 * every operation in it allocates, so numbers are broadcast before the loop.
 */
class VectorKernels extends Kernels {
    static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED.length() > PADDING
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int STEP = LANES.length();

    private static final ThreadLocal<double[]> WORK = ThreadLocal.withInitial(() -> new double[ROWS]);
    private static final boolean INTRINSIC = intrinsic();

    /**
     * Only the optimising compiler emits vector instructions, and a multiply-add in software is very slow. On x86 it has
     * no masks of two lanes, which matters only on processors before AVX2.
     */
    private static boolean intrinsic() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return STEP > (System.getProperty("os.arch", "").matches("amd64|x86.*|i.86") ? 2 : 1)
                && jvm != null
                && jvm.getVMOption("TieredStopAtLevel").getValue().equals("4")
                && jvm.getVMOption("UseFMA").getValue().equals("true");
    }

    @Override
    public boolean simd() {
        return INTRINSIC;
    }

    @Override
    void affine(double[] x, double a, double b, double[] out, int rows) {
        DoubleVector factor = broadcast(LANES, a);
        DoubleVector offset = broadcast(LANES, b);
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, x, i).mul(factor).add(offset).intoArray(out, i);
        }
    }

    @Override
    void multiply(double[] x, double[] y, double a, double b, double[] out, int rows) {
        DoubleVector factor = broadcast(LANES, a);
        DoubleVector offset = broadcast(LANES, b);
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, x, i)
                    .mul(fromArray(LANES, y, i))
                    .mul(factor)
                    .add(offset)
                    .intoArray(out, i);
        }
    }

    @Override
    void add(double[] x, double a, double b, double[] y, double c, double d, double[] out, int rows) {
        DoubleVector firstFactor = broadcast(LANES, a);
        DoubleVector firstOffset = broadcast(LANES, b);
        DoubleVector secondFactor = broadcast(LANES, c);
        DoubleVector secondOffset = broadcast(LANES, d);
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, x, i)
                    .mul(firstFactor)
                    .add(firstOffset)
                    .add(fromArray(LANES, y, i).mul(secondFactor).add(secondOffset))
                    .intoArray(out, i);
        }
    }

    @Override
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
        DoubleVector firstFactor = broadcast(LANES, a);
        DoubleVector firstOffset = broadcast(LANES, b);
        DoubleVector secondFactor = broadcast(LANES, c);
        DoubleVector secondOffset = broadcast(LANES, d);
        DoubleVector thirdFactor = broadcast(LANES, e);
        DoubleVector thirdOffset = broadcast(LANES, f);
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, x, i)
                    .mul(firstFactor)
                    .add(firstOffset)
                    .add(fromArray(LANES, y, i).mul(secondFactor).add(secondOffset))
                    .add(fromArray(LANES, z, i).mul(thirdFactor).add(thirdOffset))
                    .intoArray(out, i);
        }
    }

    @Override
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
        DoubleVector firstFactor = broadcast(LANES, a);
        DoubleVector firstOffset = broadcast(LANES, b);
        DoubleVector secondFactor = broadcast(LANES, c);
        DoubleVector secondOffset = broadcast(LANES, d);
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, x, i)
                    .mul(fromArray(LANES, y, i))
                    .mul(firstFactor)
                    .add(firstOffset)
                    .add(fromArray(LANES, z, i)
                            .mul(fromArray(LANES, w, i))
                            .mul(secondFactor)
                            .add(secondOffset))
                    .intoArray(out, i);
        }
    }

    @Override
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
        DoubleVector firstFactor = broadcast(LANES, a);
        DoubleVector limit = broadcast(LANES, -b);
        DoubleVector secondFactor = broadcast(LANES, c);
        DoubleVector secondOffset = broadcast(LANES, d);
        DoubleVector thirdFactor = broadcast(LANES, e);
        DoubleVector thirdOffset = broadcast(LANES, f);
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, z, i)
                    .mul(thirdFactor)
                    .add(thirdOffset)
                    .blend(
                            fromArray(LANES, y, i).mul(secondFactor).add(secondOffset),
                            fromArray(LANES, x, i).mul(firstFactor).lt(limit))
                    .intoArray(out, i);
        }
    }

    /** Two running sums, so that an addition need not wait for the one before. */
    @Override
    double dot(double[] x, double a, double b, double[] y, int rows) {
        DoubleVector factor = broadcast(LANES, a);
        DoubleVector offset = broadcast(LANES, b);
        DoubleVector even = DoubleVector.zero(LANES);
        DoubleVector odd = even;
        int i = 0;
        for (; i < rows - STEP; i += 2 * STEP) {
            even = even.add(fromArray(LANES, x, i).mul(factor).add(offset).mul(fromArray(LANES, y, i)));
            odd = odd.add(fromArray(LANES, x, i + STEP).mul(factor).add(offset).mul(fromArray(LANES, y, i + STEP)));
        }
        if (STEP == PADDING && i < rows) {
            even = even.add(fromArray(LANES, x, i).mul(factor).add(offset).mul(fromArray(LANES, y, i)));
        }
        return even.add(odd).reduceLanes(VectorOperators.ADD);
    }

    @Override
    double dotThree(double[] x, double[] y, double[] z, int rows) {
        DoubleVector even = DoubleVector.zero(LANES);
        DoubleVector odd = even;
        int i = 0;
        for (; i < rows - STEP; i += 2 * STEP) {
            even = even.add(fromArray(LANES, x, i).mul(fromArray(LANES, y, i)).mul(fromArray(LANES, z, i)));
            odd = odd.add(fromArray(LANES, x, i + STEP)
                    .mul(fromArray(LANES, y, i + STEP))
                    .mul(fromArray(LANES, z, i + STEP)));
        }
        if (STEP == PADDING && i < rows) {
            even = even.add(fromArray(LANES, x, i).mul(fromArray(LANES, y, i)).mul(fromArray(LANES, z, i)));
        }
        return even.add(odd).reduceLanes(VectorOperators.ADD);
    }

    @Override
    public void log(double[] x, double[] out, int rows) {
        VectorPrimitives.log(x, rows <= ROWS ? WORK.get() : new double[padded(rows)], out, rows);
    }

    @Override
    void call(Primitive primitive, double[][] columns, int[] in, int[] out, boolean slopes, int rows) {
        double[] x = columns[in[0]];
        double[] value = columns[out[0]];
        double[] second = columns[out[Math.min(1, out.length - 1)]];
        switch (primitive) {
            case EXP -> VectorMath.exp(x, 1, WORK.get(), value, rows);
            case LOG -> {
                VectorPrimitives.log(x, second, value, rows);
                if (slopes) {
                    VectorPrimitives.logSlope(x, second, rows);
                }
            }
            case RECIPROCAL -> {
                VectorPrimitives.reciprocal(x, -0.0, value, rows);
                if (slopes) {
                    multiply(value, value, -1, 0, second, rows);
                }
            }
            case LOG1P_EXP -> VectorPrimitives.log1pExp(x, value, second, columns[out[2]], columns[out[3]], rows);
            case LOG1M_EXP_EXP -> VectorPrimitives.log1mExpExp(x, columns[in[1]], WORK.get(), value, second, rows);
            case EXPREL2 -> VectorPrimitives.exprel2(x, value, second, rows);
            case LOG_MILLS -> VectorPrimitives.mills(x, value, second, rows);
            default -> {
                if (!VectorTails.call(primitive, columns, in, out, rows)) {
                    super.call(primitive, columns, in, out, slopes, rows);
                }
            }
        }
    }
}
