package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.model.ProbabilityPaper;

/**
 * The least-squares line x = centre + spread·y through median ranks on a model's probability paper, with whatever the
 * model fixes held.
 *
 * @param threshold what was taken from each time before its log
 * @param unexplained the residual sum of squares as a share of the total; 1 − r² for a free line
 */
record PaperLine(double centre, double spread, double threshold, double unexplained) {
    /** A centre or spread that is NaN is free. The ordinates are those of the ranks. */
    static PaperLine through(
            MedianRanks ranks, double[] y, ProbabilityPaper paper, boolean timeOnRank, PaperLine held) {
        double[] weights = ranks.weights();
        double[] x = Arrays.stream(ranks.times())
                .map(time -> paper.logTime() ? Math.log(time - held.threshold) : time)
                .toArray();
        Mean mean = new Mean();
        boolean free = Double.isNaN(held.centre);
        // The line passes through the means, or else through its fixed point.
        double x0 = free ? mean.evaluate(x, weights) : held.centre;
        double y0 = free ? mean.evaluate(y, weights) : 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < x.length; i++) {
            xx += weights[i] * (x[i] - x0) * (x[i] - x0);
            xy += weights[i] * (x[i] - x0) * (y[i] - y0);
            yy += weights[i] * (y[i] - y0) * (y[i] - y0);
        }
        double spread = !Double.isNaN(held.spread) ? held.spread : timeOnRank ? xy / yy : xx / xy;
        double residual = Math.max(0, xx - 2 * spread * xy + spread * spread * yy);
        return new PaperLine(
                x0 - spread * y0, spread, held.threshold, residual / (timeOnRank ? xx : spread * spread * yy));
    }

    PaperLine withThreshold(double value) {
        return new PaperLine(centre, spread, value, unexplained);
    }
}
