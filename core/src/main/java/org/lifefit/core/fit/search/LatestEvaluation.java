package org.lifefit.core.fit.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Objective;

/**
 * An objective that remembers its latest value and gradient. Each stage of a {@link PenaltyPath} starts where the last
 * ended, under another penalty but over the same rows. Not thread-safe.
 */
final class LatestEvaluation implements Objective {
    private final Objective loss;
    private double[] theta = {};
    private double[] gradient = {};
    private double value;
    private boolean known;

    LatestEvaluation(Objective loss) {
        this.loss = loss;
    }

    @Override
    public double evaluate(double[] at, double[] out) {
        if (!known || !Arrays.equals(at, theta)) {
            theta = at.clone();
            gradient = new double[out.length];
            value = loss.evaluate(theta, gradient);
            known = true;
        }
        System.arraycopy(gradient, 0, out, 0, out.length);
        return value;
    }

    @Override
    public @Nullable Hessian hessian(double[] at, double[] out) {
        return loss.hessian(at, out);
    }

    @Override
    public int levels() {
        return loss.levels();
    }
}
