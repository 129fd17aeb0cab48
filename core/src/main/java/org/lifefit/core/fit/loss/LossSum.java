package org.lifefit.core.fit.loss;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.regression.Parameterisation;

/** A loss and its gradient at one θ, added up chunk by chunk. */
public final class LossSum {
    private record Running(LossTerm term, Tape tape, double[] state) {}

    /** A term so many times the whole loss has cancelled against a truncation, and left under four digits. */
    private static final double CANCELLED = 1e12;

    private final LossTapes tapes;
    private final Kernels kernels;
    private final Parameterisation parameters;
    private final double[] inputs;
    private final List<Running> running = new ArrayList<>(4);

    private @Nullable StagedTerms staged;

    LossSum(LossTapes tapes, Kernels kernels, Parameterisation parameters, double[] theta) {
        this.tapes = tapes;
        this.kernels = kernels;
        this.parameters = parameters;
        this.inputs = parameters.inputs(theta);
    }

    /** Adds units that have courses. */
    void addStaged(Block block) {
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
        run.tape.add(kernels, run.state, chunk.columns(), Kernels.padded(chunk.rows()));
    }

    private Running running(LossTerm term) {
        for (int i = 0; i < running.size(); i++) {
            if (running.get(i).term == term) {
                return running.get(i);
            }
        }
        Tape tape = tapes.of(term).sum();
        Running run = new Running(term, tape, tape.begin(inputs));
        running.add(run);
        return run;
    }

    /** The value, then the gradient. */
    double[] finish(double constant) {
        double[] totals = new double[1 + tapes.parameters()];
        totals[0] = constant;
        if (staged != null) {
            staged.finish(totals);
        }
        double largest = 0;
        for (Running run : running) {
            double before = totals[0];
            run.tape.finish(run.state, totals);
            largest = Math.max(largest, Math.abs(totals[0] - before));
        }
        if (largest > CANCELLED * (1 + Math.abs(totals[0]))) {
            totals[0] = Double.POSITIVE_INFINITY;
        }
        return totals;
    }

    /** Copies out the gradient and returns the value, which is infinite if some row was impossible. */
    public static double unpack(double[] totals, double[] gradient) {
        System.arraycopy(totals, 1, gradient, 0, gradient.length);
        return Math.abs(totals[0]) < 1e60 ? totals[0] : Double.POSITIVE_INFINITY;
    }
}
