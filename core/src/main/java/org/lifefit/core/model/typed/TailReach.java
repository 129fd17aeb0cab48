package org.lifefit.core.model.typed;

import java.util.ArrayList;
import java.util.List;

/**
 * How far into a tail a formula keeps its digits. It loses them where the leading terms of a deviation cancel, as those of
 * 3G² − 2G³ do at 1. That shows as noise in the second differences of its log odds.
 */
final class TailReach {
    /** The noise that is borne. Where one order cancels, a straight line from there on errs by about as much. */
    private static final double NOISE = 1e-7;
    /** Short enough that a smooth curve's second difference is far below that noise. */
    private static final double STEP = 1.1e-6;

    private static final double STRIDE = 0.25;
    /** Past this, what cancels has long since left nothing. */
    private static final int FURTHEST = 60;
    /** A log odds beyond which the curve may be too steep to be differenced. */
    private static final double REMOTE = 300;

    private TailReach() {}

    /** The last value of the variable, going this way from 0, at which all is well; infinite if there is none. */
    static double of(Definition definition, FormulaProbe logOdds, int direction) {
        List<double[]> open = new ArrayList<>(definition.scattered(4, 0.7));
        for (double distance = STRIDE; distance <= FURTHEST; distance += STRIDE) {
            double variable = direction * distance;
            open.removeIf(values -> Math.abs(logOdds.at(values, variable)) > REMOTE);
            for (double[] values : open) {
                double middle = logOdds.at(values, variable);
                double noise = logOdds.at(values, variable - STEP) - 2 * middle + logOdds.at(values, variable + STEP);
                if (!(Math.abs(noise) < NOISE)) {
                    return variable - direction * STRIDE;
                }
            }
        }
        return direction * Double.POSITIVE_INFINITY;
    }
}
