package org.lifefit.core.fit.search;

import org.jspecify.annotations.Nullable;
import org.lifefit.core.model.Range;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Parameterisation;

/**
 * A loss in a search's coordinates.
 *
 * @param penalty the stiffness of a ridge penalty toward the anchor
 * @param barrier that of the barriers at the ends of what can be represented
 */
record PenalisedLoss(
        Coordinates coordinates,
        Parameterisation parameters,
        Objective inTheta,
        double[] anchor,
        double penalty,
        double barrier)
        implements Objective {
    @Override
    public double evaluate(double[] point, double[] gradient) {
        double[] theta = coordinates.theta(point);
        if (!parameters.representable(theta)) {
            return Double.POSITIVE_INFINITY;
        }
        double value = inTheta.evaluate(theta, gradient) + barriers(theta, gradient, null);
        coordinates.pullBack(point, theta, gradient);
        return value + ridge(point, gradient);
    }

    @Override
    public @Nullable Hessian hessian(double[] point, double[] gradient) {
        double[] theta = coordinates.theta(point);
        Hessian plain = parameters.representable(theta) ? inTheta.hessian(theta, gradient) : null;
        if (plain == null) {
            return null;
        }
        barriers(theta, gradient, plain);
        Hessian hessian = coordinates.pullBack(point, plain, gradient);
        coordinates.pullBack(point, theta, gradient);
        ridge(point, gradient);
        for (int j = 0; j < point.length; j++) {
            hessian.addToDiagonal(j, penalty);
        }
        return hessian.finite() ? hessian : null;
    }

    @Override
    public int levels() {
        return parameters.levels();
    }

    /** Adds their derivatives in θ, and returns their height. */
    private double barriers(double[] theta, double[] gradient, @Nullable Hessian hessian) {
        double height = 0;
        for (int j = 0; barrier > 0 && j < parameters.dense(); j++) {
            double depth = Math.abs(coordinates.crowding(j, theta[j]));
            if (depth > 0) {
                Range range = coordinates.range(j);
                double width = (1 - Tolerances.CROWDED) * (theta[j] < 0 ? range.smallestTheta() : range.largestTheta());
                height += barrier * depth * depth * depth;
                gradient[j] += 3 * barrier * depth * depth / width;
                if (hessian != null) {
                    hessian.addToDiagonal(j, 6 * barrier * depth / (width * width));
                }
            }
        }
        return height;
    }

    private double ridge(double[] point, double[] gradient) {
        double height = 0;
        for (int j = 0; penalty > 0 && j < point.length; j++) {
            height += penalty * (point[j] - anchor[j]) * (point[j] - anchor[j]) / 2;
            gradient[j] += penalty * (point[j] - anchor[j]);
        }
        return height;
    }
}
