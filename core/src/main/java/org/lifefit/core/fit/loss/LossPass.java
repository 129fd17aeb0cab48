package org.lifefit.core.fit.loss;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Pass;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** One pass over all rows for any number of models and points, which share the reading and the logs of the times. */
public record LossPass(KernelChoice choice, Loss loss, List<Site> sites) implements Pass<double[][]> {
    /** A model and a θ at which the loss is wanted, and whether its Hessian is too. */
    public record Site(Parameterisation parameters, double[] theta, boolean curved) implements Serializable {
        public Site(Parameterisation parameters, double[] theta) {
            this(parameters, theta, false);
        }
    }

    /** For each site, the totals of a {@link LossSum}. */
    @Override
    public double[][] scan(int partition, Iterator<Block> blocks) {
        Kernels kernels = choice.kernels();
        List<LossSum> sums = sites.stream()
                .map(site ->
                        new LossSum(LossTapes.of(site.parameters), kernels, site.parameters, site.theta, site.curved))
                .toList();
        double constant = loss.cut(
                partition,
                blocks,
                new Chunker(
                        kernels,
                        chunk -> {
                            for (int i = 0; i < sums.size(); i++) {
                                sums.get(i).prepareAndAdd(chunk);
                            }
                        },
                        block -> sums.forEach(sum -> sum.addStaged(block)),
                        false));
        return sums.stream().map(sum -> sum.finish(constant)).toArray(double[][]::new);
    }

    @Override
    public double[][] merge(double[][] earlier, double[][] later) {
        for (int i = 0; i < earlier.length; i++) {
            Vectors.addTo(earlier[i], 1, later[i]);
        }
        return earlier;
    }
}
