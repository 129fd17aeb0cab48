package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.Fit;

/** The values that every form of output shows alike, null where they do not exist. */
final class FitValues {
    private FitValues() {}

    static @Nullable Integer rank(Fit fit) {
        return fit.rank() > 0 ? fit.rank() : null;
    }

    static @Nullable String fitted(Estimate estimate) {
        return estimate.status() == Status.FAILED ? null : estimate.fitted().notation();
    }

    static @Nullable Integer identifiable(Estimate estimate) {
        return estimate.status() == Status.FAILED ? null : estimate.identifiable();
    }

    /** A number of units, with no decimal point where it is whole. */
    static JsonNode count(double units) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        return units == Math.rint(units) && units < 1e18 ? nodes.numberNode((long) units) : nodes.numberNode(units);
    }
}
