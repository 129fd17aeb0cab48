package org.lifefit.core.fit.loss;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Sorting;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/**
 * A loss over rows that are held in this JVM, cut once and then shared by every model and every step.
 *
 * @param staged the units that have courses, which are cut at each step
 */
public record LocalLoss(KernelChoice choice, List<Chunk> chunks, List<Block> staged, double constant)
        implements Serializable {
    public LocalLoss(KernelChoice choice, List<Chunk> chunks, double constant) {
        this(choice, chunks, List.of(), constant);
    }

    public static LocalLoss of(KernelChoice choice, Method method, List<Block> blocks) {
        List<Chunk> chunks = new ArrayList<>();
        List<Block> rows = method == Method.MLE ? blocks : List.of(Sorting.failures(blocks));
        Loss loss = method == Method.MLE ? new LikelihoodLoss() : RankLoss.of(method, Source.of(rows));
        List<Block> staged = new ArrayList<>();
        return new LocalLoss(
                choice,
                chunks,
                staged,
                loss.cut(0, rows.iterator(), new Chunker(choice.kernels(), chunks::add, staged::add, true)));
    }

    /** One term at each time, for units that share their covariates. */
    public static LocalLoss of(
            KernelChoice choice, LossTerm term, double[] times, double[] others, double[] covariates) {
        double[][] columns = new double[covariates.length][];
        Arrays.setAll(columns, j -> Vectors.filled(times.length, covariates[j]));
        List<Chunk> chunks = new ArrayList<>();
        new Chunker(choice.kernels(), chunks::add, block -> {}, true).add(term, times, others, Chunker.NONE, columns);
        return new LocalLoss(choice, chunks, 0);
    }

    /** How many terms an evaluation sums, besides those of units that have courses. */
    public int rows() {
        int rows = 0;
        for (Chunk chunk : chunks) {
            rows += chunk.rows();
        }
        return rows;
    }

    /** The loss as a function of θ. Thread-safe. */
    public Objective objective(Parameterisation parameters) {
        LossTapes tapes = LossTapes.of(parameters);
        Kernels kernels = choice.kernels();
        List<Chunk> prepared = new ArrayList<>();
        for (Chunk chunk : chunks) {
            prepared.add(tapes.prepared(kernels, chunk));
        }
        return new Objective() {
            private double[] totals(double[] theta, boolean curved) {
                LossSum sum = new LossSum(tapes, kernels, parameters, theta, curved);
                for (Chunk chunk : prepared) {
                    sum.add(chunk);
                }
                for (Block block : staged) {
                    sum.addStaged(block);
                }
                return sum.finish(constant);
            }

            @Override
            public double evaluate(double[] theta, double[] gradient) {
                return LossSum.unpack(totals(theta, false), gradient);
            }

            @Override
            public @Nullable Hessian hessian(double[] theta, double[] gradient) {
                return curved() ? LossSum.at(totals(theta, true), parameters).hessian(theta, gradient) : null;
            }

            @Override
            public int levels() {
                return parameters.levels();
            }
        };
    }

    /** Those of a {@link LossSum}, at one site. */
    public double[] totals(LossPass.Site site) {
        LossSum sum = new LossSum(
                LossTapes.of(site.parameters()), choice.kernels(), site.parameters(), site.theta(), site.curved());
        chunks.forEach(sum::prepareAndAdd);
        staged.forEach(sum::addStaged);
        return sum.finish(constant);
    }

    /** Whether it has an exact Hessian. The terms of units with courses have none. */
    public boolean curved() {
        return staged.isEmpty();
    }
}
