package org.lifefit.core.inference.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.model.FreeSpline;
import org.lifefit.core.model.Splines;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.optim.Vectors;

/** The variance of a smooth function of θ, from its gradient by central differences and the covariance of θ. */
public final class DeltaMethod<T> {
    /** The step of a difference, in standard errors: short enough to be linear, and long enough to keep digits. */
    static final double STEP = 1e-4;

    /** The longest step, as a share of θ, for a parameter that the data hardly determine. */
    private static final double LONGEST_STEP = 1e-3;

    /**
     * The most that a step may move a spline. Its coefficients are nearly collinear, so a standard error of one alone
     * moves the curve by thousands of the curve's own.
     */
    private static final double SPLINE_STEP = 1e-6;

    private final Covariance covariance;
    private final int dense;
    private final double[] steps;
    private final List<T> above = new ArrayList<>();
    private final List<T> below = new ArrayList<>();

    /** Prepares what functions will read at each θ beside the estimate, so that many functions can share the work. */
    public DeltaMethod(Estimate estimate, Function<double[], T> prepare) {
        double[] theta = estimate.theta();
        this.covariance = estimate.errors();
        this.dense = estimate.parameterisation().dense();
        this.steps = new double[theta.length];
        double[] longest = Arrays.stream(theta)
                .map(each -> LONGEST_STEP * Math.max(1, Math.abs(each)))
                .toArray();
        for (FreeSpline spline : Splines.free(estimate.parameterisation().model())) {
            for (int j = spline.first(); j < spline.end(); j++) {
                longest[j] = SPLINE_STEP / spline.basis().reach(j - spline.first());
            }
        }
        for (int j = 0; j < theta.length; j++) {
            double step = Math.min(STEP * Math.sqrt(covariance.at(j, j)), longest[j]);
            steps[j] = step > 0 ? step : 0;
        }
        // The levels are all moved at once.
        for (int probe = 0; probe < Math.min(theta.length, dense + 1); probe++) {
            for (int side : new int[] {1, -1}) {
                double[] moved = theta.clone();
                for (int j = probe; j < (probe < dense ? probe + 1 : theta.length); j++) {
                    moved[j] += side * steps[j];
                }
                (side > 0 ? above : below).add(prepare.apply(moved));
            }
        }
    }

    /** The derivative in θ_j; 0 where θ_j has no variance. If that is a level, the function must read no other. */
    public double derivative(int j, ToDoubleFunction<T> function) {
        int probe = Math.min(j, dense);
        return steps[j] == 0
                ? 0
                : (function.applyAsDouble(above.get(probe)) - function.applyAsDouble(below.get(probe)))
                        / (2 * steps[j]);
    }

    /** For a θ without levels. */
    public double[] gradient(ToDoubleFunction<T> function) {
        return gradient(function, new double[0]);
    }

    /** Given its derivatives in the levels. */
    public double[] gradient(ToDoubleFunction<T> function, double[] levelSlopes) {
        if (dense + levelSlopes.length != steps.length) {
            throw new IllegalArgumentException("Each level needs a slope");
        }
        return IntStream.range(0, steps.length)
                .mapToDouble(j -> j < dense ? derivative(j, function) : levelSlopes[j - dense])
                .toArray();
    }

    /** The step of a difference in each level. */
    public double[] levelSteps() {
        return Arrays.copyOfRange(steps, dense, steps.length);
    }

    /** For a function with this gradient; NaN where θ has no covariance, or rounding has ruined it. */
    public double variance(double[] gradient) {
        double variance = Vectors.dot(gradient, covariance.times(gradient));
        return variance < 0 ? Double.NaN : variance;
    }
}
