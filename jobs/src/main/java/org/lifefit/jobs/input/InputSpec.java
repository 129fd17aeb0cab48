package org.lifefit.jobs.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.file.FileOptions;
import org.lifefit.jobs.input.file.WantedNames;
import org.lifefit.jobs.input.table.TableRequest;

/**
 * What the user said about the data.
 *
 * @param location a file, folder or glob, or {@code table:NAME}; for a data frame, what to call it
 * @param where a Spark SQL condition that rows must meet
 */
public record InputSpec(
        String location,
        Naming naming,
        Coding coding,
        Dating dating,
        FileOptions files,
        @Nullable String where,
        boolean skipBadRows) {

    /**
     * Which columns are what.
     *
     * @param ignored columns that play no role, whatever they are called
     * @param categorical covariates whose values are levels even if they are numbers
     */
    public record Naming(Map<ColumnRole, String> roles, List<String> ignored, List<String> categorical) {}

    /**
     * How events are written, beyond the usual codes.
     *
     * @param zeroBefore the time before which a failure at 0 is taken to have happened
     * @param rounding how the ages at failure were rounded, if they were
     */
    public record Coding(
            List<String> failedValues,
            List<String> runningValues,
            @Nullable Double zeroBefore,
            @Nullable Rounding rounding) {}

    /** How dates become ages. */
    public record Dating(
            @Nullable String asOf,
            @Nullable AgeUnit unit,
            @Nullable DateStyle format) {}

    /** Everything but the columns by default. */
    public static InputSpec of(String location, Naming naming, Vocabulary words) {
        FileOptions files = new FileOptions(null, null, null, null, false, false, words);
        return new InputSpec(
                location,
                naming,
                new Coding(List.of(), List.of(), null, null),
                new Dating(null, null, null),
                files,
                null,
                false);
    }

    Vocabulary words() {
        return files.words();
    }

    /** The table to open, for a run that also uses these columns. */
    TableRequest request(List<String> by, List<String> covariates) {
        Set<String> known = keys(Arrays.stream(ColumnRole.values())
                .filter(role -> role != ColumnRole.ID || naming.roles().containsKey(role))
                .toArray(ColumnRole[]::new));
        Set<String> numeric = keys(
                ColumnRole.TIME,
                ColumnRole.LOWER,
                ColumnRole.UPPER,
                ColumnRole.ENTRY,
                ColumnRole.COUNT,
                ColumnRole.AGE_NOW,
                ColumnRole.RIGHT_TRUNCATION);
        Stream.concat(by.stream(), covariates.stream()).map(Labels::key).forEach(known::add);
        covariates.stream()
                .filter(column -> Labels.indexOf(naming.categorical(), column) < 0)
                .map(Labels::key)
                .forEach(numeric::add);
        WantedNames wanted = new WantedNames(
                keys(ColumnRole.TIME, ColumnRole.LOWER, ColumnRole.UPPER, ColumnRole.START), known, numeric);
        return new TableRequest(location, wanted, files, where, dating.format());
    }

    private Set<String> keys(ColumnRole... roles) {
        return Arrays.stream(roles)
                .map(role -> Labels.key(naming.roles().getOrDefault(role, role.key())))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
