package org.lifefit.core.inference.pooling;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.ParameterEstimate;

/**
 * What all groups share under one model.
 *
 * @param typical the fit for a group with no shift, ranked by the marginal likelihood
 * @param spread the standard deviation of the shifts in log life
 * @param weight its share of every group's answer
 */
public record PooledModel(Fit typical, ParameterEstimate spread, double weight) implements Serializable {
    static final String SPREAD = "spread.life";

    /** The model's own, and then the spread. */
    public List<ParameterEstimate> parameters() {
        return Stream.concat(typical.parameters().stream(), Stream.of(spread)).toList();
    }
}
