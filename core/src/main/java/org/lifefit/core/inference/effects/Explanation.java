package org.lifefit.core.inference.effects;

import java.io.Serializable;
import java.util.List;

/** What was worked out about one fit's effects, beyond their estimates. */
public record Explanation(List<TermTest> tests, List<Acceleration> accelerations) implements Serializable {
    public static final Explanation NONE = new Explanation(List.of(), List.of());
}
