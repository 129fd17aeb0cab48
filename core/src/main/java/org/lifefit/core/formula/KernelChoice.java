package org.lifefit.core.formula;

/** Which kernels suit a piece of work. Vector code is slower than plain loops until it has been compiled. */
public enum KernelChoice {
    /** For work that ends within a second or two. */
    QUICK_START,
    THROUGHPUT;

    /** The kernels in this JVM. The system property {@code lifefit.simd}, true or false, overrides the choice. */
    public Kernels kernels() {
        String forced = System.getProperty("lifefit.simd");
        if (forced == null ? this == QUICK_START : !Boolean.parseBoolean(forced)) {
            return Kernels.scalar();
        }
        return Kernels.vector()
                .filter(vector -> forced != null || vector.simd())
                .orElse(Kernels.scalar());
    }
}
