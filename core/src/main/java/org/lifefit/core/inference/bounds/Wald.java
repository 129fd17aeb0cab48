package org.lifefit.core.inference.bounds;

import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.optim.Covariance;

/** Bounds from the covariance. */
public final class Wald {

    private Wald() {}

    /** Bounds that are symmetric on the quantity's scale without ends; NaN where it has no variance. */
    public static double[] interval(Estimate estimate, Quantity quantity, double level) {
        double centre = quantity.at(estimate.theta());
        double half = StandardNormal.critical(level) * standardError(estimate, quantity);
        if (!Double.isFinite(centre + half)) {
            return new double[] {Double.NaN, Double.NaN};
        }
        return quantity.naturalInterval(centre - half, centre + half);
    }

    /** The normal approximation to a profile likelihood. */
    public static SignedRoot root(Estimate estimate, Quantity quantity) {
        return new NormalRoot(quantity.at(estimate.theta()), standardError(estimate, quantity));
    }

    private static double standardError(Estimate estimate, Quantity quantity) {
        DeltaMethod<double[]> delta = new DeltaMethod<>(estimate, theta -> theta);
        return Math.sqrt(delta.variance(delta.gradient(
                quantity::at, quantity.levelSlopes(quantity::at, estimate.theta(), delta.levelSteps()))));
    }

    /** Without an error, all the confidence lies at the top. */
    private record NormalRoot(double top, double error) implements SignedRoot {
        @Override
        public double root(double value) {
            return error > 0 && Double.isFinite(top)
                    ? (value - top) / error
                    : value < top ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }

        @Override
        public double start() {
            return error > 0 && Double.isFinite(top + error) ? top : Double.NaN;
        }

        @Override
        public double spread() {
            return error;
        }

        @Override
        public double unit() {
            return error;
        }
    }

    /** The covariance of the parameters on their natural scale; NaN for any that has no standard error. */
    public static Covariance naturalCovariance(Estimate estimate) {
        return estimate.errors()
                .scaled(i -> Double.isNaN(estimate.standardError(i))
                        ? Double.NaN
                        : estimate.range(i).slope(estimate.theta()[i]));
    }
}
