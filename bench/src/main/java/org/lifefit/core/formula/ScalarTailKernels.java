package org.lifefit.core.formula;

/** The vector kernels with the incomplete gamma and beta functions done a row at a time, for a benchmark's baseline. */
public final class ScalarTailKernels {
    private ScalarTailKernels() {}

    public static Kernels create() {
        return new VectorKernels() {
            @Override
            void call(Primitive primitive, double[][] columns, int[] in, int[] out, boolean slopes, int rows) {
                if (primitive == Primitive.GAMMA_TAIL || primitive == Primitive.BETA_TAIL) {
                    Kernels.scalar().call(primitive, columns, in, out, slopes, rows);
                } else {
                    super.call(primitive, columns, in, out, slopes, rows);
                }
            }
        };
    }
}
