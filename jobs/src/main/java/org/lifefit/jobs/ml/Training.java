package org.lifefit.jobs.ml;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.jobs.fit.FittedLife;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.SparkInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one fit for the estimator, and refuses a result that cannot be used. */
final class Training {
    private static final Logger LOG = LoggerFactory.getLogger(LifetimeRegression.class);

    private Training() {}

    /** Refuses what can be known to be wrong without reading a row. */
    static void check(FitParams params, StructType schema) {
        Model.parse(params.getModel());
        Method.parse(params.getMethod());
        var unused = new TrainingColumns(params, schema);
    }

    static ModelState run(FitParams params, Dataset<Row> data) {
        Model model = Model.parse(params.getModel());
        FitSettings settings = FitSettings.defaults()
                .withMethod(Method.parse(params.getMethod()))
                .withLevel(params.getLevel());
        TrainingColumns columns = new TrainingColumns(params, data.schema());
        try (SparkInput input = columns.open(data, model.realLine())) {
            Analysis analysis = new Analyst(
                            input.source(), input.covariates().effects(), settings, Workers.inline(), LOG::info)
                    .analyse(List.of(model));
            LifetimeSummary summary = summary(analysis, columns.warnings());
            summary.warnings().forEach(warning -> LOG.warn("{}: {}", model, warning));
            Estimate estimate = analysis.fits().get(0).estimate();
            var variables = input.covariates().variables();
            int named = columns.covariateCount();
            int features = variables.size() - named;
            List<Term> terms = input.covariates().terms();
            return new ModelState(
                    summary,
                    new DesignRows(
                            new Covariates(variables.subList(0, named), terms.subList(0, terms.size() - features)),
                            features),
                    FittedLife.of(estimate));
        }
    }

    private static LifetimeSummary summary(Analysis analysis, List<String> columnWarnings) {
        Fit fit = analysis.fits().get(0);
        Estimate estimate = fit.estimate();
        if (!estimate.usable() || analysis.summary().failures() == 0) {
            throw new BadInputException(estimate.model() + " has no usable fit (status "
                    + (estimate.usable() ? Status.FAILED : estimate.status()).key() + "). "
                    + String.join(" ", fit.warnings()));
        }
        Map<Statistic, Double> statistics = new EnumMap<>(fit.statistics());
        statistics.values().removeIf(value -> !Double.isFinite(value));
        statistics.keySet().removeAll(List.of(Statistic.DELTA_AIC, Statistic.AKAIKE_WEIGHT));
        return new LifetimeSummary(
                estimate.fitted(),
                estimate.status(),
                Stream.concat(fit.warnings().stream(), columnWarnings.stream()).toList(),
                estimate.logLikelihood(),
                fit.parameters(),
                fit.covariance(),
                Collections.unmodifiableMap(statistics),
                analysis.summary().units(),
                analysis.summary().failures());
    }
}
