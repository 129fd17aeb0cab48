package org.lifefit.jobs.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.table.InputTable;
import org.lifefit.jobs.input.table.LocalRows;
import org.lifefit.jobs.input.table.LocalTable;
import org.lifefit.jobs.input.table.MemoryTable;
import org.lifefit.jobs.input.table.ShippedTable;
import org.lifefit.jobs.input.table.SparkTable;
import org.lifefit.jobs.input.table.TableRequest;
import org.lifefit.jobs.input.table.Tables;
import org.lifefit.jobs.input.warranty.WarrantyTable;
import org.lifefit.jobs.spark.Sessions;

/** Opens a user's data. One small local file is read without Spark, unless Spark is already {@link Sessions#inUse in use}. */
public final class Inputs {
    private Inputs() {}

    /**
     * Opens data to fit.
     *
     * @param allowNegative whether a model is on the real line, so that times of 0 and below make sense
     */
    public static Input open(
            InputSpec spec, List<String> by, Predictors predictors, boolean allowNegative, Sessions sessions) {
        return open(spec, new DataNeeds(by, predictors, null, allowNegative, null), sessions);
    }

    /** Opens units whose risk is wanted. With no event column they are all still running. */
    public static Input openFleet(
            InputSpec spec, List<String> by, Covariates saved, boolean allowNegative, Sessions sessions) {
        DataNeeds needs =
                new DataNeeds(by, new Predictors(saved.terms(), Map.of(), List.of()), saved, allowNegative, null);
        return open(spec, needs, sessions);
    }

    /** Opens data as they stood some time ago, both to fit and to forecast. */
    public static Input openEarlier(
            InputSpec spec,
            List<String> by,
            Predictors predictors,
            boolean allowNegative,
            Rewind rewind,
            Sessions sessions) {
        DataNeeds needs = new DataNeeds(by, predictors, null, allowNegative, rewind);
        return open(spec, needs, sessions);
    }

    /** Opens a data frame to fit. */
    public static SparkInput of(Dataset<Row> frame, InputSpec spec, Predictors predictors, boolean allowNegative) {
        DataNeeds needs = new DataNeeds(List.of(), predictors, null, allowNegative, null);
        return onSpark(Tables.of(frame, spec.request(List.of(), predictors.columns())), spec, needs);
    }

    private static Input open(InputSpec spec, DataNeeds needs, Sessions sessions) {
        if (!sessions.inUse()) {
            Optional<LocalTable> local = LocalTable.of(spec.request(needs.by(), needs.covariates()));
            Optional<TableRequest> second = spec.returnsRequest(needs.by(), needs.covariates());
            Optional<LocalTable> returns = second.flatMap(LocalTable::of);
            if (local.isPresent() && returns.isPresent() == second.isPresent()) {
                Optional<Intervals> intervals = intervals(local.get(), returns.orElse(null), spec, needs);
                LocalRows table = intervals.<LocalRows>map(Intervals::table).orElse(local.get());
                return new LocalInput(
                        table, ReadPlan.of(table, intervals.map(Intervals::spec).orElse(spec), needs));
            }
        }
        return onSpark(sessions, spec, needs);
    }

    /** What a warranty table comes to, and how that is read. */
    private record Intervals(MemoryTable table, InputSpec spec) {}

    private static Optional<Intervals> intervals(
            InputTable table, @Nullable InputTable returns, InputSpec spec, DataNeeds needs) {
        if (spec.warranty().planned() && !needs.fleet()) {
            throw new BadInputException(spec.words()
                    .say("{planned} is for predict: units that are not yet in service tell nothing of life."));
        }
        if (spec.warranty().length() != null && needs.rewind() != null) {
            throw new BadInputException(spec.words().say("A backtest cannot take {warranty}."));
        }
        Optional<WarrantyTable> found =
                WarrantyTable.of(table, returns, spec, needs.used(), needs.covariates(), needs.fleet());
        if (found.isEmpty() && spec.warranty().describesTable() && !needs.fleet()) {
            throw new BadInputException(
                    table.name()
                            + spec.words()
                                    .say(
                                            " is not a warranty table, so {warranty}, {shipped-at} and the options"
                                                    + " for returns do not apply. To stop a forecast at an age, give {warranty} to predict."));
        }
        List<String> notes = Stream.concat(
                        table.notes().stream(), returns == null ? Stream.empty() : returns.notes().stream())
                .toList();
        return found.map(warranty ->
                new Intervals(warranty.rows(notes), spec.forIntervals(warranty.naming(needs.rewind() != null))));
    }

    private static SparkInput onSpark(Sessions sessions, InputSpec spec, DataNeeds needs) {
        SparkTable table = Tables.open(sessions, spec.request(needs.by(), needs.covariates()));
        Optional<Intervals> intervals;
        try (SparkTable returns = spec.returnsRequest(needs.by(), needs.covariates())
                .map(request -> Tables.open(sessions, request))
                .orElse(null)) {
            intervals = intervals(table, returns, spec, needs);
        } catch (RuntimeException e) {
            table.close();
            throw e;
        }
        if (intervals.isEmpty()) {
            return onSpark(table, spec, needs);
        }
        table.close();
        return onSpark(
                new ShippedTable(sessions.get(), intervals.get().table()),
                intervals.get().spec(),
                needs);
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
