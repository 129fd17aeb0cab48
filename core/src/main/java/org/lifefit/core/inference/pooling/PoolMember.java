package org.lifefit.core.inference.pooling;

import java.io.Serializable;
import java.util.List;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Gathering;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.data.Thinning;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.regression.Effect;

/**
 * One group, as pooling holds it.
 *
 * @param approximate whether its likelihood is that of a sample of its rows
 * @param fine its loss
 * @param coarse its loss over a hundred or so points, for the first steps of a search
 */
public record PoolMember(List<String> key, Summary summary, boolean approximate, LocalLoss fine, LocalLoss coarse)
        implements Serializable {

    /** If told to gather, it brings all the rows here where their summary is no match for them. */
    public static PoolMember of(
            List<String> key, Source source, List<Effect> design, boolean gather, KernelChoice kernels) {
        Factors factors = Effect.factors(design);
        Summary summary = Summary.of(source, factors);
        SummaryPoints points = summary.points();
        boolean faithful = points.lossless() || (points.fine() && design.isEmpty());
        List<Block> rows = faithful || !gather ? points.blocks() : source.run(new Gathering());
        List<Block> thinned = Thinning.of(points.blocks(), factors);
        LocalLoss fine = LocalLoss.of(kernels, Method.MLE, rows);
        return new PoolMember(
                List.copyOf(key),
                summary,
                !faithful && !gather,
                fine,
                rows(thinned) < rows(rows) ? LocalLoss.of(kernels, Method.MLE, thinned) : fine);
    }

    private static long rows(List<Block> blocks) {
        return blocks.stream().mapToLong(Block::rows).sum();
    }
}
