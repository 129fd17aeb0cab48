package org.lifefit.jobs.ml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.jobs.fit.FittedLife;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.output.Json;

/** The stored form of a fit. */
final class ModelStateJson {
    private static final List<String> KEYS = List.of(
            "fitted",
            "status",
            "warnings",
            "logLikelihood",
            "units",
            "failures",
            "parameters",
            "covariance",
            "statistics",
            "covariates",
            "features",
            "effects");

    private ModelStateJson() {}

    static JsonNode write(ModelState fitted) {
        LifetimeSummary summary = fitted.summary();
        ObjectNode document = Json.document()
                .put("fitted", summary.fitted().notation())
                .put("status", summary.status().key())
                .put("logLikelihood", summary.logLikelihood())
                .put("units", summary.units())
                .put("failures", summary.failures());
        document.set("warnings", Json.array(summary.warnings()));
        ObjectNode parameters = document.putObject("parameters");
        summary.parameters()
                .forEach(each -> parameters
                        .putObject(each.name())
                        .put("estimate", each.estimate())
                        .put("se", each.standardError())
                        .put("lower", each.lower())
                        .put("upper", each.upper()));
        ArrayNode covariance = document.putArray("covariance");
        Arrays.stream(summary.covariance()).forEach(row -> covariance.add(Json.array(row)));
        ObjectNode statistics = document.putObject("statistics");
        summary.statistics().forEach((statistic, value) -> statistics.put(statistic.key(), value));
        fitted.design().covariates().write(document);
        document.put("features", fitted.design().features());
        Parameterisation meaning = fitted.life().parameters();
        document.set(
                "effects",
                Json.array(Arrays.copyOfRange(
                        fitted.life().theta(), meaning.model().free().size(), meaning.size())));
        document.set("estimate", fitted.life().json());
        return document;
    }

    static ModelState read(JsonNode document) {
        KEYS.forEach(key -> require(document.has(key), key));
        Covariates covariates = Covariates.read(document);
        int features = document.path("features").asInt();
        double[] effects = numbers(document.path("effects"));
        require(
                effects.length == covariates.names().size() + features
                        && Arrays.stream(effects).allMatch(Double::isFinite),
                "effects");
        LifetimeSummary summary = summary(document);
        DesignRows design = new DesignRows(covariates, features);
        JsonNode estimate = document.path("estimate");
        if (estimate.isMissingNode()) {
            // The first release kept only the fitted model and the effects.
            return new ModelState(
                    summary,
                    design,
                    new FittedLife(new Parameterisation(summary.fitted(), design.effects(), 0), effects, List.of()));
        }
        Optional<FittedLife> life = FittedLife.read(estimate, design.effects());
        require(life.isPresent(), "estimate");
        return new ModelState(summary, design, life.orElseThrow());
    }

    private static LifetimeSummary summary(JsonNode document) {
        Model fitted = Model.parse(document.path("fitted").asText());
        require(fitted.free().isEmpty(), "fitted");
        Status status = Arrays.stream(Status.values())
                .filter(each -> each.key().equals(document.path("status").asText()))
                .findFirst()
                .orElse(Status.FAILED);
        require(status != Status.FAILED, "status");
        Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
        Arrays.stream(Statistic.values())
                .filter(statistic -> document.path("statistics").has(statistic.key()))
                .forEach(statistic -> statistics.put(
                        statistic, Json.number(document.path("statistics").path(statistic.key()))));
        return new LifetimeSummary(
                fitted,
                status,
                elements(document.path("warnings")).map(JsonNode::asText).toList(),
                Json.number(document.path("logLikelihood")),
                document.path("parameters").properties().stream()
                        .map(entry -> parameter(entry.getKey(), entry.getValue()))
                        .toList(),
                elements(document.path("covariance"))
                        .map(ModelStateJson::numbers)
                        .toArray(double[][]::new),
                Collections.unmodifiableMap(statistics),
                Json.number(document.path("units")),
                Json.number(document.path("failures")));
    }

    private static ParameterEstimate parameter(String name, JsonNode node) {
        double lower = Json.number(node.path("lower"));
        double upper = Json.number(node.path("upper"));
        // JSON has no infinity, and an interval with one end is open at the other.
        return new ParameterEstimate(
                name,
                Json.number(node.path("estimate")),
                Json.number(node.path("se")),
                lower,
                Double.isNaN(upper) && !Double.isNaN(lower) ? Double.POSITIVE_INFINITY : upper,
                Double.NaN,
                Double.NaN);
    }

    private static double[] numbers(JsonNode array) {
        return elements(array).mapToDouble(Json::number).toArray();
    }

    private static Stream<JsonNode> elements(JsonNode array) {
        return IntStream.range(0, array.size()).mapToObj(array::path);
    }

    private static void require(boolean sound, String key) {
        if (!sound) {
            throw new BadInputException("Its " + StageWriter.FILE + " is damaged: '" + key + "' is missing or wrong.");
        }
    }
}
