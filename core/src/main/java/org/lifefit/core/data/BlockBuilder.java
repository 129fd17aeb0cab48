package org.lifefit.core.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;

/** Sorts rows by kind into blocks. Not safe for use by several threads. */
public final class BlockBuilder {
    private static final int BLOCK_ROWS = 16_384;

    private final int covariates;
    private final Map<Kind, Pending> pending = new EnumMap<>(Kind.class);
    private final Map<Kind, Pending> limited = new EnumMap<>(Kind.class);
    private final Map<Kind, Pending> staged = new EnumMap<>(Kind.class);
    private final List<Block> full = new ArrayList<>();

    /** For rows that each have this many covariates. */
    public BlockBuilder(int covariates) {
        this.covariates = covariates;
    }

    /** Adds one unit that failed, or was still running, at the time. */
    public void add(double time, boolean failed) {
        add(time, failed ? time : Double.POSITIVE_INFINITY, 0, 1, Block.NONE);
    }

    /**
     * Adds units whose life is above {@code lower} and at most {@code upper}. Equal ends are an exact failure, an
     * infinite upper end is a unit still running, and a lower end of 0 or minus infinity is left-censoring.
     *
     * @param entry the age at which observation began, or 0; an interval is cut to start there
     * @param count the number of units; a row of none adds nothing
     * @param values the covariates, which are copied
     * @throws BadInputException if the row cannot have been observed, or has another number of covariates
     */
    public void add(double lower, double upper, double entry, double count, double[] values) {
        add(lower, upper, entry, Double.POSITIVE_INFINITY, count, values);
    }

    /**
     * The same, for units that would not be in the data had they failed after the age {@code limit}. An interval is cut
     * to end there, and a unit still running is known to fail by then. An infinite limit is none.
     */
    public void add(double lower, double upper, double entry, double limit, double count, double[] values) {
        add(lower, upper, entry, limit, count, values, null);
    }

    /** The same, for units that may have a course in place of a limit. It starts at their entry, and ends with these covariates. */
    public void add(
            double lower,
            double upper,
            double entry,
            double limit,
            double count,
            double[] values,
            @Nullable Course course) {
        check(lower, upper, entry, count, values);
        double to = upper;
        if (limit != Double.POSITIVE_INFINITY) {
            if (course != null || !Kind.canPrecede(lower, upper, entry, limit)) {
                throw new BadInputException("A life between " + lower + " and " + upper + ", watched from the age "
                        + entry + ", cannot have the limit " + limit + ".");
            }
            to = Math.min(upper, limit);
        }
        if (count > 0) {
            double watched = course == null ? entry : course.from(course.stages() - 1);
            Kind kind = Kind.of(lower, to, watched);
            double from = kind == Kind.INTERVAL && watched > 0 ? Math.max(lower, watched) : lower;
            add(kind, kind == Kind.LEFT ? to : from, to, entry, limit, count, values, course);
        }
    }

    void add(Kind kind, double time, double upper, double entry, double count, double[] values) {
        add(kind, time, upper, entry, Double.POSITIVE_INFINITY, count, values, null);
    }

    /** Rows with limits, and rows with courses, go into blocks of their own. */
    void add(
            Kind kind,
            double time,
            double upper,
            double entry,
            double limit,
            double count,
            double[] values,
            @Nullable Course course) {
        Map<Kind, Pending> alike = course != null ? staged : limit < Double.POSITIVE_INFINITY ? limited : pending;
        Pending rows = alike.get(kind);
        if (rows == null) {
            rows = new Pending(kind);
            alike.put(kind, rows);
        }
        if (course != null) {
            rows.courses.add(course);
        } else if (limit < Double.POSITIVE_INFINITY) {
            rows.limits.add(limit);
        }
        rows.add(time, upper, entry, count, values);
    }

    private void check(double lower, double upper, double entry, double count, double[] values) {
        if (!Kind.boundsLife(lower, upper)) {
            throw new BadInputException("No lifetime lies between " + lower + " and " + upper + ".");
        }
        if (!(count >= 0 && count < Double.POSITIVE_INFINITY)) {
            throw new BadInputException("A count must be 0 or more, not " + count + ".");
        }
        if (!Kind.canEnter(lower, upper, entry)) {
            throw new BadInputException(
                    "The entry age " + entry + " must lie between 0 and the time " + Kind.lastSeen(lower, upper) + ".");
        }
        if (values.length != covariates) {
            throw new BadInputException("Each row needs " + covariates + " covariates, not " + values.length + ".");
        }
    }

    /** Whether {@link #takeFull} has anything to give. */
    public boolean hasFull() {
        return !full.isEmpty();
    }

    /** Removes and returns the blocks that are full, so that a reader can stream. */
    public List<Block> takeFull() {
        List<Block> taken = List.copyOf(full);
        full.clear();
        return taken;
    }

    /** Removes and returns every row not yet taken. */
    public List<Block> finish() {
        for (Map<Kind, Pending> alike : List.of(pending, limited, staged)) {
            alike.values().forEach(Pending::flush);
        }
        return takeFull();
    }

    private final class Pending {
        private final Kind kind;
        private final double[][] values = new double[covariates][0];
        private final List<Course> courses = new ArrayList<>();
        private DoubleStream.Builder limits = DoubleStream.builder();
        private double[] times = Block.NONE;
        private double[] uppers = Block.NONE;
        private double[] entries = Block.NONE;
        private double[] counts = Block.NONE;
        private boolean truncated;
        private boolean counted;
        private int rows;

        Pending(Kind kind) {
            this.kind = kind;
        }

        void add(double time, double upper, double entry, double count, double[] row) {
            if (rows == times.length) {
                grow(Math.max(8, 2 * rows));
            }
            times[rows] = time + 0.0; // turns -0 into 0
            uppers[rows] = upper;
            entries[rows] = entry;
            counts[rows] = count;
            truncated |= entry != 0;
            counted |= count != 1;
            for (int j = 0; j < values.length; j++) {
                values[j][rows] = row[j];
            }
            if (++rows == BLOCK_ROWS) {
                flush();
            }
        }

        private void grow(int size) {
            times = Arrays.copyOf(times, size);
            uppers = Arrays.copyOf(uppers, size);
            entries = Arrays.copyOf(entries, size);
            counts = Arrays.copyOf(counts, size);
            Arrays.setAll(values, j -> Arrays.copyOf(values[j], size));
        }

        void flush() {
            if (rows == 0) {
                return;
            }
            double[][] columns = new double[values.length][];
            Arrays.setAll(columns, j -> kept(values[j], true));
            full.add(new Block(
                    kind,
                    kept(times, true),
                    kept(uppers, kind.twoEnded()),
                    kept(entries, truncated),
                    kept(counts, counted),
                    columns,
                    limits.build().toArray(),
                    courses.toArray(Block.NO_COURSES)));
            limits = DoubleStream.builder();
            courses.clear();
            rows = 0;
            truncated = false;
            counted = false;
        }

        private double[] kept(double[] column, boolean needed) {
            return needed ? Arrays.copyOf(column, rows) : Block.NONE;
        }
    }
}
