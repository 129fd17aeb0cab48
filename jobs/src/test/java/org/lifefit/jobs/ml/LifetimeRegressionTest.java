package org.lifefit.jobs.ml;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;
import org.lifefit.jobs.TestSpark;

/** The exponential has closed forms: each group's rate is its failures over its exposure. */
class LifetimeRegressionTest {
    private static final Dataset<Row> UNITS = Fleets.of(
            "time, event, `the.site`, count",
            "(10, 1, 'a', 0), (30, 1, 'a', 0), (60, 0, 'a', 0), (100, 1, 'b', 1), (300, 1, 'b', 1)");

    private static LifetimeRegression exponential() {
        return new LifetimeRegression().setModel("exponential");
    }

    @Test
    void summarisesWithErrorsAndBounds() {
        LifetimeSummary summary = exponential().setLevel(0.9).fit(UNITS).summary();
        ParameterEstimate rate = summary.parameter("exponential.rate");
        assertThat(summary.status()).isEqualTo(Status.CONVERGED);
        assertThat(rate.estimate()).isCloseTo(4 / 500.0, withinPercentage(1e-3));
        assertThat(rate.standardError()).isCloseTo(2 / 500.0, withinPercentage(0.01));
        assertThat(rate.upper()).isCloseTo(4 / 500.0 * Math.exp(1.644854 / 2), withinPercentage(0.01));
        assertThat(summary.statistics().get(Statistic.AIC)).isCloseTo(2 - 8 * (Math.log(4 / 500.0) - 1), within(1e-6));
        assertThat(summary.warnings()).contains("Column 'count' was not used, because countCol is not set.");
    }

    @Test
    void allowsForLateEntryAndCounts() {
        Dataset<Row> units =
                Fleets.of("time, event, since, n", "(10, true, 4, 2), (30, false, 20, 5), (8, true, 0, 1)");
        LifetimeSummary summary =
                exponential().setEntryCol("since").setCountCol("n").fit(units).summary();
        assertThat(summary.parameter("exponential.rate").estimate()).isCloseTo(3 / 70.0, withinPercentage(1e-3));
        assertThat(List.of(summary.units(), summary.failures())).containsExactly(8.0, 3.0);
    }

    @Test
    void usesTheMethodFromAParameterMap() {
        // Least squares puts the cdf of the only failure at 1/2.
        LifetimeRegression regression = exponential().setEventCol("");
        LifetimeModel model = regression.fit(Fleets.of("time", "(8)"), new ParamMap().put(regression.method(), "ls"));
        assertThat(model.distribution().quantile(0.5)).isCloseTo(8, within(1e-3));
        assertThat(regression.getMethod()).isEqualTo("mle");
    }

    @ParameterizedTest
    @CsvSource({"the.site, false", "count, false", "count, true"})
    void transformsEachRowByItsCovariates(String covariate, boolean categorical) {
        LifetimeRegression regression =
                exponential().setCovariateCols(covariate).setQuantileProbabilities(0.1, 0.99);
        LifetimeModel model = (categorical ? regression.setCategoricalCols(covariate) : regression).fit(UNITS);
        Dataset<Row> scored = model.transform(UNITS);
        assertThat(scored.schema()).isEqualTo(regression.transformSchema(UNITS.schema()));
        assertThat(scored.collectAsList()).hasSize(5).allSatisfy(row -> {
            double mean = row.getString(2).equals("a") ? 50 : 200;
            assertThat(row.<Double>getAs("prediction")).isCloseTo(mean * Math.log(2), withinPercentage(0.01));
            assertThat(row.<Double>getAs("survival"))
                    .isCloseTo(Math.exp(-row.getInt(0) / mean), withinPercentage(0.01));
            assertThat(row.<Double>getAs("hazard")).isCloseTo(1 / mean, withinPercentage(0.01));
            assertThat(row.<Vector>getAs("quantiles").apply(1)).isCloseTo(mean * Math.log(100), withinPercentage(0.01));
        });
    }

    @Test
    void givesNullForMissingValuesAndRefusesNewLevels() {
        LifetimeModel model =
                exponential().setCovariateCols("the.site").fit(UNITS).setAgeCol("age");
        List<Row> rows = model.transform(Fleets.of("age, `the.site`", "(5, NULL), (NULL, 'b')"))
                .collectAsList();
        assertThat(IntStream.range(2, 6).filter(rows.get(0)::isNullAt)).containsExactly(2, 3, 4, 5);
        assertThat(IntStream.range(2, 6).filter(rows.get(1)::isNullAt)).containsExactly(3, 4);

        Dataset<Row> ageless = Fleets.of("`the.site`", "('c')");
        assertThatThrownBy(() -> model.transform(ageless)).hasMessageContaining("set ageCol");
        assertThatThrownBy(() -> model.setSurvivalCol("")
                        .setHazardCol("")
                        .transform(ageless)
                        .first())
                .hasStackTraceContaining("has not seen the level 'c'");
    }

    @Test
    void givesNullForNanInANumberOrALevel() {
        Dataset<Row> unknown = Fleets.of("time, count", "(5, double('NaN'))");
        LifetimeRegression numeric = exponential().setCovariateCols("count");
        LifetimeRegression levels = exponential().setCovariateCols("count").setCategoricalCols("count");
        for (LifetimeRegression regression : List.of(numeric, levels)) {
            assertThat(regression.fit(UNITS).transform(unknown).first().<Double>getAs("prediction"))
                    .isNull();
        }
    }

    @Test
    void takesSparseVectorsOfOneSize() {
        LifetimeRegression regression = exponential().setFeaturesCol("x");
        LifetimeModel model =
                regression.fit(withVectors(Vectors.sparse(1, new int[0], new double[0]), Vectors.dense(2)));
        assertThat(model.summary().parameter("effect.x[0]").estimate()).isCloseTo(Math.log(4) / 2, within(1e-4));

        Dataset<Row> ragged = withVectors(Vectors.dense(0), Vectors.dense(1, 1));
        assertThatThrownBy(() -> regression.fit(ragged))
                .hasMessageContaining("1 bad row")
                .hasMessageContaining("x[0]");
        assertThatThrownBy(() -> model.transform(ragged).collect()).hasStackTraceContaining("vector of size 1");
    }

    private static Dataset<Row> withVectors(Vector first, Vector second) {
        StructType schema = StructType.fromDDL("time double, event int").add("x", SQLDataTypes.VectorType());
        return TestSpark.session()
                .createDataFrame(
                        List.of(RowFactory.create(10.0, 1, first), RowFactory.create(40.0, 1, second)), schema);
    }

    @Test
    void givesNoModelWithoutAUsableFit() {
        assertThatThrownBy(() -> exponential().fit(UNITS.withColumn("event", lit(0))))
                .hasMessageContaining("status failed")
                .hasMessageContaining("No unit has failed");
        assertThatThrownBy(() -> new LifetimeRegression().fit(Fleets.of("time, event", "(7, 1), (7, 1), (7, 1)")))
                .hasMessageContaining("no usable fit");
    }

    @Test
    void flagsEffectsThatTheDataCannotSeparate() {
        LifetimeModel model = exponential()
                .setCovariateCols("count", "twice")
                .fit(UNITS.withColumn("twice", col("count").multiply(2)));
        assertThat(model.summary().status()).isEqualTo(Status.UNIDENTIFIED);
        assertThat(model.summary().parameter("effect.twice").standardError()).isNaN();
        assertThat(model.distribution(1, 2).hazard(1)).isCloseTo(1 / 200.0, withinPercentage(0.01));
    }

    @Test
    void namesBadRowsWithoutCommandLineAdvice() {
        assertThatThrownBy(
                        () -> exponential().fit(Fleets.of("time, event", "(5, 1), (-1, 1), (NULL, 0), (0, 1), (3, 2)")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("4 bad rows", "is negative", "is empty", "as model normal is.")
                .hasMessageContaining("\nA model of positive lifetimes cannot fail at time 0.\n")
                .hasMessageNotContaining("skip")
                .hasMessageNotContaining("--");
        assertThatThrownBy(() -> exponential().fit(UNITS.limit(0)))
                .hasMessage("The data frame is empty: it has no rows of data.");
    }

    @Test
    void quotesTheUsersTextWhole() {
        Dataset<Row> units = Fleets.of("time, event", "(5, 'failed'), (6, 'worn, or --cracked {by} 5%')");
        assertThatThrownBy(() -> exponential().fit(units))
                .hasMessageContaining("'worn, or --cracked {by} 5%' is not a known event code.");
    }

    @Test
    void doesNotTakeAStoredNanForAName() {
        Dataset<Row> units = Fleets.of("time, event, x", "(5, 1, 1d), (6, 1, double('NaN'))");
        assertThatThrownBy(() -> exponential().setCovariateCols("x").fit(units))
                .hasMessageEndingWith("'NaN' is not a number.");
    }

    @Test
    void refusesWrongParametersBeforeReadingARow() {
        Map<LifetimeRegression, String> refusals = Map.of(
                exponential().setModel("weibul"), "Unknown model",
                exponential().setMethod("mom"), "Unknown method",
                exponential().setEventCol("failed"), "if every unit failed",
                exponential().setTimeCol("the.site"), "must hold numbers",
                exponential().setLowerCol("time"), "both lowerCol and upperCol",
                exponential().setFeaturesCol("time"), "vectors",
                exponential().setCategoricalCols("count"), "not in covariateCols",
                exponential().setHazardCol("survival"), "already",
                exponential().setQuantileProbabilities(10), "between 0 and 1");
        refusals.forEach((regression, reason) -> assertThatThrownBy(() -> regression.transformSchema(UNITS.schema()))
                .hasMessageContaining(reason));
        assertThatThrownBy(() -> exponential().setLevel(95)).hasMessageContaining("level");
    }

    @Test
    void aLevelWithNoFailuresHasNoPrediction() {
        Dataset<Row> lots = TestSpark.session()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv("src/test/resources/awkward/level-without-failures.csv");

        Dataset<Row> scored =
                new LifetimeRegression().setCovariateCols("lot").fit(lots).transform(lots);

        assertThat(scored.where("prediction IS NULL").select("lot").distinct().collectAsList())
                .extracting(row -> row.getString(0))
                .containsExactly("C");
        assertThat(scored.where("lot = 'C' AND prediction IS NOT NULL").count()).isZero();
    }
}
