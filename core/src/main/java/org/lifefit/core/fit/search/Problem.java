package org.lifefit.core.fit.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Sorting;
import org.lifefit.core.data.Summary;
import org.lifefit.core.data.Thinning;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.model.Spread;

/**
 * All that a search needs to know about the data, small enough to send with a task.
 *
 * @param fine the loss over the summary's points
 * @param coarse the loss over those points, thinned
 * @param size the amount of information, in hundreds of failures and at least 1; tolerances are multiples of it
 * @param means the mean of each covariate
 * @param deviations the standard deviation of each
 */
public record Problem(
        Method method,
        List<Block> points,
        List<Block> thinned,
        LocalLoss fine,
        LocalLoss coarse,
        RoughCdf roughCdf,
        Spread spread,
        double units,
        double size,
        double[] means,
        double[] deviations)
        implements Serializable {
    public static Problem of(Summary summary, Method method, int covariates, KernelChoice choice) {
        // Every method can use a complete sample in order, so it is sorted once.
        List<Block> points =
                summary.complete() && covariates == 0 ? List.of(Sorting.failures(summary.points())) : summary.points();
        List<Block> thinned = Thinning.of(points);
        double[] means = new double[covariates];
        double[] deviations = new double[covariates];
        for (int j = 0; j < covariates; j++) {
            int column = j;
            double[] values = points.stream()
                    .flatMapToDouble(block -> Arrays.stream(block.covariates()[column]))
                    .toArray();
            double mean = Arrays.stream(values).average().orElse(0);
            double deviation = Math.sqrt(Arrays.stream(values)
                    .map(x -> (x - mean) * (x - mean))
                    .average()
                    .orElse(0));
            means[j] = mean;
            deviations[j] = deviation > 1e-12 * Math.abs(mean) ? deviation : Math.max(1, Math.abs(mean));
        }
        RoughCdf roughCdf = RoughCdf.of(thinned);
        LocalLoss fine = LocalLoss.of(choice, summary.lossless() ? method : binned(method), points);
        return new Problem(
                method,
                points,
                thinned,
                fine,
                coarse(method, fine, points, thinned),
                roughCdf,
                roughCdf.spread(),
                summary.units(),
                Math.max(1, summary.failures() / 100),
                means,
                deviations);
    }

    /** The same data under any method. */
    public Problem by(Method other, boolean lossless) {
        LocalLoss all = LocalLoss.of(fine.choice(), lossless ? other : binned(other), points);
        return new Problem(
                other,
                points,
                thinned,
                all,
                coarse(other, all, points, thinned),
                roughCdf,
                spread,
                units,
                size,
                means,
                deviations);
    }

    /** Spacings between binned times mean nothing, and the likelihood has nearly the same maximum. */
    private static Method binned(Method method) {
        return method == Method.MPS ? Method.MLE : method;
    }

    private static LocalLoss coarse(Method method, LocalLoss fine, List<Block> points, List<Block> thinned) {
        return rows(thinned) < 0.8 * rows(points) ? LocalLoss.of(fine.choice(), binned(method), thinned) : fine;
    }

    private static int rows(List<Block> blocks) {
        return blocks.stream().mapToInt(Block::rows).sum();
    }
}
