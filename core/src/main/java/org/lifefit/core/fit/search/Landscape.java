package org.lifefit.core.fit.search;

import java.util.List;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.model.Pairing;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Parameterisation;

/** One model's loss over one problem, as a function of its search coordinates. */
public record Landscape(Problem problem, Parameterisation parameters, Coordinates coordinates) {
    /** The stiffness of the barriers at the ends of what a double can hold, for each unit of size. */
    static final double BARRIER = 100;

    private static final double FIRST_RETREAT = 0.02;
    private static final int MOST_RETREATS = 9;

    public Landscape(Problem problem, Parameterisation parameters) {
        this(problem, parameters, new Coordinates(parameters, problem));
    }

    /** The loss without any penalty. */
    Objective plain(LocalLoss loss) {
        return coordinates.of(loss.objective(parameters));
    }

    /** The loss with a ridge penalty toward the anchor, and with barriers. */
    Objective penalised(LocalLoss loss, double[] anchor, double penalty) {
        return penalised(loss.objective(parameters), anchor, penalty);
    }

    Objective penalised(Objective inTheta, double[] anchor, double penalty) {
        return coordinates.penalised(inTheta, anchor, penalty * size(), BARRIER * size());
    }

    /**
     * The point with its thresholds lowered. With covariates, a threshold that suits some rows can pass the failure of
     * another, where the loss is infinite. Each further attempt goes twice as far.
     */
    public double[] retreated(double[] point, int attempt) {
        double[] moved = point.clone();
        List<Parameter> free = parameters.model().free();
        for (int j = 0; j < free.size(); j++) {
            moved[j] -= free.get(j).role() == Parameter.Role.THRESHOLD ? Math.scalb(FIRST_RETREAT, attempt) : 0;
        }
        return moved;
    }

    /** Whether an infinite loss may be cured by {@link #retreated}, after so many attempts. */
    public boolean canRetreat(int attempts) {
        return attempts < MOST_RETREATS && !parameters.design().isEmpty() && hasThreshold();
    }

    /**
     * Whether the thinned points are fewer, and give nearly the loss of all. With covariates they are only a sample, and
     * they blur a narrow component or the failures next to a threshold.
     */
    boolean thinsFaithfully() {
        return problem.coarse().rows() < problem.fine().rows()
                && parameters.design().isEmpty()
                && parameters.model().part().pairing() == Pairing.NONE
                && !hasThreshold();
    }

    boolean hasThreshold() {
        return parameters.model().free().stream().anyMatch(parameter -> parameter.role() == Parameter.Role.THRESHOLD);
    }

    public double size() {
        return problem.size();
    }

    public double[] theta(double[] point) {
        return coordinates.theta(point);
    }
}
