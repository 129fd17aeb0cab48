package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Status;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.jobs.spark.JavaSerialized;
import scala.Tuple2;

/**
 * One group's fit to one model, as it was saved.
 *
 * @param failures the failures in the data that it was fitted to
 * @param longest the longest time in those data
 * @param fitted the model with its estimates, where it has a threshold
 */
record SavedFit(
        String model,
        int rank,
        String status,
        double failures,
        double longest,
        double[] theta,
        double[][] covariance,
        @Nullable String fitted)
        implements Serializable {
    static final int FAILURES_PER_PARAMETER = 5;

    /**
     * A flexible model can rank first on a handful of failures by bending sharply just past them, and then forecast
     * that every unit will fail. So rank decides only among fits that the data support; otherwise simplicity does.
     */
    static final Comparator<SavedFit> PREFERENCE = Comparator.comparing(SavedFit::onBoundary)
            .thenComparingInt(fit -> fit.thin() ? fit.theta().length : 0)
            .thenComparingInt(SavedFit::rank);

    Parameterisation parameterisation(Model parsed, List<Effect> effects) {
        if (fitted == null) {
            return new Parameterisation(parsed, effects, 0);
        }
        Map<String, Double> values = Model.parse(fitted).fixed();
        return Parameterisation.matching(
                parsed,
                effects,
                theta,
                parsed.free().stream()
                        .mapToDouble(each -> Objects.requireNonNull(values.get(each.name())))
                        .toArray());
    }

    boolean onBoundary() {
        return status.equals(Status.BOUNDARY.key());
    }

    /** Whether it rests on few failures for its number of parameters. */
    boolean thin() {
        return failures < FAILURES_PER_PARAMETER * theta.length;
    }

    /** Each group's fit to the model or, with none named, its preferred fit. A group with no such fit is absent. */
    static Map<List<String>, SavedFit> choose(Dataset<Row> estimates, int groupColumns, @Nullable String model) {
        Dataset<Row> wanted = model == null
                ? estimates
                : estimates.filter(estimates.col("model").equalTo(model));
        Map<List<String>, SavedFit> chosen = new HashMap<>();
        wanted.filter(wanted.col("rank").isNotNull())
                .javaRDD()
                .mapToPair(row -> new Tuple2<>(key(row, groupColumns), new JavaSerialized<>(of(row))))
                .reduceByKey((a, b) -> PREFERENCE.compare(a.get(), b.get()) <= 0 ? a : b)
                .collect()
                .forEach(group -> chosen.put(group._1(), group._2().get()));
        return chosen;
    }

    private static List<String> key(Row row, int groupColumns) {
        return IntStream.range(0, groupColumns)
                .mapToObj(row::getString)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static SavedFit of(Row row) {
        double[] theta = numbers(row, "theta");
        double[] cells = numbers(row, "covariance");
        double[][] covariance = new double[theta.length][];
        Arrays.setAll(covariance, i -> Arrays.copyOfRange(cells, i * theta.length, (i + 1) * theta.length));
        return new SavedFit(
                row.getAs("model"),
                row.getInt(row.fieldIndex("rank")),
                row.getAs("status"),
                row.getDouble(row.fieldIndex("failures")),
                row.getDouble(row.fieldIndex("longest")),
                theta,
                covariance,
                row.getAs("fitted"));
    }

    private static double[] numbers(Row row, String column) {
        return row.<Double>getList(row.fieldIndex(column)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
