package org.lifefit.jobs.fit;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.StoredRow;
import org.lifefit.jobs.output.Volume;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.Keyed;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/**
 * The tables of a saved fit that a forecast reads.
 *
 * @param session the one whose tasks read them; null to read them in this JVM, unless they {@link #needSpark}
 */
public record SavedTables(
        String location, FitManifest manifest, @Nullable SparkSession session) {
    /** The most that is read without Spark: twice the largest file that is fitted so, whose numbers may be short as text. */
    private static final long LARGEST = 32 << 20;

    private static final String FITTED = "fitted";

    /** A row of the table of estimates, with its group. */
    public record EstimateRow(
            List<String> group, StoredRow row, @Nullable String fitted) {
        public SavedFit fit() {
            return SavedFit.of(row, fitted);
        }
    }

    /** Whether the tables are too large to be read without Spark, or may lie elsewhere than on the local disk. */
    public static boolean needSpark(String location, Sessions sessions) {
        return !Locations.plainlyLocal(location, sessions) || !small(location);
    }

    private static boolean small(String location) {
        return Stream.of(FitTable.ESTIMATES.fileName(), SavedSummary.NAME)
                        .flatMap(name -> files(Volume.local(), new Path(Locations.path(location), name)).stream())
                        .mapToLong(file -> Failable.call(() -> Volume.local().length(file)))
                        .sum()
                <= LARGEST;
    }

    /**
     * The ranked fits, of this model if one is named. The first release stored a threshold as a share of a first failure
     * that it did not store, so there the model with its estimates is joined on.
     */
    public Items<EstimateRow> estimates(@Nullable String model) {
        int groupColumns = manifest.by().size();
        Items<StoredRow> wanted = table(FitTable.ESTIMATES)
                .filter(row ->
                        row.find("rank", Integer.class) != null && (model == null || model.equals(row.text("model"))));
        if (manifest.summarised()
                || manifest.models().stream()
                        .flatMap(notation -> Model.parse(notation).free().stream())
                        .noneMatch(parameter -> parameter.role() == Parameter.Role.THRESHOLD)) {
            return wanted.map(row -> new EstimateRow(row.leading(groupColumns), row, null));
        }
        Items<Keyed<String>> fitted = table(FitTable.FITS)
                .filter(row -> row.find(FITTED, String.class) != null)
                .map(row -> new Keyed<>(row.leading(groupColumns + 1), row.text(FITTED)));
        return wanted.leftJoin(row -> row.leading(groupColumns + 1), fitted).map(both -> {
            if (both.value() == null) {
                throw new BadInputException("The saved fit has lost a row of its fits. Run the fit again.");
            }
            return new EstimateRow(both.item().leading(groupColumns), both.item(), both.value());
        });
    }

    /** Each group's summaries, by the place of their mode, which is 0 where there are none. The first release kept none. */
    public Items<Keyed<Map<Integer, SummaryPoints>>> summaries() {
        if (!manifest.summarised()) {
            return Items.of(List.of());
        }
        int groupColumns = manifest.by().size();
        int covariates = manifest.covariates().names().size();
        List<String> modes = manifest.modes();
        Items<Keyed<Map<Integer, SummaryPoints>>> each = table(SavedSummary.NAME, SavedSummary.table(manifest.by()))
                .map(row -> new Keyed<>(
                        row.leading(groupColumns),
                        Map.of(
                                modes.isEmpty() ? 0 : modes.indexOf(row.text(ModeTables.MODE)),
                                SavedSummary.of(row, covariates))));
        return modes.isEmpty()
                ? each
                : Keyed.merged(each, (some, others) -> {
                    Map<Integer, SummaryPoints> both = new HashMap<>(some);
                    both.putAll(others);
                    return both;
                });
    }

    private Items<StoredRow> table(FitTable which) {
        return table(which.fileName(), which.table(manifest.by()));
    }

    private Items<StoredRow> table(String name, ResultTable<?> columns) {
        Path folder = new Path(Locations.path(location), name);
        List<Path> files = files(
                session == null
                        ? Volume.local()
                        : Failable.call(
                                () -> Volume.of(folder, session.sparkContext().hadoopConfiguration())),
                folder);
        if (files.isEmpty()) {
            throw new BadInputException("The saved fit " + location + " has lost its " + name + ". Run the fit again.");
        }
        ResultTable<?> table = manifest.modes().isEmpty() ? columns : ModeTables.tagged(name, columns, manifest.by());
        return session == null
                ? Items.of(files.stream()
                        .flatMap(file -> rows(table, file).stream())
                        .toList())
                : table.read(session, folder);
    }

    private static List<StoredRow> rows(ResultTable<?> table, Path file) {
        try {
            return table.read(file);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    "Cannot read " + file + " (" + e.getMessage() + "). If it is damaged, run the fit again.", e);
        }
    }

    /** Like Spark, it passes over hidden files. */
    private static List<Path> files(Volume volume, Path table) {
        return Failable.call(() -> volume.exists(table) ? volume.list(table) : List.<Path>of()).stream()
                .filter(file -> file.getName().matches("[^._].*\\.parquet"))
                .sorted()
                .toList();
    }
}
