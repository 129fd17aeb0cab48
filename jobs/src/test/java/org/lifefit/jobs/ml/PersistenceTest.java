package org.lifefit.jobs.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Status;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.TestSpark;

class PersistenceTest {
    /** Saved by format version 1. It is never regenerated: every later version must open it. */
    private static final Path VERSION_ONE = Path.of("src/test/resources/org/lifefit/jobs/ml/version-1");

    @TempDir
    private Path folder;

    @BeforeEach
    void start() {
        TestSpark.session();
    }

    @Test
    void anUnfittedPipelineKeepsItsParameters() throws IOException {
        LifetimeRegression regression = new LifetimeRegression()
                .setModel("exow(weibull)")
                .setLevel(0.8)
                .setCovariateCols("a", "b")
                .setQuantileProbabilities(0.25);
        String path = folder.resolve("pipeline").toString();
        new Pipeline().setStages(new PipelineStage[] {regression}).save(path);

        LifetimeRegression loaded = (LifetimeRegression) Pipeline.load(path).getStages()[0];
        assertThat(List.of(loaded.uid(), loaded.getModel(), loaded.getLevel()))
                .containsExactly(regression.uid(), "exow(weibull)", 0.8);
        assertThat(loaded.getCovariateCols()).containsExactly("a", "b");
        assertThat(loaded.getQuantileProbabilities()).containsExactly(0.25);
    }

    @Test
    void aModelKeepsItsSummaryAndItsAnswers() throws IOException {
        Dataset<Row> fleet = Fleets.draw(100, 0.05).selectExpr("*", "year AS again");
        LifetimeModel model = new LifetimeRegression()
                .setCovariateCols("year", "again", "site")
                .setHazardCol("rate")
                .fit(fleet);
        Files.writeString(folder.resolve("old"), "");
        assertThatThrownBy(() -> model.save(folder.toString())).hasMessageContaining("already exists");
        model.write().overwrite().save(folder.toString());

        LifetimeModel loaded = LifetimeModel.load(folder.toString());
        assertThat(loaded.summary().status()).isEqualTo(Status.UNIDENTIFIED);
        assertThat(loaded.summary())
                .usingRecursiveComparison()
                .withEqualsForType(Object::equals, Model.class)
                .withEqualsForType(Object::equals, Double.class)
                .isEqualTo(model.summary());
        assertThat(loaded.transform(fleet).collectAsList())
                .isEqualTo(model.transform(fleet).collectAsList());
        assertThatThrownBy(() -> LifetimeRegression.load(folder.toString()))
                .hasMessageContaining("holds a LifetimeModel");
    }

    @Test
    void aSplineKeepsItsKnots() throws IOException {
        Dataset<Row> fleet = Fleets.draw(100, 0.05);
        LifetimeModel model = new LifetimeRegression()
                .setModel("spline-odds(knots=2)")
                .setCovariateCols("year")
                .fit(fleet);

        model.write().overwrite().save(folder.toString());
        LifetimeModel loaded = LifetimeModel.load(folder.toString());

        assertThat(loaded.summary().fitted().toString()).contains("knot3=");
        assertThat(loaded.transform(fleet).collectAsList())
                .isEqualTo(model.transform(fleet).collectAsList());
    }

    /** It is an exponential fit whose mean life is 50 at site a and 200 at site b. */
    @Test
    void opensVersionOne() {
        LifetimeModel model = LifetimeModel.load(VERSION_ONE.toString());
        Row row = model.transform(Fleets.of("hours, site", "(100, 'b')")).first();
        assertThat(row.<Double>getAs("survival")).isCloseTo(Math.exp(-0.5), within(1e-5));
        assertThat(row.<Vector>getAs("quantiles").apply(0)).isCloseTo(-200 * Math.log(0.9), within(1e-3));
        assertThat(model.summary().parameter("effect.site=b").standardError()).isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "formatVersion, 3, Use a newer lifefit",
        "effects, [], damaged",
        "fitted, '\"exponential\"', damaged",
        "status, '\"failed\"', damaged"
    })
    void refusesWhatItCannotTrust(String key, String value, String reason) throws IOException {
        FileUtils.copyDirectory(VERSION_ONE.toFile(), folder.toFile());
        Path file = folder.resolve(StageWriter.FILE);
        ObjectMapper mapper = new ObjectMapper();
        mapper.writeValue(
                file.toFile(), ((ObjectNode) mapper.readTree(file.toFile())).set(key, mapper.readTree(value)));
        assertThatThrownBy(() -> LifetimeModel.load(folder.toString()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
