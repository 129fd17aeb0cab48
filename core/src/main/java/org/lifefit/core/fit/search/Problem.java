package org.lifefit.core.fit.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.util.Precision;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Sorting;
import org.lifefit.core.data.Spells;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.data.Thinning;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.model.Spread;

/**
 * All that a search needs to know about the data, small enough to send with a task.
 *
 * @param summary the points as they were given
 * @param fine the loss over the summary's points
 * @param coarse the loss over those points, thinned
 *
 * @param means the mean of each covariate; the reference level of an index
 * @param deviations the standard deviation of each
 */
public record Problem(
        Method method,
        SummaryPoints summary,
        List<Block> points,
        List<Block> thinned,
        LocalLoss fine,
        LocalLoss coarse,
        RoughCdf roughCdf,
        Spread spread,
        double units,
        double failures,
        double[] means,
        double[] deviations)
        implements Serializable {
    /** Standard deviations from 0. No believable effect carries a life out of range over fewer. */
    private static final double REMOTE = 20;

    public static Problem of(SummaryPoints summary, Method method, Factors factors, KernelChoice choice) {
        int covariates = factors.columns();
        boolean complete =
                summary.blocks().stream().allMatch(block -> block.kind() == Kind.EXACT && block.unconditional());
        // Every method can use a complete sample in order, so it is sorted once.
        List<Block> points =
                complete && covariates == 0 ? List.of(Sorting.failures(summary.blocks())) : summary.blocks();
        List<Block> thinned = Thinning.of(points, factors);
        List<Block> spells = Spells.of(points);
        double[] means = new double[covariates];
        double[] deviations = new double[covariates];
        for (int j = 0; j < covariates; j++) {
            if (factors.isIndex(j)) {
                deviations[j] = 1;
                continue;
            }
            int column = j;
            double[] values = spells.stream()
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
        RoughCdf roughCdf = RoughCdf.of(thinned, values -> 1);
        LocalLoss fine = LocalLoss.of(choice, summary.lossless() ? method : binned(method), points);
        return new Problem(
                method,
                summary,
                points,
                thinned,
                fine,
                coarse(method, fine, points, thinned),
                roughCdf,
                roughCdf.spread(),
                units(points, kind -> !kind.truncation()),
                units(points, Kind::failed),
                means,
                deviations);
    }

    private static double units(List<Block> points, Predicate<Kind> kinds) {
        return points.stream()
                .filter(block -> kinds.test(block.kind()))
                .mapToDouble(Block::units)
                .sum();
    }

    /** The amount of information, in hundreds of failures and at least 1; tolerances are multiples of it. */
    public double size() {
        return Math.max(1, failures / 100);
    }

    /** For each covariate that lies far from 0, such as a calendar year, a round value among the data; otherwise 0. */
    public double[] centre() {
        double[] centre = new double[means.length];
        for (int j = 0; j < centre.length; j++) {
            int decimals = (int) -Math.floor(Math.log10(deviations[j]));
            centre[j] = Math.abs(means[j]) > REMOTE * deviations[j] ? Precision.round(means[j], decimals) : 0;
        }
        return centre;
    }

    /** The same data under any method. */
    public Problem by(Method other) {
        LocalLoss all = LocalLoss.of(fine.choice(), summary.lossless() ? other : binned(other), points);
        return new Problem(
                other,
                summary,
                points,
                thinned,
                all,
                coarse(other, all, points, thinned),
                roughCdf,
                spread,
                units,
                failures,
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
