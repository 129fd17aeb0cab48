package org.lifefit.core.fit.loss;

import java.io.Serializable;
import java.util.Iterator;
import org.lifefit.core.data.Block;

/** What an estimator minimises, as weighted terms over rows. */
public interface Loss extends Serializable {
    /** Gives the terms of one partition to the cutter, and returns the part of the loss that no parameter changes. */
    double cut(int partition, Iterator<Block> blocks, Chunker chunker);
}
