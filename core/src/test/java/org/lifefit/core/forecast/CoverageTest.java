package org.lifefit.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Model;

/** Fleets enter service over time, are fitted at one date, and are then followed to the horizon. */
class CoverageTest {
    private static final int FLEETS = 400;
    private static final double[] NO_COVARIATES = {};

    @ParameterizedTest(name = "{1} units of shape {0}, up to age {2}, for {3} more")
    @CsvSource({"2, 1000, 0.17, 0.05", "1.4, 2000, 0.15, 0.15", "0.7, 100, 1, 1", "3, 300, 1, 0.5"})
    void intervalsHoldTheFailuresThatFollow(double shape, int units, double oldest, double horizon) {
        SplittableRandom random = new SplittableRandom(units);
        Model weibull = Model.parse("weibull");
        int covered = 0;
        for (int trial = 0; trial < FLEETS; trial++) {
            BlockBuilder rows = new BlockBuilder(0);
            List<Double> running = new ArrayList<>();
            int failures = 0;
            for (int unit = 0; unit < units; unit++) {
                double age = oldest * (1 - random.nextDouble());
                double life = Math.pow(random.nextExponential(), 1 / shape);
                rows.add(Math.min(life, age), life <= age);
                if (life > age) {
                    running.add(age);
                    failures += life <= age + horizon ? 1 : 0;
                }
            }
            Estimate estimate =
                    new Fitter(Source.of(rows.finish())).fitFrom(weibull, Method.MLE, new double[] {shape, 1});
            Forecaster risk = new Forecaster(List.of(estimate), new double[] {1}, horizon);
            Fleet fleet = new Fleet(risk);
            running.forEach(age -> fleet.add(risk, new RunningUnit(age, NO_COVARIATES), 1));
            FutureFailures forecast =
                    Projection.of(risk, fleet, null, new double[] {horizon}, 1).whole();
            double[] interval = forecast.interval(0.9);
            covered += interval[0] <= failures && failures <= interval[1] ? 1 : 0;
        }
        // Three Monte Carlo errors are 0.045. Whole counts make an interval a little wide.
        assertThat(covered / (double) FLEETS).isBetween(0.855, 0.96);
    }
}
