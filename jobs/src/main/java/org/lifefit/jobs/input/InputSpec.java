package org.lifefit.jobs.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.UnitState;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.file.FileOptions;
import org.lifefit.jobs.input.file.WantedNames;
import org.lifefit.jobs.input.layout.ColumnLayout;
import org.lifefit.jobs.input.table.TableRequest;
import org.lifefit.jobs.input.warranty.WarrantyColumns;
import org.lifefit.jobs.input.warranty.WarrantySpec;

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
        WarrantySpec warranty,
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
     * @param values the user's codes for each state
     * @param zeroBefore the time before which a failure at 0 is taken to have happened
     * @param rounding how the ages at failure were rounded, if they were
     */
    public record Coding(
            Map<UnitState, List<String>> values,
            @Nullable Double zeroBefore,
            @Nullable Rounding rounding) {
        public boolean coded() {
            return values.values().stream().anyMatch(codes -> !codes.isEmpty());
        }
    }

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
                new Coding(Map.of(), null, null),
                new Dating(null, null, null),
                WarrantySpec.NONE,
                files,
                null,
                false);
    }

    public Vocabulary words() {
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
        String headings = Stream.concat(
                        ColumnLayout.known().stream().flatMap(layout -> layout.headings().stream()),
                        Stream.of(WarrantyColumns.HEADINGS))
                .collect(Collectors.joining("|"));
        // Columns that go by number have no header to be found.
        boolean numbered = naming.roles().values().stream().anyMatch(NumberStyle::possible);
        WantedNames wanted = new WantedNames(
                keys(ColumnRole.TIME, ColumnRole.LOWER, ColumnRole.UPPER, ColumnRole.START),
                Pattern.compile(numbered ? "(?!)" : headings),
                known,
                numeric);
        return new TableRequest(location, wanted, files, where, dating.format());
    }

    /** The same for the table of returns, if there is one. */
    Optional<TableRequest> returnsRequest(List<String> by, List<String> covariates) {
        FileOptions own = new FileOptions(
                files.encoding(),
                files.separator(),
                files.decimal(),
                warranty.returnsSheet(),
                false,
                files.whole(),
                words());
        return Optional.ofNullable(warranty.returns())
                .map(returns ->
                        new TableRequest(returns, request(by, covariates).wanted(), own, where, dating.format()));
    }

    /** For the intervals that a warranty table comes to. */
    InputSpec forIntervals(Naming columns) {
        return new InputSpec(
                location,
                columns,
                new Coding(Map.of(), null, null),
                new Dating(null, null, null),
                warranty,
                files,
                null,
                skipBadRows);
    }

    private Set<String> keys(ColumnRole... roles) {
        return Arrays.stream(roles)
                .map(role -> Labels.key(naming.roles().getOrDefault(role, role.key())))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
