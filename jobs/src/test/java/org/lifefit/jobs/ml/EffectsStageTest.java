package org.lifefit.jobs.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.TestSpark;

class EffectsStageTest {
    @TempDir
    private Path folder;

    /** The expected values are SciPy's. */
    @Test
    void formulasAreFittedSavedAndScored() throws IOException {
        Dataset<Row> data = TestSpark.session()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv("../examples/capacitors.csv");
        new LifetimeRegression()
                .setEffects("life ~ arrhenius(celsius) + log(volts)", "weibull.shape ~ supplier")
                .setReferences("supplier=borg")
                .fit(data)
                .save(folder.resolve("model").toString());

        LifetimeModel model = LifetimeModel.load(folder.resolve("model").toString());

        assertThat(model.summary().logLikelihood()).isCloseTo(-688.0171162, within(1e-6));
        assertThat(model.summary()
                        .parameter("effect.weibull.shape~supplier=acme")
                        .estimate())
                .isCloseTo(0.413452, within(1e-4));
        double scale = Math.exp(7.44151 + 0.800822 * (11604.518 / 358.15 - 31) - 2.300125 * (Math.log(20) - 3.3));
        double median = scale * Math.pow(Math.log(2), Math.exp(-0.686796));
        assertThat(model.distribution(85, 20, "acme").quantile(0.5)).isCloseTo(median, withinPercentage(0.01));
        assertThat(model.transform(data).first().<Double>getAs("prediction")).isCloseTo(median, withinPercentage(0.01));
    }
}
