package org.lifefit.core.inference.effects;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How many times longer a unit lives at the use condition than at a condition in the data.
 *
 * @param tested that condition's row of the design
 * @param probability the share that has failed by the lives compared; null where the factor is the same for all shares
 * @param estimate NaN where the data do not determine it
 */
public record Acceleration(double[] tested, @Nullable Double probability, double estimate, double lower, double upper)
        implements Serializable {}
