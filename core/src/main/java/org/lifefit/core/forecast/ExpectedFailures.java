package org.lifefit.core.forecast;

import java.util.List;
import org.lifefit.core.data.Block;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;

/** The failures to expect of some units, as a function of θ. Its scale without ends is the log odds of their mean chance. */
record ExpectedFailures(Parameterisation parameters, List<Block> units, double horizon) implements Quantity {
    @Override
    public double at(double[] theta) {
        Regression regression = parameters.at(theta);
        double failing = 0;
        double surviving = 0;
        for (Block block : units) {
            for (int i = 0; i < block.rows(); i++) {
                Distribution life = regression.of(block.covariatesOf(i));
                double logSurvival = logSurvival(life, block.times()[i], horizon);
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
        for (Block block : units) {
            for (int i = 0; i < block.rows(); i++) {
                Distribution life = regression.of(block.covariatesOf(i));
                for (int k = 0; k < ends.length; k++) {
                    failures[k] -= block.count(i) * Math.expm1(logSurvival(life, block.times()[i], ends[k]));
                }
            }
        }
        return failures;
    }

    private static double logSurvival(Distribution life, double age, double ahead) {
        double log = life.logSurvival(age + ahead) - life.logSurvival(age);
        return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : Math.min(0, log);
    }
}
