package org.lifefit.jobs.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Kind;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.TextTable;

/** How many rows and units were read, and of which kinds. */
@SuppressWarnings("EnumOrdinal") // An array keeps boxing out of the loop over rows.
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] byKind = new double[Kind.values().length];
    final UnitConflicts conflicts = new UnitConflicts();

    /** Of each covariate as it was given. */
    private double[] least = {};

    private double[] greatest = {};

    private long rows;

    private double truncated;
    private double rightTruncated;
    private double staged;
    private long skipped;

    /** The good rows of units that have a bad one. */
    private long orphaned;

    private long unknownCodes;
    private double rounded;
    private @Nullable Tally earlier;

    private @Nullable Rounding rounding;

    private List<String> layouts = List.of();
    private boolean planning;
    private double planned;

    Tally() {}

    /** Takes from the schema what it says of every row. */
    void follow(RowSchema schema) {
        rounding = schema.rounding();
        layouts = schema.conventions().layouts();
        planning = schema.conventions().planned();
    }

    /** Units still running at age 0 count with the other running ones. */
    void add(ParsedRow row) {
        double count = row.count;
        rows++;
        widen(row.raw, row.raw);
        Kind kind = Kind.of(row.lower, row.upper, row.entry);
        byKind[(kind.failed() ? kind : Kind.RIGHT).ordinal()] += count;
        if (row.entry > 0) {
            truncated += count;
        }
        if (planning && row.lower < 0 && !kind.failed()) {
            planned += count;
        }
        if (row.rounded) {
            rounded += count;
        }
        if (row.limit < Double.POSITIVE_INFINITY) {
            rightTruncated += count;
        }
    }

    /** Counts a unit that was joined from these rows. */
    void addJoined(ParsedRow unit, List<Spell> spells) {
        add(unit);
        rows += spells.size() - 1;
        spells.forEach(spell -> widen(spell.raw(), spell.raw()));
        staged += unit.course == null ? 0 : unit.count;
    }

    private void widen(double[] lows, double[] highs) {
        if (least.length < lows.length) {
            least = lows.clone();
            greatest = highs.clone();
        }
        for (int i = 0; i < lows.length; i++) {
            if (lows[i] < least[i]) {
                least[i] = lows[i];
            }
            if (highs[i] > greatest[i]) {
                greatest[i] = highs[i];
            }
        }
    }

    /** The least and greatest value of one of the {@link Covariates#variables} that is numeric. */
    public DoubleSummaryStatistics range(int variable) {
        return DoubleStream.of(least[variable], greatest[variable]).summaryStatistics();
    }

    /** Counts a row again, as it stood at an earlier date. */
    void addEarlier(RowParser row) {
        if (earlier == null) {
            earlier = new Tally();
            earlier.rounding = rounding;
            earlier.layouts = layouts;
        }
        earlier.add(row);
    }

    /** The same of the rows as they stood at the earlier date; empty if there were none, or there is no such date. */
    Tally earlier() {
        return earlier == null ? new Tally() : earlier;
    }

    void skip(BadCell.Advice fault) {
        skipped++;
        unknownCodes += fault == BadCell.Advice.CODE ? 1 : 0;
    }

    /** Counts a row of a unit that is left out, for this row's fault or for another's. */
    void skipWithUnit(BadCell.@Nullable Advice fault) {
        if (fault == null) {
            orphaned++;
        } else {
            skip(fault);
        }
    }

    /** Good and bad. */
    long allRows() {
        return rows + skipped + orphaned;
    }

    Tally plus(Tally other) {
        Tally both = new Tally();
        both.absorb(this);
        both.absorb(other);
        return both;
    }

    private void absorb(Tally other) {
        Arrays.setAll(byKind, kind -> byKind[kind] + other.byKind[kind]);
        widen(other.least, other.greatest);
        rows += other.rows;
        truncated += other.truncated;
        rightTruncated += other.rightTruncated;
        staged += other.staged;
        conflicts.addAll(other.conflicts);
        orphaned += other.orphaned;
        skipped += other.skipped;
        unknownCodes += other.unknownCodes;
        rounded += other.rounded;
        planned += other.planned;
        layouts = layouts.isEmpty() ? other.layouts : layouts;
        rounding = rounding == null ? other.rounding : rounding;
        if (other.earlier != null) {
            earlier = earlier();
            earlier.absorb(other.earlier);
        }
    }

    /** Whether skipping unknown codes, as the 2 of 1/2, would leave only failures or only survivors. */
    boolean halfACoding() {
        return unknownCodes > 0 && (failures() == 0 || units(Kind.RIGHT) == 0);
    }

    /** The good rows. */
    public long rows() {
        return rows;
    }

    /** The bad rows. */
    public long skipped() {
        return skipped;
    }

    public double units() {
        return failures() + units(Kind.RIGHT);
    }

    private double units(Kind kind) {
        return byKind[kind.ordinal()];
    }

    /** The units known to have failed, at a time or within an interval. */
    public double failures() {
        return units(Kind.EXACT) + units(Kind.LEFT) + units(Kind.INTERVAL);
    }

    /** One line, such as "Read 25 rows, 1,703 units: 6 failed, 1,697 still running." */
    public String describe() {
        return "Read " + counted((double) rows, "row")
                + (layouts.isEmpty() ? "" : " (" + String.join(", ", layouts) + ")") + ", " + counted(units(), "unit")
                + ": "
                + TextTable.count(units(Kind.EXACT)) + " failed"
                + part(", ", units(Kind.LEFT), " failed before a time")
                + part(", ", units(Kind.INTERVAL), " failed in an interval")
                + ", " + TextTable.count(units(Kind.RIGHT) - planned) + " still running"
                + part(", ", planned, " planned")
                + part("; ", truncated, " entered late") + part("; ", rightTruncated, " right-truncated")
                + part("; ", staged, " with changing covariates or gaps")
                + (rounding == null ? "" : "; " + counted(rounded, "age") + " at failure " + rounding.describe())
                + (skipped == 0 ? "" : ". Skipped " + counted((double) skipped, "bad row"))
                + (orphaned == 0 ? "." : ", and " + counted((double) orphaned, "other row") + " of the same units.");
    }

    static String counted(double count, String noun) {
        return TextTable.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String part(String before, double count, String after) {
        return count == 0 ? "" : before + TextTable.count(count) + after;
    }

    public ObjectNode json() {
        ObjectNode json = Json.object().put("rows", rows);
        put(json, "units", units());
        put(json, "failures", failures());
        put(json, "exact", units(Kind.EXACT));
        put(json, "rightCensored", units(Kind.RIGHT));
        put(json, "leftCensored", units(Kind.LEFT));
        put(json, "intervalCensored", units(Kind.INTERVAL));
        put(json, "truncated", truncated);
        if (!layouts.isEmpty()) {
            json.put("layout", String.join(", ", layouts));
        }
        if (planned > 0) {
            put(json, "planned", planned);
        }
        if (rightTruncated > 0) {
            put(json, "rightTruncated", rightTruncated);
        }
        if (staged > 0) {
            put(json, "changing", staged);
        }
        if (orphaned > 0) {
            json.put("skippedWithUnit", orphaned);
        }
        if (rounding != null) {
            put(json, "rounded", rounded);
        }
        return json.put("skipped", skipped);
    }

    private static void put(ObjectNode json, String key, double count) {
        if (count == Math.rint(count) && count < 1e18) {
            json.put(key, (long) count);
        } else {
            json.put(key, count);
        }
    }
}
