package org.lifefit.core.inference.bounds;

import java.util.Optional;

/** One model's evidence against each value of a quantity, as a normal deviate that is negative below the estimate. */
public interface SignedRoot {
    /** The quantity at the estimate, on its scale without ends. */
    double top();

    double root(double value);

    /** A finite value to start looking from; NaN if there is none. */
    double start();

    /** About one standard error, and no more than the {@link #unit}. */
    double spread();

    /** How far the quantity moves as a parameter changes by a factor of e. */
    double unit();

    /** Whether the root at this value is only a guess. */
    default boolean lost(double value) {
        return false;
    }

    /** Makes the root at a value exact from now on, if it was not, and gives the point of the profile there. */
    default Optional<ProfilePoint> refine(double value) {
        return Optional.empty();
    }
}
