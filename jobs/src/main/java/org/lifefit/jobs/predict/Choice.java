package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.pooling.Borrowing;
import org.lifefit.jobs.fit.ModeTables;
import org.lifefit.jobs.fit.SavedFit;
import org.lifefit.jobs.fit.SavedTables;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.Keyed;

/**
 * The saved fits that one group's forecast rests on, the heaviest first, and their weights.
 *
 * @param modes for each mode of failure, the places of its own fits; none where the fits are of the whole unit
 */
record Choice(List<SavedFit> fits, double[] weights, int[][] modes) implements Serializable {
    static final int FAILURES_PER_PARAMETER = 5;

    /**
     * A flexible model can rank first on a handful of failures by bending sharply just past them, and then forecast
     * that every unit will fail. So rank decides only among fits that the data support; otherwise simplicity does.
     */
    static final Comparator<SavedFit> PREFERENCE = Comparator.comparing(
                    (SavedFit fit) -> fit.status() == Status.BOUNDARY)
            .thenComparingInt(fit -> thin(fit) ? fit.theta().length : 0)
            .thenComparingInt(SavedFit::rank);

    /** A saved fit, with the place of its mode and the number of modes that its group has failed by; both 0 without modes. */
    private record PlacedFit(SavedFit fit, int mode, long modesSeen) implements Serializable {
        static PlacedFit of(SavedTables.EstimateRow saved, List<String> modes) {
            return modes.isEmpty()
                    ? new PlacedFit(saved.fit(), 0, 0)
                    : new PlacedFit(
                            saved.fit(),
                            modes.indexOf(saved.row().text(ModeTables.MODE)),
                            saved.row().get(ModeTables.MODES_SEEN, Long.class));
        }
    }

    /** Of the whole unit. */
    Choice(List<SavedFit> fits, double[] weights) {
        this(fits, weights, new int[0][]);
    }

    /** Whether it rests on few failures for its number of parameters. */
    static boolean thin(SavedFit fit) {
        return fit.failures() < FAILURES_PER_PARAMETER * fit.theta().length;
    }

    /** For each group, its fit of the model or, with none named, those of its answer. A group with no such fit is absent. */
    static Map<List<String>, Choice> all(SavedTables tables, @Nullable String model) {
        List<String> modes = tables.manifest().modes();
        Items<Keyed<List<PlacedFit>>> each =
                tables.estimates(model).map(saved -> new Keyed<>(saved.group(), List.of(PlacedFit.of(saved, modes))));
        return Keyed.collect(Keyed.merged(each, ListUtils::union)
                .flatMap(group ->
                        of(group.value(), modes.size()).stream().map(choice -> new Keyed<>(group.key(), choice))));
    }

    /** Nothing if a mode that the group has failed by has no fit. Where no unit has failed, every mode's fits are the whole unit's. */
    private static Optional<Choice> of(List<PlacedFit> all, int modeCount) {
        long seen = all.get(0).modesSeen;
        IntFunction<List<SavedFit>> ofMode = mode -> all.stream()
                .filter(each -> each.mode == mode && (seen == 0 || each.fit.failures() > 0))
                .map(PlacedFit::fit)
                .toList();
        if (seen == 0) {
            return Optional.of(among(ofMode.apply(all.get(0).mode)));
        }
        List<SavedFit> fits = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        int[][] places = new int[modeCount][];
        for (int mode = 0; mode < modeCount; mode++) {
            int from = fits.size();
            List<SavedFit> own = ofMode.apply(mode);
            if (!own.isEmpty()) {
                Choice chosen = among(own);
                fits.addAll(chosen.fits);
                Arrays.stream(chosen.weights).forEach(weights);
            }
            places[mode] = IntStream.range(from, fits.size()).toArray();
        }
        return Optional.of(new Choice(List.copyOf(fits), weights.build().toArray(), places))
                .filter(choice -> choice.leaders().size() == seen);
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

    /** The heaviest fit of each mode that has one, or of the whole unit. */
    List<SavedFit> leaders() {
        return modes.length == 0
                ? List.of(first())
                : Arrays.stream(modes)
                        .filter(mode -> mode.length > 0)
                        .map(mode -> fits.get(mode[0]))
                        .toList();
    }

    /** The first among those that is not a plain convergence, if there is one. */
    Status status() {
        return leaders().stream()
                .map(SavedFit::status)
                .filter(status -> status != Status.CONVERGED)
                .findFirst()
                .orElse(Status.CONVERGED);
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
        return fits.stream().allMatch(fit -> fit.model().equals(first().model())) ? first().model() : "average";
    }
}
