package org.lifefit.jobs.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.fit.Method;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.study.Cell;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Performance;
import org.lifefit.core.study.Pilot;
import org.lifefit.core.study.ReplicateMoments;
import org.lifefit.core.study.Scenario;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.spark.Cores;
import org.lifefit.jobs.spark.SparkJobs;

/** Sums up the table of replicates in one Spark SQL query, with one scan and one shuffle. */
final class SummaryQuery {
    private SummaryQuery() {}

    private record SummaryKey(Cell cell, String method, boolean quantile, String quantity) {}

    static StudySummary run(SparkSession shared, String name, Study study, List<Pilot> pilots, String replicates) {
        Map<SummaryKey, Row> found = new HashMap<>();
        for (Row row : query(shared, study, replicates)) {
            Cell cell = new Cell(row.getInt(0), Censoring.parse(row.getString(1)), row.getInt(2));
            found.put(new SummaryKey(cell, row.getString(3), row.getBoolean(4), row.getString(5)), row);
        }
        return new StudySummary(
                name,
                study.seed(),
                study.replicates(),
                study.level(),
                pilots.stream().flatMap(pilot -> pilot.warnings().stream()).toList(),
                ordered(study, pilots, found, false),
                ordered(study, pilots, found, true));
    }

    private static List<Row> query(SparkSession shared, Study study, String replicates) {
        SparkSession spark = shared.newSession();
        spark.conf().set("spark.sql.shuffle.partitions", Cores.of(spark.sparkContext()));
        spark.conf().set("spark.sql.adaptive.enabled", false);

        SparkJobs.reader(spark)
                .schema(ReplicateTable.of(study).schema())
                .parquet(replicates)
                .createOrReplaceTempView("replicates");
        return spark.sql(sql(study)).collectAsList();
    }

    /** Each fit's quantiles are repeated on all its rows, so they are taken from the first. */
    private static String sql(Study study) {
        String moments = Stream.of("value", "squaredError", "hit", "length")
                .map(of -> "count(?) AS ?Count, avg(?) AS ?Mean, var_samp(?) AS ?Variance".replace("?", of))
                .collect(Collectors.joining(", "));
        String quantiles = study.quantileNames().stream()
                .map(name -> ", true, '" + name + "', " + name + "True, " + name + ", NULL, NULL")
                .collect(Collectors.joining());
        return String.format(Locale.ROOT, """
            SELECT scenario, censoring, n, method, isQuantile, quantity,
                   max(truthOf) AS trueValue,
                   count(*) AS replicates,
                   count_if(status = 'converged') AS converged,
                   count_if(status = 'unidentified') AS unidentified,
                   count_if(status = 'boundary') AS boundary,
                   count_if(status = 'failed') AS failed,
                   kurtosis(value) AS kurtosis,
                   %s
            FROM (SELECT *, power(value - truthOf, 2) AS squaredError, high - low AS length,
                         CAST(low <= truthOf AS DOUBLE) * CAST(truthOf <= high AS DOUBLE) AS hit
                  FROM replicates
                  LATERAL VIEW stack(%d, false, parameter, trueValue, estimate, lower, upper%s)
                      AS isQuantile, quantity, truthOf, value, low, high
                  WHERE position = 1 OR NOT isQuantile)
            GROUP BY scenario, censoring, n, method, isQuantile, quantity
            """, moments, 1 + study.quantiles().size(), quantiles);
    }

    private static List<SummaryRow> ordered(
            Study study, List<Pilot> pilots, Map<SummaryKey, Row> found, boolean quantile) {
        List<SummaryRow> rows = new ArrayList<>();
        for (int index = 0; index < study.cells(); index++) {
            Cell cell = study.cell(index);
            Scenario scenario = study.scenario(cell);
            List<String> quantities = quantile
                    ? study.quantileNames()
                    : scenario.fit().free().stream().map(Parameter::name).toList();
            for (Method method : study.methods()) {
                for (String quantity : quantities) {
                    SummaryKey key = new SummaryKey(cell, method.key(), quantile, quantity);
                    Row row = found.get(key);
                    if (row == null || count(row, "replicates") != study.replicates()) {
                        throw new IllegalStateException("The folder does not hold each replicate once for " + key);
                    }
                    boolean identified =
                            !pilots.get(cell.scenario() - 1).unidentified().contains(quantity);
                    rows.add(summary(scenario, key, identified, row));
                }
            }
        }
        return rows;
    }

    private static SummaryRow summary(Scenario scenario, SummaryKey key, boolean identified, Row row) {
        double trueValue = number(row, "trueValue");
        return new SummaryRow(
                key.cell.scenario(),
                scenario.truth().toString(),
                scenario.fit().toString(),
                key.cell.censoring().toString(),
                key.cell.size(),
                key.method,
                key.quantity,
                trueValue,
                identified,
                count(row, "replicates"),
                count(row, "converged"),
                count(row, "unidentified"),
                count(row, "boundary"),
                count(row, "failed"),
                Performance.of(
                        trueValue,
                        moments(row, "value", number(row, "kurtosis")),
                        moments(row, "squaredError", Double.NaN),
                        moments(row, "hit", Double.NaN),
                        moments(row, "length", Double.NaN)));
    }

    private static ReplicateMoments moments(Row row, String of, double kurtosis) {
        return new ReplicateMoments(
                count(row, of + "Count"), number(row, of + "Mean"), number(row, of + "Variance"), kurtosis);
    }

    private static long count(Row row, String column) {
        return row.getLong(row.fieldIndex(column));
    }

    private static double number(Row row, String column) {
        int index = row.fieldIndex(column);
        return row.isNullAt(index) || !Double.isFinite(row.getDouble(index)) ? Double.NaN : row.getDouble(index);
    }
}
