package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Determinacy;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;
import org.lifefit.jobs.output.Json;

/**
 * All that a fit says of any unit's life, and nothing of its data.
 *
 * @param flat the directions in θ of a ridge or an edge
 */
public record FittedLife(Parameterisation parameters, double[] theta, List<double[]> flat) implements Serializable {
    public static FittedLife of(Estimate estimate) {
        return new FittedLife(
                estimate.parameterisation(),
                estimate.theta(),
                estimate.surroundings().flat());
    }

    public Regression regression() {
        return parameters.at(theta);
    }

    public Determinacy determinacy() {
        return new Determinacy(parameters, theta, flat);
    }

    public ObjectNode json() {
        ObjectNode node = Json.object()
                .put("model", parameters.model().notation())
                .put("firstFailure", parameters.firstFailure());
        node.set("theta", Json.array(theta));
        node.set("origin", Json.array(parameters.origin()));
        flat.stream().map(Json::array).forEach(node.putArray("flat")::add);
        return node;
    }

    /** From what {@link #json} gave; nothing if that has been damaged. */
    public static Optional<FittedLife> read(JsonNode node, List<Effect> design) {
        double[] origin = numbers(node.path("origin"));
        double[] theta = numbers(node.path("theta"));
        List<double[]> flat = Json.list(node.path("flat"), FittedLife::numbers);
        Parameterisation parameters = new Parameterisation(
                Model.parse(node.path("model").asText()), design, Json.number(node.path("firstFailure")), origin);
        boolean whole = origin.length == design.size()
                && Stream.concat(Stream.of(theta), flat.stream())
                        .allMatch(each -> each.length == parameters.size()
                                && Double.isFinite(Arrays.stream(each).sum()));
        return whole ? Optional.of(new FittedLife(parameters, theta, flat)) : Optional.empty();
    }

    private static double[] numbers(JsonNode array) {
        return Json.list(array, Json::number).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
