package org.lifefit.jobs.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.lifefit.jobs.input.table.LocalTable;
import org.lifefit.jobs.input.table.SparkTable;
import org.lifefit.jobs.input.table.TableRequest;
import org.lifefit.jobs.input.table.Tables;
import org.lifefit.jobs.spark.Sessions;

/** Opens a user's data. */
public final class Inputs {
    private Inputs() {}

    /**
     * Opens data to fit. One small local file is read without Spark, unless Spark is asked for.
     *
     * @param allowNegative whether a model is on the real line, so that times of 0 and below make sense
     * @param useSpark whether the command needs Spark anyway
     */
    public static Input open(
            InputSpec spec,
            List<String> by,
            Predictors predictors,
            boolean allowNegative,
            Sessions sessions,
            boolean useSpark) {
        DataNeeds needs = new DataNeeds(by, predictors, null, allowNegative, null);
        TableRequest request = spec.request(by, predictors.columns());
        if (!useSpark && !sessions.requested()) {
            Optional<LocalTable> local = LocalTable.of(request);
            if (local.isPresent()) {
                return new LocalInput(local.get(), ReadPlan.of(local.get(), spec, needs));
            }
        }
        return onSpark(Tables.open(sessions.get(), request), spec, needs);
    }

    /** Opens units whose risk is wanted. With no event column they are all still running. */
    public static SparkInput openFleet(
            InputSpec spec, List<String> by, Covariates saved, boolean allowNegative, Sessions sessions) {
        DataNeeds needs =
                new DataNeeds(by, new Predictors(saved.terms(), Map.of(), List.of()), saved, allowNegative, null);
        return onSpark(Tables.open(sessions.get(), spec.request(by, saved.columns())), spec, needs);
    }

    /** Opens data as they stood some time ago, both to fit and to forecast. */
    public static SparkInput openEarlier(
            InputSpec spec,
            List<String> by,
            Predictors predictors,
            boolean allowNegative,
            Rewind rewind,
            Sessions sessions) {
        DataNeeds needs = new DataNeeds(by, predictors, null, allowNegative, rewind);
        return onSpark(Tables.open(sessions.get(), spec.request(by, predictors.columns())), spec, needs);
    }

    /** Opens a data frame to fit. */
    public static SparkInput of(Dataset<Row> frame, InputSpec spec, Predictors predictors, boolean allowNegative) {
        DataNeeds needs = new DataNeeds(List.of(), predictors, null, allowNegative, null);
        return onSpark(Tables.of(frame, spec.request(List.of(), predictors.columns())), spec, needs);
    }

    private static SparkInput onSpark(SparkTable table, InputSpec spec, DataNeeds needs) {
        try {
            boolean reread = needs.fleet() || needs.rewind() != null;
            return new SparkInput(table, ReadPlan.of(reread ? table.frozen() : table, spec, needs));
        } catch (RuntimeException e) {
            table.close();
            throw e;
        }
    }
}
