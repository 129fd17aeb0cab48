package org.lifefit.core.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.lifefit.core.BadInputException;

/** Sorts rows by kind into blocks. Not safe for use by several threads. */
public final class BlockBuilder {
    private static final int BLOCK_ROWS = 16_384;

    private final int covariates;
    private final Map<Kind, Pending> pending = new EnumMap<>(Kind.class);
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
        check(lower, upper, entry, count, values);
        if (count > 0) {
            Kind kind = Kind.of(lower, upper, entry);
            double from = kind == Kind.INTERVAL && entry > 0 ? Math.max(lower, entry) : lower;
            add(kind, kind == Kind.LEFT ? upper : from, upper, entry, count, values);
        }
    }

    void add(Kind kind, double time, double upper, double entry, double count, double[] values) {
        Pending rows = pending.get(kind);
        if (rows == null) {
            rows = new Pending(kind);
            pending.put(kind, rows);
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
        for (Pending rows : pending.values()) {
            rows.flush();
        }
        return takeFull();
    }

    private final class Pending {
        private final Kind kind;
        private final double[][] values = new double[covariates][0];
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
                    kept(uppers, kind == Kind.INTERVAL),
                    kept(entries, truncated),
                    kept(counts, counted),
                    columns));
            rows = 0;
            truncated = false;
            counted = false;
        }

        private double[] kept(double[] column, boolean needed) {
            return needed ? Arrays.copyOf(column, rows) : Block.NONE;
        }
    }
}
