package org.lifefit.core.forecast;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Summary;
import org.lifefit.core.data.Thinning;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;

/** Adds up the running units that share one {@link Forecaster}. Not safe for use by several threads. */
public final class Fleet implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Each model's expected failures, and the variance that would remain if its parameters were known. */
    final double[] expected;

    final double[] chanceVariance;

    /** Of the expected failures in θ, where there is one model. */
    final double[] gradient;

    final Factors factors;
    double units;

    /** The sum of the units' own chances, and the part of it that the data do not determine. */
    double chances;

    double arbitrary;

    private double undetermined;
    private Summary ages;
    private transient @Nullable BlockBuilder pending;

    /** An empty fleet. */
    public Fleet(Forecaster forecaster) {
        Estimate first = forecaster.risks.get(0).estimate;
        expected = new double[forecaster.weights.length];
        chanceVariance = new double[expected.length];
        gradient = new double[expected.length == 1 ? first.theta().length : 0];
        factors = Effect.factors(first.parameterisation().design());
        ages = new Summary(factors, 1);
    }

    /** Adds alike units and returns true, or returns false where the models give them no chance. */
    public boolean add(Forecaster forecaster, RunningUnit unit, double count) {
        double[] each = forecaster.chances(unit);
        double chance = forecaster.median(each);
        if (Double.isNaN(chance)) {
            return false;
        }
        units += count;
        chances += count * chance;
        if (!forecaster.determined(unit)) {
            undetermined += count;
            arbitrary += count * Math.max(chance, Double.MIN_NORMAL);
        }
        for (int m = 0; m < each.length; m++) {
            // A model under which no unit lives so long has it fail at once.
            double own = Double.isNaN(each[m]) ? 1 : each[m];
            expected[m] += count * own;
            chanceVariance[m] += count * own * (1 - own);
        }
        if (gradient.length > 0) {
            forecaster
                    .risks
                    .get(0)
                    .addGradient(forecaster.cover.started(unit), forecaster.exposure(unit), count, gradient);
        }
        if (pending == null) {
            pending = new BlockBuilder(unit.covariates().length);
        }
        pending.add(
                unit.age(),
                Double.POSITIVE_INFINITY,
                0,
                Double.POSITIVE_INFINITY,
                count,
                unit.covariates(),
                unit.course());
        if (pending.hasFull()) {
            pending.takeFull().forEach(ages::add);
        }
        return true;
    }

    /** Takes in more units under the same forecaster. */
    public void addAll(Fleet other) {
        units += other.units;
        chances += other.chances;
        arbitrary += other.arbitrary;
        undetermined += other.undetermined;
        Vectors.addTo(expected, 1, other.expected);
        Vectors.addTo(chanceVariance, 1, other.chanceVariance);
        Vectors.addTo(gradient, 1, other.gradient);
        ages = ages().addAll(other.ages());
    }

    /** The units whose own chance the data do not determine. */
    public double undetermined() {
        return undetermined;
    }

    /** A hundred or so weighted units that stand for all. */
    List<Block> typicalUnits() {
        return Thinning.of(ages().points().blocks(), factors);
    }

    private Summary ages() {
        if (pending != null) {
            pending.finish().forEach(ages::add);
            pending = null;
        }
        return ages;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        ages();
        out.defaultWriteObject();
    }
}
