package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.LikelihoodRatio;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.jobs.output.Json;

/** A run of {@code fit} as JSON. */
public final class FitJson {
    private FitJson() {}

    public static ObjectNode of(FitResult result) {
        ObjectNode document = Json.document();
        document.set("data", result.tally().json());
        document.putObject("engine").put("spark", result.spark()).put("simd", result.simd());
        FitSettings settings = result.request().settings();
        document.put("level", settings.level()).put("seed", settings.seed());
        if (!result.by().isEmpty()) {
            document.putObject("groups")
                    .put("count", result.groupCount())
                    .put("failed", result.failedGroups())
                    .put("listed", result.groups().size())
                    .put("truncated", result.truncated());
        }
        document.set("notes", Json.array(result.notes()));
        Pool pool = result.pool();
        if (pool != null) {
            document.set("pooled", PoolFormats.json(pool));
        }
        ArrayNode answers = document.putArray("answers");
        result.groups()
                .forEach(group -> answers.add(
                        group.modes().isEmpty()
                                ? ConclusionJson.of(result.request(), group)
                                : ModeFormats.json(result.request(), group)));
        ArrayNode fits = document.putArray("fits");
        for (GroupFit group : result.groups()) {
            group.parts().forEach(part -> part.fits().forEach(fit -> fits.add(fit(result.request(), part, fit))));
        }
        return document;
    }

    private static ObjectNode fit(FitRequest request, GroupFit group, Fit fit) {
        List<String> by = request.by();
        Estimate estimate = fit.estimate();
        ObjectNode node =
                Json.object().put("model", estimate.model().toString()).put("fitted", FitValues.fitted(estimate));
        node.set("group", GroupKeys.json(by, group.key()));
        if (group.mode() != null) {
            node.put("mode", group.result().mode());
        }
        if (!by.isEmpty()) {
            node.putObject("data")
                    .put("rows", group.rows())
                    .<ObjectNode>set("units", FitValues.count(group.units()))
                    .set("failures", FitValues.count(group.failures()));
        }
        node.put("method", estimate.method().key())
                .put("rank", FitValues.rank(fit))
                .put("status", estimate.status().key());
        node.set("warnings", Json.array(fit.warnings()));
        node.put("logLikelihood", estimate.logLikelihood()).put("objective", estimate.objective());
        node.put("passes", estimate.passes()).put("identifiableParameters", FitValues.identifiable(estimate));
        node.put("interval", fit.interval().key());
        parameters(fit.parameters(), fit.interval(), node.putObject("parameters"));
        ArrayNode covariance = node.putArray("covariance");
        Arrays.stream(fit.errors().matrix(FitTable.covaried(fit))).forEach(row -> covariance.add(Json.array(row)));
        ObjectNode statistics = node.putObject("statistics");
        Arrays.stream(Statistic.values()).forEach(each -> statistics.put(each.key(), fit.statistic(each)));
        LikelihoodRatio test = fit.nestedTest();
        node.putNull("likelihoodRatio");
        if (test != null) {
            node.putObject("likelihoodRatio")
                    .put("against", test.against())
                    .put("statistic", test.statistic())
                    .put("degreesOfFreedom", test.degreesOfFreedom())
                    .put("pValue", test.pValue());
        }
        answers(fit, node);
        new EffectFormats(request.covariates()).json(group, fit, node);
        return node;
    }

    static void parameters(List<ParameterEstimate> parameters, IntervalMethod interval, ObjectNode node) {
        for (ParameterEstimate parameter : parameters) {
            ObjectNode entry = node.putObject(parameter.name())
                    .put("estimate", parameter.estimate())
                    .put("se", parameter.standardError())
                    .put("lower", parameter.lower())
                    .put("upper", parameter.upper());
            if (interval == IntervalMethod.BOOTSTRAP) {
                entry.put("bias", parameter.bias()).put("corrected", parameter.corrected());
            }
        }
    }

    private static void answers(Fit fit, ObjectNode node) {
        AnswerFormats.json(fit.answers(), fit.estimate().usable(), node);
        Parameterisation parameters = fit.estimate().parameterisation();
        if (parameters.centred()) {
            ObjectNode origin = node.putObject("covariateOrigin");
            IntStream.range(0, parameters.design().size())
                    .forEach(j -> origin.put(
                            parameters.design().get(j).term(), parameters.origin()[j]));
        }
        AnswerFormats.covariateValues(fit.covariateValues(), node);
    }
}
