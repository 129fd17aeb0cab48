package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lifefit.core.data.FineSummary;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.loss.LikelihoodLoss;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.loss.LossSum;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Vectors;

/**
 * The likelihood of all rows at many sites, for the price of one pass. Each is summed over a {@link FineSummary}, and
 * over the rows themselves wherever that cannot be shown to be right to rounding.
 */
final class FineSums {
    /** With fewer rows or sites than these, summing the rows costs less than binning them. */
    private static final long MANY_ROWS = 500_000;

    private static final int MANY_SITES = 8;

    /** The gap between the two widths, over the error of the narrower, where that falls as the fourth power. */
    private static final double GAP_OVER_ERROR = 15;

    private final Source source;
    private final Workers workers;
    private final LocalLoss points;
    private final LocalLoss coarser;

    private FineSums(Source source, Workers workers, FineSummary summary) {
        this.source = source;
        this.workers = workers;
        this.points = LocalLoss.of(workers.kernels(), Method.MLE, summary.points());
        this.coarser = LocalLoss.of(workers.kernels(), Method.MLE, summary.coarser());
    }

    /** Makes the pass, if these rows can be binned and it would pay for so many sites. */
    static Optional<FineSums> of(Source source, long rows, Problem problem, int sites, Workers workers) {
        boolean pays = problem.method() == Method.MLE
                && problem.means().length == 0
                && problem.summary().fine()
                && rows >= MANY_ROWS
                && sites >= MANY_SITES;
        return pays ? FineSummary.of(source).map(summary -> new FineSums(source, workers, summary)) : Optional.empty();
    }

    /** The totals that a {@link LossPass} of the likelihood gives. */
    double[][] at(List<LossPass.Site> sites) {
        LocalLoss narrow = points;
        LocalLoss wide = coarser;
        double[][] totals =
                workers.map(sites, site -> verified(site, narrow, wide)).toArray(double[][]::new);
        int[] open = IntStream.range(0, totals.length)
                .filter(i -> totals[i].length == 0)
                .toArray();
        if (open.length > 0) {
            double[][] summed = source.run(new LossPass(
                    workers.kernels(),
                    new LikelihoodLoss(),
                    Arrays.stream(open).mapToObj(sites::get).toList()));
            IntStream.range(0, open.length).forEach(i -> totals[open[i]] = summed[i]);
        }
        return totals;
    }

    /** Empty unless the error in the value, and in each slope, is below the rounding of the value. */
    private static double[] verified(LossPass.Site site, LocalLoss narrow, LocalLoss wide) {
        double[] totals = narrow.totals(site);
        double[] gap = Vectors.plus(wide.totals(new LossPass.Site(site.parameters(), site.theta())), -1, totals);
        double rounding = new Evaluation(site.theta(), LossSum.unpack(totals, new double[0]), gap).noise();
        return Double.isFinite(rounding) && Vectors.largest(gap) < GAP_OVER_ERROR * rounding ? totals : new double[0];
    }
}
