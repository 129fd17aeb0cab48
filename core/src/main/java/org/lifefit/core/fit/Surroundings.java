package org.lifefit.core.fit;

import java.io.Serializable;
import java.util.List;

/**
 * What the search saw of the likelihood around an estimate, beyond its covariance. Everything is in θ.
 *
 * @param flat the directions of a ridge or an edge, each of unit length in the search's coordinates
 * @param inner a point on the way to the estimate that is still far from any edge
 * @param rivals other optima that are high enough to matter to a bound
 */
public record Surroundings(List<double[]> flat, double[] inner, List<double[]> rivals) implements Serializable {
    /** Of a lone, regular optimum. */
    public static Surroundings plain(double[] theta) {
        return new Surroundings(List.of(), theta, List.of());
    }
}
