package org.lifefit.core.data;

import java.io.Serializable;
import java.util.List;

/** Turns each block into others, wherever it is held. */
@FunctionalInterface
public interface BlockMapping extends Serializable {
    List<Block> apply(Block block);
}
