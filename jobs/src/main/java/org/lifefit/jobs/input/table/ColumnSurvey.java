package org.lifefit.jobs.input.table;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.Vocabulary;

/** What a pass over all the cells of a column shows, where the first rows could mislead. */
public final class ColumnSurvey implements Serializable {
    /** The most levels that a categorical column may have. */
    public static final int MOST_LEVELS = 20_000;

    private static final long serialVersionUID = 1L;

    private final Set<String> levels = new HashSet<>();
    private long numbers;
    private long dates;
    private long texts;
    private @Nullable String dayFirst;
    private @Nullable String monthFirst;
    private @Nullable String either;
    private @Nullable String shortYear;

    /** What is to be found out about a column. */
    public enum Aim {
        /** Whether it holds numbers, dates or words. */
        TYPE,
        /** Whether it holds numbers, and its levels in case it does not. */
        COVARIATE,
        LEVELS,
        DATE_ORDER
    }

    private ColumnSurvey() {}

    /** Surveys each column for its aim, in one pass; with no columns, in none. */
    public static List<ColumnSurvey> of(InputTable table, List<String> columns, List<Aim> aims) {
        return columns.isEmpty() ? List.of() : table.fold(columns, new SurveyScan(List.copyOf(aims)));
    }

    private record SurveyScan(List<Aim> aims) implements TableScan<List<ColumnSurvey>> {
        @Override
        public List<ColumnSurvey> scan(RowCursor rows) {
            List<ColumnSurvey> surveys =
                    aims.stream().map(aim -> new ColumnSurvey()).toList();
            while (rows.next()) {
                int columns = rows.fault() == null ? aims.size() : 0;
                for (int column = 0; column < columns; column++) {
                    surveys.get(column).add(rows, column, aims.get(column));
                }
            }
            return surveys;
        }

        @Override
        public List<ColumnSurvey> merge(List<ColumnSurvey> earlier, List<ColumnSurvey> later) {
            for (int column = 0; column < aims.size(); column++) {
                earlier.get(column).absorb(later.get(column));
            }
            return earlier;
        }
    }

    private void add(RowCursor rows, int column, Aim aim) {
        String text = rows.text(column);
        if (aim == Aim.LEVELS || aim == Aim.COVARIATE) {
            addLevel(text);
        }
        if (aim == Aim.LEVELS || Labels.missing(text)) {
            return;
        }
        if (aim != Aim.DATE_ORDER && !Double.isNaN(rows.number(column))) {
            numbers++;
        } else if (aim != Aim.COVARIATE && isDate(text)) {
            dates++;
        } else {
            texts++;
        }
    }

    private void addLevel(String text) {
        if (!text.isEmpty() && levels.size() <= MOST_LEVELS && !levels.contains(text)) {
            levels.add(Labels.label(text));
        }
    }

    private boolean isDate(String text) {
        if (!Double.isNaN(DateStyle.UNSETTLED.parse(text))) {
            return true;
        }
        double day = DateStyle.DMY.parse(text);
        double month = DateStyle.MDY.parse(text);
        if (DateStyle.shortYear(text)) {
            shortYear = first(shortYear, text);
        } else if (Double.isNaN(day) && Double.isNaN(month)) {
            return false;
        } else if (Double.isNaN(month)) {
            dayFirst = first(dayFirst, text);
        } else if (Double.isNaN(day)) {
            monthFirst = first(monthFirst, text);
        } else if (day != month) {
            either = first(either, text);
        }
        return true;
    }

    private static @Nullable String first(@Nullable String earlier, @Nullable String later) {
        return earlier != null ? earlier : later;
    }

    /** Adds what another survey saw, and returns this. */
    public ColumnSurvey absorb(ColumnSurvey later) {
        later.levels.forEach(this::addLevel);
        numbers += later.numbers;
        dates += later.dates;
        texts += later.texts;
        dayFirst = first(dayFirst, later.dayFirst);
        monthFirst = first(monthFirst, later.monthFirst);
        either = first(either, later.either);
        shortYear = first(shortYear, later.shortYear);
        return this;
    }

    boolean allNumbers() {
        return dates + texts == 0 && numbers > 0;
    }

    boolean allDates() {
        return numbers + texts == 0 && dates > 0;
    }

    /** Whether no fewer than half of the filled cells are numbers, so that the rest are mistakes and not levels. */
    public boolean mostlyNumbers() {
        return numbers >= texts;
    }

    /** The sorted levels; one more than {@link #MOST_LEVELS} if there are too many. */
    public List<String> levels() {
        return levels.stream().sorted().toList();
    }

    /**
     * The order of day and month.
     *
     * @throws BadInputException if it matters and the dates do not settle it
     */
    public DateStyle dates(String table, String column, Vocabulary words) {
        String where = table + ", column " + Labels.quoted(column) + ": ";
        if (shortYear != null) {
            throw new BadInputException(where + "nothing shows which part of " + Labels.quoted(shortYear)
                    + " is the year." + words.advise(" Give {date-format} dmy, mdy or ymd."));
        }
        if (dayFirst != null && monthFirst != null) {
            throw new BadInputException(where + Labels.quoted(dayFirst) + " has the day first, but "
                    + Labels.quoted(monthFirst) + " has the month first. Mend them"
                    + words.advise(", or give {date-format} dmy or mdy") + ".");
        }
        if (dayFirst == null && monthFirst == null && either != null) {
            throw new BadInputException(where + "no date shows whether the day or the month comes first in "
                    + Labels.quoted(either) + "." + words.advise(" Give {date-format} dmy or {date-format} mdy."));
        }
        return monthFirst != null ? DateStyle.MDY : DateStyle.DMY;
    }
}
