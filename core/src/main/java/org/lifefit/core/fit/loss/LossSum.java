package org.lifefit.core.fit.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Parameterisation;

/**
 * A loss and its derivatives at one θ, added up chunk by chunk. Its totals are the value, the gradient and, if it is
 * curved, the {@link Hessian}'s rows and then its levels.
 */
public final class LossSum {
    private record Running(LossTerm term, Tape tape, double[] state) {}

    /** A term so many times the whole loss has cancelled against a truncation, and left under four digits. */
    private static final double CANCELLED = 1e12;

    private final LossTapes tapes;
    private final Kernels kernels;
    private final Parameterisation parameters;
    private final boolean curved;
    private final double[] inputs;
    private final List<Running> running = new ArrayList<>(4);
    private final @Nullable LevelSums levels;
    private @Nullable StagedTerms staged;

    /** It can be curved only for rows whose {@link LocalLoss#curved loss is}. */
    LossSum(LossTapes tapes, Kernels kernels, Parameterisation parameters, double[] theta, boolean curved) {
        this.tapes = tapes;
        this.kernels = kernels;
        this.parameters = parameters;
        this.curved = curved;
        this.inputs = parameters.inputs(theta);
        this.levels =
                parameters.levels() == 0 ? null : new LevelSums(parameters, theta, curved ? parameters.dense() + 2 : 1);
    }

    /** Adds units that have courses. */
    void addStaged(Block block) {
        if (levels != null || curved) {
            throw new IllegalStateException("Units with courses take no index, and have no exact Hessian");
        }
        if (staged == null) {
            staged = new StagedTerms(
                    parameters,
                    inputs,
                    block.covariates().length,
                    new Chunker(kernels, this::prepareAndAdd, this::addStaged, false));
        }
        staged.add(block);
    }

    void prepareAndAdd(Chunk chunk) {
        add(tapes.prepared(kernels, chunk));
    }

    /** The chunk is one that {@link LossTapes#prepared} gave. */
    void add(Chunk chunk) {
        Running run = running(chunk.term());
        if (levels != null) {
            levels.add(run.tape, kernels, run.state, chunk);
        } else {
            run.tape.add(kernels, run.state, chunk.columns(), Kernels.padded(chunk.rows()));
        }
    }

    private Running running(LossTerm term) {
        for (int i = 0; i < running.size(); i++) {
            if (running.get(i).term == term) {
                return running.get(i);
            }
        }
        Tape tape = curved ? tapes.of(term).curved() : tapes.of(term).sloped();
        Running run = new Running(term, tape, tape.begin(inputs));
        running.add(run);
        return run;
    }

    double[] finish(double constant) {
        int dense = parameters.dense();
        double[] sums = new double[1 + dense + (curved ? dense * (dense + 1) / 2 : 0)];
        sums[0] = constant;
        if (staged != null) {
            staged.finish(sums);
        }
        double largest = 0;
        for (Running run : running) {
            double before = sums[0];
            run.tape.finish(run.state, sums);
            largest = Math.max(largest, Math.abs(sums[0] - before));
        }
        if (largest > CANCELLED * (1 + Math.abs(sums[0]))) {
            sums[0] = Double.POSITIVE_INFINITY;
        }
        return curved || levels != null ? totals(sums) : sums;
    }

    /** From the sums of the tapes, and those of the levels. */
    private double[] totals(double[] sums) {
        int dense = parameters.dense();
        int size = parameters.size();
        double[] totals = new double[1 + size + (curved ? dense * size + parameters.levels() : 0)];
        System.arraycopy(sums, 0, totals, 0, 1 + dense);
        for (int i = 0, next = 1 + dense; curved && i < dense; i++) {
            for (int j = 0; j <= i; j++) {
                totals[1 + size * (1 + i) + j] = sums[next];
                totals[1 + size * (1 + j) + i] = sums[next++];
            }
        }
        for (int r = 0; levels != null && r < levels.sums.length; r++) {
            System.arraycopy(levels.sums[r], 1, totals, 1 + size * r + (r > dense ? 0 : dense), size - dense);
        }
        return totals;
    }

    /** Copies out the gradient and returns the value, which is infinite if some row was impossible. */
    public static double unpack(double[] totals, double[] gradient) {
        System.arraycopy(totals, 1, gradient, 0, gradient.length);
        return Math.abs(totals[0]) < 1e60 ? totals[0] : Double.POSITIVE_INFINITY;
    }

    /** The loss about the one θ at which these totals were taken, whatever θ it is given. */
    public static Objective at(double[] totals, Parameterisation parameters) {
        return new Objective() {
            @Override
            public double evaluate(double[] theta, double[] gradient) {
                return unpack(totals, gradient);
            }

            @Override
            public @Nullable Hessian hessian(double[] theta, double[] gradient) {
                int size = parameters.size();
                if (totals.length == 1 + size || !Double.isFinite(unpack(totals, gradient))) {
                    return null;
                }
                double[][] rows = new double[parameters.dense()][];
                Arrays.setAll(rows, i -> Arrays.copyOfRange(totals, 1 + size * (1 + i), 1 + size * (2 + i)));
                Hessian hessian =
                        new Hessian(rows, Arrays.copyOfRange(totals, 1 + size * (1 + rows.length), totals.length));
                return hessian.finite() ? hessian : null;
            }

            @Override
            public int levels() {
                return parameters.levels();
            }
        };
    }
}
