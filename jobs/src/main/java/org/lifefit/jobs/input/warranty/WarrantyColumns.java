package org.lifefit.jobs.input.warranty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.cell.ColumnValues;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.file.FileCursor;
import org.lifefit.jobs.input.file.RowNames;
import org.lifefit.jobs.input.table.InputTable;

/** Finds the columns of a table of shipments, of returns or of both, by their names and their values. */
public final class WarrantyColumns {
    private static final String QUANTITY = "quantity|qty|units|count|n|volume";
    private static final String SHIPPED =
            "ship\\w*|sold|sales?|produc(?:ed|tion)|built|deliver\\w*|install\\w*|in service|manufactur\\w*|cohort";
    private static final String RETURNED = "return\\w*|claims?|fail\\w*|repair\\w*|removed";
    private static final String REMAINING = "left|remaining|surviv\\w*";
    private static final String NO_COUNT = "id|no|serial|cost|price|value|amount";
    private static final String PERIOD = "period|month|week|quarter|year|date|day";
    private static final String AGE = "age|mis|(?:periods|months|weeks|quarters|years|days|time) in service";

    /** The names by which a header is found. */
    public static final String HEADINGS = has(QUANTITY + "|" + SHIPPED + "|" + RETURNED);

    private final InputTable table;
    private final InputSpec spec;
    /** Those that have no part yet. */
    private final List<String> spare;

    /** The columns that are named for periods, one after another; none unless it is a chart. */
    final List<String> charted;

    WarrantyColumns(InputTable table, InputSpec spec, List<String> used) {
        this.table = table;
        this.spec = spec;
        this.spare = new ArrayList<>(table.columns());
        spare.removeIf(
                column -> Labels.indexOf(spec.naming().ignored(), column) >= 0 || column.equals(RowNames.COLUMN));
        this.charted = spare.stream()
                // A first column with no name goes by its number.
                .skip(spare.indexOf("1") == 0 ? 1 : 0)
                .dropWhile(column -> PeriodLabel.possible(column).isEmpty())
                .takeWhile(column -> PeriodLabel.possible(column).isPresent())
                .toList();
        spare.removeAll(charted);
        spare.removeIf(column -> Labels.indexOf(used, column) >= 0 && !periodic(column));
    }

    private static String has(String words) {
        return "(?:.*[^a-z])?(?:" + words + ")(?:[^a-z].*)?";
    }

    private static boolean named(String column, String words) {
        return Labels.spaced(column).matches(has(words));
    }

    /** Whether a column of this name may hold the units shipped. */
    public static boolean namesShipments(String column) {
        return named(column, SHIPPED);
    }

    /** Whether it is a chart with a column of the units shipped, or at least has dates for headings. */
    boolean nevada() {
        return !charted.isEmpty()
                && !spare.isEmpty()
                && !table.columns().stream().allMatch(NumberStyle::possible)
                && (spare.stream().anyMatch(column -> named(column, QUANTITY + "|" + SHIPPED))
                        || spec.naming().roles().containsKey(ColumnRole.COUNT)
                        || PeriodLabel.possible(charted.get(0)).orElseThrow().grain() != PeriodLabel.Grain.NUMBER)
                && (spare.stream().anyMatch(this::periodic)
                        || spec.naming().roles().containsKey(ColumnRole.START));
    }

    /** The first cells, but for a row of totals. */
    private ColumnValues values(String column) {
        return ColumnValues.of(table.sample(column).stream()
                .filter(cell -> !FileCursor.TOTAL.matcher(cell).matches())
                .toList());
    }

    /** Most cells must be labels, so that a bad one is named as such. Whole numbers need a fitting name too. */
    private boolean periodic(String column) {
        List<String> cells = values(column).cells();
        List<PeriodLabel> labels = cells.stream()
                .flatMap(cell -> PeriodLabel.possible(cell).stream())
                .toList();
        boolean bare = values(column).numbers()
                && labels.stream().anyMatch(label -> label.grain() == PeriodLabel.Grain.NUMBER);
        return 2 * labels.size() > cells.size()
                && (!bare || (named(column, PERIOD + "|cohort") && !named(column, QUANTITY)));
    }

    private @Nullable String given(@Nullable String name) {
        int index = name == null ? -1 : Labels.indexOf(table.columns(), name);
        return index < 0 ? null : taken(table.columns().get(index));
    }

    private String taken(String column) {
        table.require(column);
        spare.remove(column);
        return column;
    }

    /** The one column that fits, after the tests have each narrowed them down in turn. */
    private String only(List<String> fitting, String what, String setting, List<Predicate<String>> preferences) {
        List<String> left = fitting;
        for (Predicate<String> preference : preferences) {
            left = left.stream().anyMatch(preference)
                    ? left.stream().filter(preference).toList()
                    : left;
        }
        if (left.size() != 1) {
            throw new BadInputException(table.name() + ": "
                    + (left.isEmpty()
                            ? "no column is known to hold "
                            : "any of " + Labels.listed(left) + " could hold ")
                    + what + "." + spec.words().advise(" Name it with " + setting + ".")
                    + " Its columns are " + Labels.listed(table.columns()) + ".");
        }
        return taken(left.get(0));
    }

    /** The period of shipment, which in a table of returns probably has the name that it has among the shipments. */
    String shipped(@Nullable String elsewhere) {
        String given = given(spec.naming().roles().get(ColumnRole.START));
        return given != null
                ? given
                : only(
                        spare.stream()
                                .filter(column -> periodic(column) && !named(column, AGE))
                                .toList(),
                        "the period of shipment",
                        "{start}",
                        List.of(
                                column -> named(column, SHIPPED + "|start"),
                                column -> !named(column, RETURNED + "|end"),
                                column ->
                                        elsewhere != null && Labels.key(column).equals(Labels.key(elsewhere))));
    }

    /** In a list of returns, the period of each or its age. */
    String returned() {
        String given = given(spec.naming().roles().get(ColumnRole.END));
        return given != null
                ? given
                : only(
                        spare.stream()
                                .filter(column -> periodic(column) || named(column, AGE))
                                .toList(),
                        "the period of return",
                        "{end}",
                        List.of(this::dated, column -> named(column, RETURNED + "|end")));
    }

    private boolean dated(String column) {
        return !values(column).numbers();
    }

    static boolean namesAge(String column) {
        return named(column, AGE);
    }

    /** The units shipped; none where each row is one unit. */
    List<String> units(boolean needed) {
        return counts(
                given(spec.naming().roles().get(ColumnRole.COUNT)), SHIPPED, needed, "the units shipped", "{count}");
    }

    /** The units returned; none where each row is one unit. */
    List<String> returns() {
        String name = spec.warranty().returned();
        return counts(
                name != null
                        ? taken(table.spelling(name, spec.words().say(" for {returned}."), ""))
                        : given(spec.naming().roles().get(ColumnRole.COUNT)),
                RETURNED,
                false,
                "the units returned",
                "{returned}");
    }

    private List<String> counts(@Nullable String given, String kind, boolean needed, String what, String setting) {
        if (given != null) {
            return List.of(given);
        }
        // In a chart, what follows the returns has been worked out from them.
        List<String> numeric = spare.stream()
                .filter(column -> !needed || descriptions().contains(column) || named(column, SHIPPED))
                .filter(column -> !values(column).dates())
                .filter(column -> values(column).cells().stream().anyMatch(NumberStyle::possible))
                .toList();
        List<String> fitting = numeric.stream()
                .filter(column ->
                        named(column, QUANTITY + "|" + kind) && !named(column, NO_COUNT + "|" + REMAINING + "|" + AGE))
                .filter(column -> kind.equals(RETURNED) ? !named(column, SHIPPED) : !named(column, RETURNED))
                .toList();
        if (fitting.isEmpty() && needed) {
            fitting = numeric.stream()
                    .filter(column -> !named(column, RETURNED + "|" + REMAINING))
                    .toList();
        } else if (fitting.isEmpty() && numeric.isEmpty()) {
            return List.of();
        } else if (fitting.isEmpty()) {
            throw new BadInputException(table.name() + ": " + Labels.listed(numeric) + " might count " + what + "."
                    + spec.words()
                            .advise(" If so, name it with " + setting
                                    + "; if each row is one unit, give {ignore} for it."));
        }
        return List.of(only(fitting, what, setting, List.of(column -> named(column, kind))));
    }

    /** Those before a chart's returns that have no part, and tell one cohort from another. */
    List<String> descriptions() {
        return spare.stream()
                .filter(column ->
                        table.columns().indexOf(column) < table.columns().indexOf(charted.get(0)))
                .toList();
    }

    /** Those after a chart's returns that may be more of them. */
    List<String> stragglers() {
        return spare.stream()
                .filter(column ->
                        table.columns().indexOf(column) > table.columns().indexOf(charted.get(0)))
                .filter(column -> PeriodLabel.possible(column).isPresent())
                .toList();
    }
}
