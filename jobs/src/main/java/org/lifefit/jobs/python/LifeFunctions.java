package org.lifefit.jobs.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Determinacy;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.fit.FittedLife;
import org.lifefit.jobs.fit.ModeTables;
import org.lifefit.jobs.fit.SavedFit;
import org.lifefit.jobs.fit.SavedTables;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.spark.Sessions;

/** One fit out of a saved folder, as a document that stands alone, and the functions of a unit's life under it. */
final class LifeFunctions {
    private LifeFunctions() {}

    static JsonNode extract(
            String location, List<String> group, String model, @Nullable String mode, Sessions sessions) {
        FitManifest manifest = FitManifest.read(location, sessions);

        SavedFit fit = new SavedTables(
                        location, manifest, SavedTables.needSpark(location, sessions) ? sessions.get() : null)
                        .estimates(model)
                        .filter(row -> row.group().equals(group)
                                && (mode == null || mode.equals(row.row().text(ModeTables.MODE))))
                        .map(SavedTables.EstimateRow::fit)
                        .collect()
                        .stream()
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(location + " has no usable fit of " + model + "."));
        ObjectNode document = Json.document();
        manifest.covariates().write(document);
        Estimate estimate =
                fit.estimate(Model.parse(fit.placed()), manifest.covariates().effects());
        return document.set("estimate", FittedLife.of(estimate).json());
    }

    /**
     * A function that is NaN wherever the data leave it open. The request has the {@code life} that {@link #extract}
     * gave, the {@code function}'s name, and either the columns {@code at} which it is wanted, with {@code defaults} for the rest, or the fit's own {@code terms}.
     */
    static DoubleUnaryOperator of(JsonNode request) {
        Covariates covariates = Covariates.read(request.path("life"));
        FittedLife fit = FittedLife.read(request.at("/life/estimate"), covariates.effects())
                .orElseThrow(() -> new BadInputException("The saved model is damaged."));
        Map<String, Double> terms = new HashMap<>();
        request.path("terms")
                .properties()
                .forEach(term -> terms.put(term.getKey(), term.getValue().asDouble()));
        double[] design = request.has("at")
                ? design(covariates, request.path("at"), request.path("defaults"))
                : UseCondition.design(covariates, terms);
        Distribution life = fit.regression().of(design);
        if (LifeLink.saturated(life)) {
            throw new BadInputException("These covariates multiply life by a factor that is out of range.");
        }
        Determinacy determinacy = fit.determinacy();
        boolean curve = determinacy.curve(design);
        String name = request.path("function").asText();
        DoubleUnaryOperator function = switch (name) {
            case "survival" -> age -> determinacy.at(design, age) ? life.survival(age) : Double.NaN;
            case "cdf" -> age -> determinacy.at(design, age) ? life.cdf(age) : Double.NaN;
            case "pdf" -> age -> curve ? life.pdf(age) : Double.NaN;
            case "hazard" -> age -> curve ? life.hazard(age) : Double.NaN;
            case "quantile" -> share -> determinacy.quantile(design, share) ? life.quantile(share) : Double.NaN;
            default -> throw new BadInputException("There is no function " + name + ".");
        };
        return argument -> Double.isNaN(argument) ? argument : function.applyAsDouble(argument);
    }

    private static double[] design(Covariates covariates, JsonNode at, JsonNode defaults) {
        List<String> columns = covariates.columns();
        at.fieldNames().forEachRemaining(name -> {
            if (!columns.contains(name)) {
                throw new BadInputException(
                        Labels.quoted(name) + " is not a covariate of this fit." + Names.suggestion(name, columns));
            }
        });
        return covariates.design(columns.stream()
                .map(column -> Optional.ofNullable(Bridge.plain((at.has(column) ? at : defaults).path(column)))
                        .orElseThrow(
                                () -> new BadInputException("--at needs a value for " + Labels.quoted(column) + ".")))
                .toList());
    }
}
