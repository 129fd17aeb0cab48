package org.lifefit.core.inference.modes;

import java.io.Serializable;

/**
 * A mode's share of the failures among new units that are all run until they fail, with confidence bounds.
 *
 * @param extrapolated whether many of those failures come far beyond the data
 */
public record EventualShare(double estimate, double lower, double upper, boolean extrapolated) implements Serializable {
    static final EventualShare UNKNOWN = new EventualShare(Double.NaN, Double.NaN, Double.NaN, false);
}
