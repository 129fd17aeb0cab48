package org.lifefit.core.model;

import java.util.Arrays;

/**
 * A spline of a model whose coefficients are free.
 *
 * @param name as its parameters' names begin, such as {@code spline-odds#2}
 * @param first the place of its first coefficient among the free parameters
 */
public record FreeSpline(String name, int first, NaturalSpline basis) {

    /** The place after its last coefficient. */
    public int end() {
        return first + basis.size();
    }

    /** Its own share of some numbers that begin with one for each free parameter. */
    public double[] of(double[] all) {
        return Arrays.copyOfRange(all, first, end());
    }

    public boolean rises(double[] values) {
        return basis.leastSlope(of(values)).slope() > 0;
    }
}
