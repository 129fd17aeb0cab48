package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.core.inference.pooling.PooledModel;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.TextTable;

/** What pooled groups share, as JSON, as a saved table, and in words. */
public final class PoolFormats {
    static final String TABLE = "pooled";

    record PooledRow(PooledModel model, ParameterEstimate parameter) implements Serializable {
        Estimate estimate() {
            return model.typical().estimate();
        }
    }

    static final ResultTable<PooledRow> COLUMNS = new ResultTable<>(List.of(
            Field.text("model", row -> row.estimate().model().toString()),
            Field.whole("rank", row -> FitValues.rank(row.model.typical())),
            Field.text("status", row -> row.estimate().status().key()),
            Field.number("logLikelihood", row -> row.estimate().logLikelihood()),
            Field.number("answerWeight", row -> row.model.weight()),
            Field.text("parameter", row -> row.parameter.name()),
            Field.number("estimate", row -> row.parameter.estimate()),
            Field.number("se", row -> row.parameter.standardError()),
            Field.number("lower", row -> row.parameter.lower()),
            Field.number("upper", row -> row.parameter.upper())));

    private PoolFormats() {}

    static List<PooledRow> rows(Pool pool) {
        return pool.ranked().stream()
                .flatMap(model -> model.parameters().stream().map(parameter -> new PooledRow(model, parameter)))
                .toList();
    }

    static ArrayNode json(Pool pool) {
        ArrayNode array = Json.array();
        for (PooledModel model : pool.models()) {
            Fit fit = model.typical();
            ObjectNode node = array.addObject()
                    .put("model", fit.estimate().model().toString())
                    .put("fitted", FitValues.fitted(fit.estimate()))
                    .put("rank", FitValues.rank(fit))
                    .put("status", fit.estimate().status().key());
            node.set("warnings", Json.array(fit.warnings()));
            node.put("logLikelihood", fit.estimate().logLikelihood())
                    .put("identifiableParameters", FitValues.identifiable(fit.estimate()))
                    .put("aic", fit.statistic(Statistic.AIC))
                    .put("answerWeight", model.weight());
            FitJson.parameters(model.parameters(), fit.interval(), node.putObject("parameters"));
        }
        return array;
    }

    /** How much the groups differ, under the model with most weight. */
    public static String sentence(Pool pool, double level) {
        PooledModel heaviest = Collections.max(pool.models(), Comparator.comparingDouble(PooledModel::weight));
        if (heaviest.weight() == 0) {
            return "No model could be fitted to the pooled groups.";
        }
        double spread = heaviest.spread().estimate();
        return "The groups are pooled: they share a model, and each has its own factor on life. Under "
                + heaviest.typical().estimate().model() + ", "
                + (spread == 0
                        ? "they differ by no more than chance."
                        : "about " + TextTable.number(100 * level) + "% of groups have lives within a factor of "
                                + TextTable.number(Math.exp(StandardNormal.critical(level) * spread), 3)
                                + " of the typical group's.");
    }
}
