package org.lifefit.core.formula;

import java.util.List;

/**
 * Compiled expressions. What depends on the parameters alone is run once, before the rows or after their sums.
 * Immutable: the state of a run is in the array that {@link #begin} returns, and in the thread's own columns.
 */
public final class Tape {
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(() -> Scratch.of(0));

    /** A thread's own columns, and the table that steps read. Between calls the two hold the same arrays. */
    private record Scratch(double[][] own, double[][] table) {
        static Scratch of(int columns) {
            double[][] own = new double[columns][Kernels.ROWS];
            return new Scratch(own, own.clone());
        }
    }

    private final Step[] before;
    private final Step[] byRow;
    private final Step[] after;
    private final double[] initial;
    private final int[] results;
    private final int totals;
    private final int inputs;
    private final int columnsIn;
    private final int columnsUsed;

    /** The hoisted values are read from the columns that start at the given one. */
    Tape(List<Expr> wanted, int inputs, List<Expr> hoisted, int firstHoisted) {
        Compiler compiler = new Compiler(wanted, inputs, hoisted, firstHoisted);
        this.totals = (int) wanted.stream().takeWhile(result -> !result.byRow()).count();
        this.before = compiler.before.toArray(new Step[0]);
        this.byRow = compiler.byRow.toArray(new Step[0]);
        this.after = compiler.after.toArray(new Step[0]);
        this.initial =
                compiler.scalars.stream().mapToDouble(Double::doubleValue).toArray();
        this.results = wanted.stream().mapToInt(compiler::place).toArray();
        this.inputs = inputs;
        this.columnsIn = compiler.columnsIn;
        this.columnsUsed = compiler.columnsUsed;
    }

    /** Computes results from this many parameters and settings. Any scalars come before any columns. */
    public static Tape of(List<Expr> results, int inputs) {
        return new Tape(results, inputs, List.of(), 0);
    }

    /** Starts a run at these parameters and settings. */
    public double[] begin(double[] values) {
        double[] state = initial.clone();
        System.arraycopy(values, 0, state, 0, inputs);
        run(before, state);
        return state;
    }

    /** Adds rows to the sums. Their number is a multiple of {@link Kernels#PADDING}, up to {@link Kernels#ROWS}. */
    public void add(Kernels kernels, double[] state, double[][] columns, int rows) {
        Scratch scratch = scratch();
        double[][] table = scratch.table;
        // The first places of the table hold the caller's columns for the length of this call.

        System.arraycopy(columns, 0, table, 0, columnsIn);
        try {
            for (Step step : byRow) {
                step.run(kernels, state, table, rows);
            }
        } finally {
            System.arraycopy(scratch.own, 0, table, 0, columnsIn);
        }
    }

    /** A column result of the rows just added, valid until this thread runs any tape again. */
    public double[] column(int result) {
        return scratch().own[results[result]];
    }

    /** The same, for one that may be nothing but a column that was given. */
    public double[] column(int result, double[][] given) {
        return results[result] < columnsIn ? given[results[result]] : column(result);
    }

    /** How many results are scalars. */
    public int totals() {
        return totals;
    }

    /** Ends a run, and adds each scalar result to its place in the sums. */
    public void finish(double[] state, double[] sums) {
        run(after, state);
        for (int i = 0; i < totals; i++) {
            sums[i] += state[results[i]];
        }
    }

    /** A result of a tape that has no rows. */
    public double result(double[] state, int result) {
        return state[results[result]];
    }

    private static void run(Step[] steps, double[] state) {
        double[] in = new double[Primitive.MOST_RESULTS];
        double[] out = new double[Primitive.MOST_RESULTS];
        for (Step step : steps) {
            step.run(state, in, out);
        }
    }

    private Scratch scratch() {
        Scratch scratch = SCRATCH.get();
        if (scratch.own.length < columnsUsed) {
            scratch = Scratch.of(columnsUsed);
            SCRATCH.set(scratch);
        }
        return scratch;
    }
}
