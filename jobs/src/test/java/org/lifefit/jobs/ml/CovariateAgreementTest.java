package org.lifefit.jobs.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.feature.RFormula;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.AFTSurvivalRegression;
import org.apache.spark.ml.regression.AFTSurvivalRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.model.Distribution;

class CovariateAgreementTest {
    private static final List<String> EFFECTS = List.of("year", "load", "site=north", "site=rare");

    @ParameterizedTest(name = "{0} rows, trend {1}, {2}, {3}")
    @CsvFileSource(resources = "survreg.csv")
    void agreesWithSurvreg(ArgumentsAccessor reference) {
        LifetimeRegression regression =
                new LifetimeRegression().setModel(reference.getString(2)).setCovariateCols("year", "load", "site");
        if (reference.getString(3).equals("intervals")) {
            regression.setLowerCol("lower").setUpperCol("upper").setCountCol("units");
        }
        LifetimeModel model = regression.fit(Fleets.draw(reference.getInteger(0), reference.getDouble(1)));

        LifetimeSummary summary = model.summary();
        assertThat(summary.status()).as("%s", summary).isEqualTo(Status.CONVERGED);
        assertThat(summary.logLikelihood()).isCloseTo(reference.getDouble(4), within(1e-4));
        Distribution unit = model.distribution(2018, 45_000, "north");
        assertThat(unit.quantile(0.1)).isCloseTo(reference.getDouble(5), withinPercentage(0.02));
        assertThat(unit.quantile(0.9)).isCloseTo(reference.getDouble(6), withinPercentage(0.02));
        for (int i = 0; i < EFFECTS.size(); i++) {
            ParameterEstimate effect = summary.parameter("effect." + EFFECTS.get(i));
            double error = reference.getDouble(8 + 2 * i);
            assertThat(effect.estimate())
                    .as(effect.name())
                    .isCloseTo(reference.getDouble(7 + 2 * i), within(0.01 * error));
            assertThat(effect.standardError()).as("se of " + effect.name()).isCloseTo(error, withinPercentage(0.5));
        }
    }

    /** The scale in year 0 would be about exp(-940), which no double holds. The effect is survreg's. */
    @Test
    void aSteepTrendIsCentredUnaskedAndSavedSo(@TempDir Path folder) throws IOException {
        Dataset<Row> fleet = Fleets.draw(300, 0.5);
        LifetimeRegression regression = new LifetimeRegression().setCovariateCols("year", "load", "site");
        regression.fit(fleet).write().overwrite().save(folder.toString());
        LifetimeModel model = LifetimeModel.load(folder.toString());
        LifetimeModel byHand = regression.fit(fleet.withColumn("year", functions.expr("year - 2015")));

        assertThat(model.summary().parameter("effect.year").estimate()).isCloseTo(0.466726, within(2e-4));
        assertThat(model.summary().warnings()).anyMatch(warning -> warning.contains("are for year = 201"));
        assertThat(model.distribution(2018, 45_000, "north").quantile(0.5))
                .isCloseTo(byHand.distribution(3, 45_000, "north").quantile(0.5), withinPercentage(1e-3));
    }

    @Test
    void agreesWithMllibOnAFeaturesVector() {
        Dataset<Row> fleet = Fleets.draw(1000, 0.05)
                .withColumn("censor", functions.col("event").cast("double"));
        Dataset<Row> data = new RFormula()
                .setFormula("time ~ year + load + site")
                .fit(fleet)
                .transform(fleet)
                .coalesce(1)
                .cache();
        AFTSurvivalRegressionModel aft = new AFTSurvivalRegression()
                .setTol(1e-9)
                .setQuantileProbabilities(new double[] {0.1, 0.5, 0.9})
                .fit(data);
        LifetimeModel model = new LifetimeRegression()
                .setTimeCol("label")
                .setEventCol("censor")
                .setFeaturesCol("features")
                .fit(data);

        assertThat(model.summary().parameter("weibull.shape").estimate())
                .isCloseTo(1 / aft.scale(), withinPercentage(0.02));
        assertThat(model.summary().parameter("effect.year").estimate())
                .isCloseTo(aft.coefficients().apply(0), withinPercentage(0.1));
        for (Row row :
                model.transform(data).where("site = 'rare' OR load < 40400").collectAsList()) {
            Vector expected = aft.predictQuantiles(row.getAs("features"));
            for (int i = 0; i < expected.size(); i++) {
                assertThat(row.<Vector>getAs("quantiles").apply(i)).isCloseTo(expected.apply(i), withinPercentage(0.3));
            }
        }
        data.unpersist();
    }
}
