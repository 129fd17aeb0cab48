package org.lifefit.jobs.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.AgeUnit;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.Rounding;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.UnitState;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.file.FileOptions;
import org.lifefit.jobs.input.file.Separator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads lifetime data. */
public final class InputOptions {
    /** The key of each setting is its flag without the dashes. */
    private static final Vocabulary FLAGS = key -> "--" + key;

    private static final String COLUMN = "COLUMN";

    @Option(names = "--time", paramLabel = COLUMN, description = "Age at failure, or when last seen running.")
    private @Nullable String time;

    @Option(names = "--event", paramLabel = COLUMN, description = "1, true, yes or F if the unit failed.")
    private @Nullable String event;

    @Option(names = "--censored", paramLabel = COLUMN, description = "1, true or yes if the unit is still running.")
    private @Nullable String censored;

    @Option(names = "--lower", paramLabel = COLUMN, description = "Last age seen running; 0 or empty if never.")
    private @Nullable String lower;

    @Option(names = "--upper", paramLabel = COLUMN, description = "First age seen failed; empty if still running.")
    private @Nullable String upper;

    @Option(names = "--entry", paramLabel = COLUMN, description = "Age at which observation began.")
    private @Nullable String entry;

    @Option(
            names = "--right-truncation",
            paramLabel = COLUMN,
            description = "Age by which a unit had to fail to be in the data; empty if none.")
    private @Nullable String rightTruncation;

    @Option(
            names = "--id",
            paramLabel = COLUMN,
            description = "Names the unit, where it has a row for each stretch from entry to time.")
    private @Nullable String id;

    @Option(names = "--count", paramLabel = COLUMN, description = "Number of units in the row.")
    private @Nullable String count;

    @Option(
            names = "--mode",
            paramLabel = COLUMN,
            description = "Cause of each failure. Each is fitted with the others as censoring.")
    private @Nullable String mode;

    @Option(names = "--start", paramLabel = COLUMN, description = "Date on which service began.")
    private @Nullable String start;

    @Option(names = "--end", paramLabel = COLUMN, description = "Date of failure; empty if still running.")
    private @Nullable String end;

    @Option(names = "--as-of", paramLabel = "DATE", description = "Date on which the data were taken.")
    private @Nullable String asOf;

    @Option(names = "--unit", paramLabel = "UNIT", description = "Of ages from dates: seconds to years. Default: days.")
    private @Nullable AgeUnit unit;

    @Option(names = "--date-format", paramLabel = "FORMAT", description = "dmy, mdy, ymd or serial.")
    private @Nullable String dateFormat;

    @Option(names = "--failed-value", paramLabel = "CODE", description = "An event code for a failure; repeatable.")
    private List<String> failedValues = new ArrayList<>();

    @Option(names = "--running-value", paramLabel = "CODE", description = "An event code for a survivor; repeatable.")
    private List<String> runningValues = new ArrayList<>();

    @Option(names = "--left-value", paramLabel = "CODE", description = "An event code for a failure before the time.")
    private List<String> leftValues = new ArrayList<>();

    @Option(
            names = "--interval-value",
            paramLabel = "CODE",
            description = "An event code for a failure between the ends.")
    private List<String> intervalValues = new ArrayList<>();

    @Option(names = "--zero-before", paramLabel = "T", description = "Read a failure at time 0 as one before time T.")
    private @Nullable Double zeroBefore;

    @Option(
            names = "--resolution",
            paramLabel = "R",
            description = "Ages at failure were rounded to multiples of R: read them as intervals.")
    private @Nullable Double resolution;

    @Option(names = "--rounded", paramLabel = "HOW", description = "With --resolution: up, down or nearest.")
    private @Nullable String rounded;

    @Option(names = "--ignore", paramLabel = COLUMN, description = "Give a column no role, whatever its name.")
    private List<String> ignored = new ArrayList<>();

    @Option(names = "--categorical", paramLabel = COLUMN, description = "Read a covariate's numbers as levels.")
    private List<String> categorical = new ArrayList<>();

    @Option(names = "--where", paramLabel = "SQL", description = "Use only rows that meet a Spark SQL condition.")
    private @Nullable String where;

    @Option(names = "--skip-bad-rows", description = "Go on without bad rows, and list them under --out.")
    private boolean skipBadRows;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Of a text file, such as windows-1251.")
    private @Nullable String encoding;

    @Option(names = "--separator", paramLabel = "NAME", description = "comma, semicolon, tab, pipe, space or none.")
    private @Nullable String separator;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimal;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Option(names = "--list", description = "Every number in the file is one failure time.")
    private boolean list;

    @Option(names = "--no-split", description = "Read each text file in one task, for line breaks inside quotes.")
    private boolean whole;

    @Mixin
    private WarrantyOptions warranty = new WarrantyOptions();

    /** What the options say about the data at this location. */
    public InputSpec spec(String data) {
        return spec(data, null);
    }

    /** The same, with the column of the ages that the units have now, if there is one. */
    public InputSpec spec(String data, @Nullable String ageNow) {
        FileOptions files = new FileOptions(
                encoding,
                separator == null ? null : Separator.parse(separator, FLAGS),
                choice("--decimal", decimal, List.of(NumberStyle.POINT, NumberStyle.COMMA)),
                sheet,
                list,
                whole,
                FLAGS);
        DateStyle format = choice(
                "--date-format", dateFormat, List.of(DateStyle.DMY, DateStyle.MDY, DateStyle.YMD, DateStyle.SERIAL));
        return new InputSpec(
                data,
                new InputSpec.Naming(roles(ageNow), List.copyOf(ignored), List.copyOf(categorical)),
                new InputSpec.Coding(
                        Map.of(
                                UnitState.FAILED,
                                List.copyOf(failedValues),
                                UnitState.RUNNING,
                                List.copyOf(runningValues),
                                UnitState.LEFT,
                                List.copyOf(leftValues),
                                UnitState.INTERVAL,
                                List.copyOf(intervalValues)),
                        zeroBefore,
                        rounding()),
                new InputSpec.Dating(asOf, unit, format),
                warranty.spec(data),
                files,
                where,
                skipBadRows);
    }

    private @Nullable Rounding rounding() {
        Rounding.Direction direction = choice("--rounded", rounded, List.of(Rounding.Direction.values()));
        if (resolution == null && direction == null) {
            return null;
        }
        if (resolution == null || direction == null) {
            throw new BadInputException("--resolution R and --rounded go together. An age at failure recorded as T lies"
                    + "\n  between T - R and T with --rounded up,"
                    + "\n  between T and T + R with --rounded down,"
                    + "\n  within R/2 of T with --rounded nearest.");
        }
        if (!(resolution > 0 && Double.isFinite(resolution))) {
            throw new BadInputException("--resolution must be a time above 0, not " + Labels.of(resolution) + ".");
        }
        return new Rounding(resolution, direction);
    }

    private Map<ColumnRole, String> roles(@Nullable String ageNow) {
        Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);
        for (ColumnRole role : ColumnRole.values()) {
            String column = column(role, ageNow);
            if (column != null) {
                roles.put(role, column);
            }
        }
        return roles;
    }

    private @Nullable String column(ColumnRole role, @Nullable String ageNow) {
        return switch (role) {
            case TIME -> time;
            case EVENT -> event;
            case CENSORED -> censored;
            case LOWER -> lower;
            case UPPER -> upper;
            case ENTRY -> entry;
            case COUNT -> count;
            case START -> start;
            case END -> end;
            case AGE_NOW -> ageNow;
            case RIGHT_TRUNCATION -> rightTruncation;
            case ID -> id == null || id.isEmpty() ? null : id;
            case MODE -> mode;
        };
    }

    static <E extends Enum<E>> @Nullable E choice(String option, @Nullable String given, List<E> choices) {
        if (given == null) {
            return null;
        }
        List<String> names = choices.stream()
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = Labels.indexOf(names, given);
        if (index < 0) {
            throw new BadInputException(
                    option + " is one of " + Labels.listed(names) + ", not " + Labels.quoted(given) + ".");
        }
        return choices.get(index);
    }
}
