package org.lifefit.jobs.api;

import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The commands {@code fit}, {@code predict} and {@code simulate}, for a program that has a Spark session. They use that
 * session and leave it as it was.
 *
 * <p>An option is named as its flag, without the dashes. Its value is text or a number, true for a switch, a list for one
 * that repeats, or a map for one that takes COLUMN=VALUE. The value of {@code returns} may be a data frame. Without
 * {@code out}, the results are kept in a temporary folder until they are closed.
 *
 * <pre>{@code
 * try (Results fit = Lifefit.fit(pumps, Map.of("by", "site", "b-life", List.of(1, 10)))) {
 *     fit.table("conclusions").show();
 * }
 * }</pre>
 *
 * <p>Each throws {@link BadInputException} for a wrong option or a bad row.
 */
public final class Lifefit {
    private Lifefit() {}

    /** Fits and ranks models, and answers across them. */
    public static Results fit(Dataset<Row> data, Map<String, ?> options) {
        return new Call(data.sparkSession(), options).fit(data);
    }

    /** Forecasts the running units, from the {@link Results#location location} of a fit. It needs a {@code horizon}. */
    public static Results predict(String fit, Dataset<Row> units, Map<String, ?> options) {
        return new Call(units.sparkSession(), options).predict(fit, units);
    }

    /** Runs, resumes or extends the study in a local file. */
    public static Results simulate(SparkSession session, Path study, Map<String, ?> options) {
        return new Call(session, options).simulate(study);
    }
}
