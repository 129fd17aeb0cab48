package org.lifefit.core.inference.pooling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Surroundings;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.Vectors;

/**
 * One model's maximum of the marginal likelihood, from which each group's fit follows.
 *
 * @param typical the estimate for a group with no shift, with the likelihood of all groups
 * @param site θ, and then the spread
 * @param errors independent moves of the site, each one standard error long
 * @param flat the moves that the likelihood leaves open
 * @param vanished whether the maximum is at a spread of 0
 * @param spreadOpen whether the spread is among what the likelihood leaves open
 */
record SharedFit(
        Estimate typical,
        Rescaling rescaling,
        double[] site,
        List<double[]> errors,
        List<double[]> flat,
        double spreadError,
        boolean vanished,
        boolean spreadOpen)
        implements Serializable {

    /** The share of a move over which its effect on a group is differenced. */
    private static final double NUDGE = 1e-5;

    /** The outer nodes of the three-point Gauss-Hermite rule, and the weight of each. */
    private static final double OUTER_NODE = Math.sqrt(3);

    private static final double OUTER_WEIGHT = 1 / 6.0;

    /** A group's estimate, whose log-likelihood is its part of the marginal one. */
    record Shrunken(Estimate estimate, Borrowing borrowing) {}

    /** Its bounds are symmetric in the log. Like any parameter, it has none at its edge. */
    ParameterEstimate spread(double level) {
        double spread = vanished ? 0 : site[site.length - 1];
        double error = vanished || spreadOpen ? Double.NaN : spreadError;
        double factor = Math.exp(StandardNormal.critical(level) * error / spread);
        return new ParameterEstimate(
                PooledModel.SPREAD, spread, error, spread / factor, spread * factor, Double.NaN, Double.NaN);
    }

    Shrunken shrink(PoolMember member) {
        Objective loss = member.fine().objective(typical.parameterisation());
        ShiftPosterior posterior = ShiftPosterior.of(loss, rescaling, site);
        double[] theta = posterior.theta();
        UnaryOperator<double[]> effect = move -> Vectors.plus(
                new double[theta.length],
                1 / NUDGE,
                Vectors.plus(posterior.beside(Vectors.plus(site, NUDGE, move)).theta(), -1, theta));
        List<double[]> loadings = errors.stream().map(effect).toList();
        double deviation = Math.sqrt(ownVariance(loss, posterior));
        double[] direction = rescaling.direction(site);
        List<double[]> moves = new ArrayList<>(loadings);
        moves.add(Vectors.plus(new double[theta.length], deviation, direction));
        Estimate estimate = new Estimate(
                typical.parameterisation(),
                Method.MLE,
                typical.status(),
                true,
                typical.warnings(),
                theta,
                Covariance.of(Borrowing.covariance(moves, theta.length)),
                typical.identified(),
                typical.identifiable(),
                posterior.logLikelihood(),
                -posterior.logLikelihood(),
                typical.passes(),
                typical.edges(),
                new Surroundings(flat.stream().map(effect).toList(), theta, List.of()));
        double[] shifts = Arrays.stream(posterior.standardQuantiles(Borrowing.deviates()))
                .map(quantile -> deviation * quantile)
                .toArray();
        return new Shrunken(estimate, new Borrowing(loadings, direction, shifts));
    }

    /**
     * The posterior variance of the shift, averaged over what the spread may be, less the part that is linear in the
     * spread, which the loadings hold. Without the averaging, a spread estimated as 0 would make all groups surely alike.
     */
    private double ownVariance(Objective loss, ShiftPosterior posterior) {
        double shift = posterior.meanShift();
        double variance = posterior.squaredError(shift);
        ShiftPosterior above = ShiftPosterior.of(loss, rescaling, withSpread(OUTER_NODE));
        ShiftPosterior below = ShiftPosterior.of(loss, rescaling, withSpread(-OUTER_NODE));
        double linear = (posterior.beside(withSpread(NUDGE)).meanShift() - shift) / NUDGE;
        double averaged = variance
                + OUTER_WEIGHT * (above.squaredError(shift) + below.squaredError(shift) - 2 * variance)
                - linear * linear;
        return Math.max(variance, averaged);
    }

    private double[] withSpread(double standardErrors) {
        double[] moved = site.clone();
        moved[moved.length - 1] += standardErrors * spreadError;
        return moved;
    }
}
