package org.lifefit.core.data;

import java.io.Serializable;
import java.util.List;

/** A bounded, mergeable stand-in for any number of rows. */
sealed interface Digest extends Serializable permits Sketch, PrioritySample {
    void add(Block block);

    /** The other is of the same class. */
    void addAll(Digest other);

    /** Weighted rows whose log-likelihood is close to that of all rows. */
    List<Block> points();

    /** Whether it is the same, but for rounding. */
    boolean lossless();

    /** Whether it is close enough for its curvature to give standard errors. */
    boolean fine();
}
