package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.pooling.Borrowing;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.SavedFit;
import org.lifefit.jobs.spark.JavaSerialized;
import scala.Tuple2;

/** The saved fits that one group's forecast rests on, the heaviest first, and their weights. */
record Choice(List<SavedFit> fits, double[] weights) implements Serializable {
    static final int FAILURES_PER_PARAMETER = 5;

    /**
     * A flexible model can rank first on a handful of failures by bending sharply just past them, and then forecast
     * that every unit will fail. So rank decides only among fits that the data support; otherwise simplicity does.
     */
    static final Comparator<SavedFit> PREFERENCE = Comparator.comparing(
                    (SavedFit fit) -> fit.status() == Status.BOUNDARY)
            .thenComparingInt(fit -> thin(fit) ? fit.theta().length : 0)
            .thenComparingInt(SavedFit::rank);

    /** Whether it rests on few failures for its number of parameters. */
    static boolean thin(SavedFit fit) {
        return fit.failures() < FAILURES_PER_PARAMETER * fit.theta().length;
    }

    /** For each group, its fit of the model or, with none named, those of its answer. A group with no such fit is absent. */
    static Map<List<String>, Choice> all(Dataset<Row> estimates, int groupColumns, @Nullable String model) {
        Dataset<Row> wanted = model == null
                ? estimates
                : estimates.filter(estimates.col("model").equalTo(model));
        Map<List<String>, Choice> chosen = new HashMap<>();
        wanted.filter(wanted.col("rank").isNotNull())
                .javaRDD()
                .mapToPair(row -> new Tuple2<>(GroupKeys.of(row, groupColumns), new JavaSerialized<>(SavedFit.of(row))))
                .groupByKey()
                .mapValues(fits -> new JavaSerialized<>(among(StreamSupport.stream(fits.spliterator(), false)
                        .map(JavaSerialized::get)
                        .toList())))
                .collect()
                .forEach(group -> chosen.put(group._1(), group._2().get()));
        return chosen;
    }

    /** A folder from the first release has no weights, and gives the preferred fit alone. */
    static Choice among(List<SavedFit> fits) {
        List<SavedFit> weighted = fits.stream()
                .filter(fit -> fit.weight() > 0)
                .sorted(Comparator.comparingDouble(SavedFit::weight).reversed().thenComparing(SavedFit::model))
                .toList();
        double total = weighted.stream().mapToDouble(SavedFit::weight).sum();
        return weighted.isEmpty()
                ? new Choice(List.of(Collections.min(fits, PREFERENCE)), new double[] {1})
                : new Choice(
                        weighted,
                        weighted.stream()
                                .mapToDouble(fit -> fit.weight() / total)
                                .toArray());
    }

    SavedFit first() {
        return fits.get(0);
    }

    /** The error of each fit, if the group was pooled with others; otherwise none. */
    List<Borrowing> borrowings() {
        return fits.stream().flatMap(fit -> fit.borrowing().stream()).toList();
    }

    boolean pooled() {
        return first().borrowing().isPresent();
    }

    /** What the results call it. */
    String name() {
        return fits.size() == 1 ? first().model() : "average";
    }
}
