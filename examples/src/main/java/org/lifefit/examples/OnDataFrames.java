package org.lifefit.examples;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.lifefit.jobs.api.Lifefit;
import org.lifefit.jobs.api.Results;

/** Ranks, answers and forecasts by group. */
public final class OnDataFrames {
    private OnDataFrames() {}

    /** The failures to expect at each site in the next 500 hours. */
    public static List<Row> run(Dataset<Row> pumps) {
        Map<String, Object> options =
                Map.of("time", "hours", "event", "failed", "model", "weibull", "by", "site", "b-life", List.of(1, 10));
        try (Results fit = Lifefit.fit(pumps, options);
                Results forecast = Lifefit.predict(fit.location(), pumps, Map.of("horizon", 500))) {
            fit.table("conclusions").show();
            return forecast.table("groups").collectAsList();
        }
    }
}
