package org.lifefit.core.fit.search;

import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Parameterisation;

/** One model's loss over one problem, as a function of its search coordinates. */
public record Landscape(Problem problem, Parameterisation parameters, Coordinates coordinates) {
    /** The stiffness of the barriers at the ends of what a double can hold, for each unit of size. */
    static final double BARRIER = 100;

    public Landscape(Problem problem, Parameterisation parameters) {
        this(problem, parameters, new Coordinates(parameters, problem));
    }

    /** The loss without any penalty. */
    Objective plain(LocalLoss loss) {
        return coordinates.of(loss.objective(parameters));
    }

    /** The loss with a ridge penalty toward the anchor, and with barriers. */
    Objective penalised(LocalLoss loss, double[] anchor, double penalty) {
        return coordinates.penalised(loss.objective(parameters), anchor, penalty * size(), BARRIER * size());
    }

    public double size() {
        return problem.size();
    }

    public double[] theta(double[] point) {
        return coordinates.theta(point);
    }
}
