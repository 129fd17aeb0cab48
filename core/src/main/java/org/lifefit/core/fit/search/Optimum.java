package org.lifefit.core.fit.search;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Status;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.ScaledHessian;

/**
 * Where a minimisation of the loss ended, in search coordinates. Only {@link Verdict} gives one its status.
 *
 * @param inner a point on the way there that is still far from any edge
 * @param value the loss
 * @param edges for each θ, −1 or 1 if it runs toward that end of its range, and otherwise 0
 * @param identifiable how many parameters the data can tell apart
 */
public record Optimum(
        Status status,
        double[] point,
        double[] inner,
        double value,
        Hessian hessian,
        int[] edges,
        int identifiable,
        @Nullable Spike spike)
        implements Serializable {
    public boolean usable() {
        return status != Status.FAILED && spike == null;
    }

    /** How many directions of the Hessian are known well enough to invert. */
    public int rank(ScaledHessian curvature) {
        return status == Status.CONVERGED
                ? point.length
                : Math.min(curvature.rank(Tolerances.FLAT), Math.min(identifiable, point.length - 1));
    }

    /** The same kind of optimum, at a refined point. */
    public Optimum movedTo(Evaluation at, ScaledHessian curvature) {
        return new Optimum(status, at.point(), inner, at.value(), curvature.matrix(), edges, identifiable, spike);
    }
}
