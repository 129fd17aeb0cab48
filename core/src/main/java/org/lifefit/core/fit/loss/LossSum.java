package org.lifefit.core.fit.loss;

import java.util.ArrayList;
import java.util.List;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;

/** A loss and its gradient at one θ, added up chunk by chunk. */
public final class LossSum {
    private record Running(LossTerm term, Tape tape, double[] state) {}

    private final LossTapes tapes;
    private final Kernels kernels;
    private final double[] inputs;
    private final List<Running> running = new ArrayList<>(4);

    LossSum(LossTapes tapes, Kernels kernels, double[] inputs) {
        this.tapes = tapes;
        this.kernels = kernels;
        this.inputs = inputs;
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
        for (Running run : running) {
            run.tape.finish(run.state, totals);
        }
        return totals;
    }

    /** Copies out the gradient and returns the value, which is infinite if some row was impossible. */
    public static double unpack(double[] totals, double[] gradient) {
        System.arraycopy(totals, 1, gradient, 0, gradient.length);
        return Math.abs(totals[0]) < 1e60 ? totals[0] : Double.POSITIVE_INFINITY;
    }
}
