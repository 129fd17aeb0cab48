package org.lifefit.core.fit.loss;

import java.util.Iterator;
import org.lifefit.core.data.Block;

/** Minus the log-likelihood. */
public record LikelihoodLoss() implements Loss {
    @Override
    public double cut(int partition, Iterator<Block> blocks, Chunker chunker) {
        while (blocks.hasNext()) {
            Block block = blocks.next();
            if (block.courses().length > 0) {
                chunker.addStaged(block);
            } else {
                add(block, chunker);
                block.truncations().forEach(truncation -> add(truncation, chunker));
            }
        }
        return 0;
    }

    private static void add(Block block, Chunker chunker) {
        LossTerm term = switch (block.kind()) {
            case EXACT -> LossTerm.DENSITY;
            case RIGHT -> LossTerm.SURVIVAL;
            case UNUSED -> LossTerm.SURVIVAL_AT_ZERO;
            case LEFT -> LossTerm.CDF;
            case INTERVAL -> LossTerm.INTERVAL;
            case ENTRY -> LossTerm.TRUNCATION;
            case LIMIT -> LossTerm.RIGHT_TRUNCATION;
            case WINDOW -> LossTerm.DOUBLE_TRUNCATION;
        };
        chunker.add(term, block.times(), block.uppers(), block.counts(), block.covariates());
    }
}
