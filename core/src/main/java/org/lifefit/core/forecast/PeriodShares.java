package org.lifefit.core.forecast;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Regression;

/** How one model divides a fleet's failures over the periods: by the end of each, and then within each. */
final class PeriodShares {
    /** In the log of a share. The delta method means nothing beyond it. */
    private static final double MOST_SCATTER = 1;

    private final double[] residuals;
    private final Risk risk;
    private final ExpectedFailures failures;
    private final double[] ends;

    /** For each share, the gradient in θ of the log of its count. */
    private final double[][] gradients;

    PeriodShares(Risk risk, ExpectedFailures failures, double[] ends) {
        this.risk = risk;
        this.failures = failures;
        this.ends = ends;
        IdentityHashMap<Regression, double[]> counts = new IdentityHashMap<>();
        this.gradients = new double[2 * ends.length][];
        double[] theta = risk.estimate.theta();
        double[][] ofLevels = failures.levelSlopes(theta, risk.delta().levelSteps(), ends);
        double[] fitted = ofLevels.length == 0
                ? new double[0]
                : counts(failures.parameters().at(theta));
        Arrays.setAll(
                gradients,
                k -> risk.delta()
                        .gradient(
                                life -> Math.log(counts.computeIfAbsent(life, this::counts)[k]),
                                Arrays.stream(ofLevels)
                                        .mapToDouble(slopes -> share(slopes, k) / fitted[k])
                                        .toArray()));
        this.residuals =
                IntStream.range(0, gradients.length).mapToDouble(this::residual).toArray();
    }

    private double[] counts(Regression life) {
        return counts(failures, life, ends);
    }

    /** The failures to expect by the end of each period, and then within each. */
    static double[] counts(ExpectedFailures failures, Regression life, double[] ends) {
        double[] sums = failures.by(life, ends);
        return IntStream.range(0, 2 * ends.length)
                .mapToDouble(k -> Math.max(0, share(sums, k)))
                .toArray();
    }

    /** One of the counts, from what has been summed by the end of each period. */
    private static double share(double[] sums, int k) {
        int period = k % sums.length;
        return sums[period] - (k > sums.length ? sums[period - 1] : 0);
    }

    double[] at(double[] theta) {
        double[] counts = counts(failures.parameters().at(theta));
        double whole = counts[ends.length - 1];
        return Arrays.stream(counts).map(count -> whole > 0 ? count / whole : 0).toArray();
    }

    /** The variance of the log of a share's count, as a multiple of that of the whole count. */
    double relativeVariance(int share) {
        double ratio = variance(gradients[share]) / variance(gradients[ends.length - 1]);
        return Double.isFinite(ratio) ? ratio : 1;
    }

    /** The standard deviation that the log of a share's count keeps once the whole count is known. */
    double residualDeviation(int share) {
        return residuals[share];
    }

    private double residual(int share) {
        double[] whole = gradients[ends.length - 1];
        double covariance = Vectors.dot(gradients[share], risk.estimate.errors().times(whole));
        double residual = variance(gradients[share]) - covariance * covariance / variance(whole);
        return residual > 0 ? Math.min(MOST_SCATTER, Math.sqrt(residual)) : 0;
    }

    private double variance(double[] gradient) {
        return risk.delta().variance(gradient);
    }
}
