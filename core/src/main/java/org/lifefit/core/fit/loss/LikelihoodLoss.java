package org.lifefit.core.fit.loss;

import java.util.Iterator;
import org.lifefit.core.data.Block;

/** Minus the log-likelihood. */
public record LikelihoodLoss() implements Loss {
    @Override
    public double cut(int partition, Iterator<Block> blocks, Chunker chunker) {
        while (blocks.hasNext()) {
            Block block = blocks.next();
            add(block, chunker);
            if (block.entries().length > 0) {
                add(block.lateEntries(), chunker);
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
        };
        chunker.add(term, block.times(), block.uppers(), block.counts(), block.covariates());
    }
}
