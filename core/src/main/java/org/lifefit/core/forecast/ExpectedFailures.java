package org.lifefit.core.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.lifefit.core.data.Block;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;

/** The failures to expect of some units, as a function of θ. Its scale without ends is the log odds of their mean chance. */
record ExpectedFailures(Parameterisation parameters, List<Block> units, double horizon, Cover cover)
        implements Quantity {
    @Override
    public double at(double[] theta) {
        Regression regression = parameters.at(theta);
        double failing = 0;
        double surviving = 0;
        for (Block block : units) {
            double[] logs = logSurvivals(regression, block);
            for (int i = 0; i < block.rows(); i++) {
                double logSurvival = logs[i];
                failing -= block.count(i) * Math.expm1(logSurvival);
                surviving += block.count(i) * Math.exp(logSurvival);
            }
        }
        return Math.log(failing) - Math.log(surviving);
    }

    /** The mean chance. */
    @Override
    public double natural(double value) {
        return 1 / (1 + Math.exp(-value));
    }

    /** The failures to expect by each of some times ahead. */
    double[] by(Regression regression, double[] ends) {
        double[] failures = new double[ends.length];
        add(regression, ends, covariates -> failures);
        return failures;
    }

    /** The derivatives of those in each level of an index. A unit has one level, so all are moved at once. */
    double[][] levelSlopes(double[] theta, double[] steps, double[] ends) {
        double[][] slopes = new double[steps.length][ends.length];
        for (int side = -1; side <= 1 && steps.length > 0; side += 2) {
            double[] moved = theta.clone();
            double[][] failures = new double[1 + steps.length][ends.length];
            for (int k = 0; k < steps.length; k++) {
                moved[parameters.dense() + k] += side * steps[k];
            }
            add(parameters.at(moved), ends, covariates -> failures[(int) covariates[parameters.indexColumn()]]);
            for (int k = 0; k < steps.length; k++) {
                Vectors.addTo(slopes[k], steps[k] > 0 ? side / (2 * steps[k]) : 0, failures[1 + k]);
            }
        }
        return slopes;
    }

    @Override
    public double[] levelSlopes(ToDoubleFunction<double[]> function, double[] theta, double[] steps) {
        if (steps.length == 0) {
            return steps;
        }
        double logOdds = at(theta);
        double variance = natural(logOdds)
                * natural(-logOdds)
                * units.stream().mapToDouble(Block::units).sum();
        return Arrays.stream(levelSlopes(theta, steps, new double[] {horizon}))
                .mapToDouble(slope -> slope[0] / variance)
                .toArray();
    }

    /** Adds each unit's failures to the sums for its covariates. */
    private void add(Regression regression, double[] ends, UnaryOperator<double[]> sums) {
        for (Block block : units) {
            for (int i = 0; i < block.rows(); i++) {
                double[] covariates = block.covariatesOf(i);
                double[] failures = sums.apply(covariates);
                Distribution life = regression.of(covariates);
                double age = regression.equivalentAge(cover.start(block.times()[i]), block.course(i));
                for (int k = 0; k < ends.length; k++) {
                    failures[k] -= block.count(i)
                            * Math.expm1(logSurvival(life, age, cover.exposure(block.times()[i], ends[k])));
                }
            }
        }
    }

    /** Over the horizon. Units that share one life go through the vector kernels together. */
    private double[] logSurvivals(Regression regression, Block block) {
        double[] ages = block.times();
        double[] logs = new double[ages.length];
        if (block.covariates().length > 0) {
            Arrays.setAll(
                    logs,
                    i -> logSurvival(
                            regression.of(block.covariatesOf(i)),
                            regression.equivalentAge(cover.start(ages[i]), block.course(i)),
                            cover.exposure(ages[i], horizon)));
            return logs;
        }
        double[] both = new double[2 * ages.length];
        for (int i = 0; i < ages.length; i++) {
            both[i] = cover.start(ages[i]);
            both[ages.length + i] = both[i] + cover.exposure(ages[i], horizon);
        }
        double[] survival = regression
                .of(new double[0])
                .logValues(both, KernelChoice.THROUGHPUT)
                .survival();
        Arrays.setAll(logs, i -> conditional(survival[ages.length + i] - survival[i]));
        return logs;
    }

    private static double logSurvival(Distribution life, double age, double ahead) {
        return conditional(life.logSurvival(age + ahead) - life.logSurvival(age));
    }

    /** A model under which no unit lives so long has it fail at once. */
    private static double conditional(double log) {
        return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : Math.min(0, log);
    }
}
