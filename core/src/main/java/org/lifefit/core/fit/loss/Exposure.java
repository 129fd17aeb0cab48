package org.lifefit.core.fit.loss;

import org.lifefit.core.data.Course;

/**
 * What one unit has used of its life, stage by stage: u = Σ Δt·exp(−β·x), with β the effects on life , as in Nelson's cumulative exposure model.
 *
 * <p>It is given as a plain row, at an {@link #age} t and at the {@link #mean} x̄ of the covariates weighted by their
 * shares of u. That row has t·exp(−β·x̄) = u, and since ∂ ln u / ∂β = −x̄, it has the gradient of u as well.
 */
final class Exposure {
    private final int[] columns;
    private final double[] effects;
    private final double[] means;

    /** u is time·exp(−least), which keeps it in range. The least is that of β·x so far. */
    private double time;

    private double least;

    /** Takes the columns that act on life, and their effects. */
    Exposure(int[] columns, double[] effects) {
        this.columns = columns;
        this.effects = effects;
        this.means = new double[columns.length];
    }

    /** Starts a new unit. */
    void reset() {
        time = 0;
    }

    /** Adds some time under a stage's covariates. */
    void add(Course course, int stage, double duration) {
        if (!(duration > 0)) {
            return;
        }
        double predictor = 0;
        for (int j = 0; j < columns.length; j++) {
            predictor += effects[j] * course.covariate(stage, columns[j]);
        }
        double added = duration;
        if (time == 0 || predictor < least) {
            time = time == 0 ? 0 : time * Math.exp(predictor - least);
            least = predictor;
        } else if (predictor != least) {
            added *= Math.exp(least - predictor);
        }
        double kept = time / (time + added);
        time += added;
        for (int j = 0; j < columns.length; j++) {
            double value = course.covariate(stage, columns[j]);
            means[j] = value + kept * (means[j] - value);
        }
    }

    double age() {
        double predictor = 0;
        for (int j = 0; j < columns.length; j++) {
            predictor += effects[j] * means[j];
        }
        return time * Math.exp(predictor - least);
    }

    /** Of the covariate that has the j-th effect on life. */
    double mean(int j) {
        return means[j];
    }
}
