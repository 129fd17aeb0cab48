package org.lifefit.core.model;

import java.util.Arrays;
import java.util.List;
import org.lifefit.core.formula.Expr;

/**
 * The natural cubic splines on some knots, in the basis of Royston and Parmar (Statistics in Medicine, 2002):
 * s(x) = γ0 + γ1·x + Σ γ(j+1)·[(x − k_j)₊³ − λ_j·(x − k_min)₊³ − (1 − λ_j)·(x − k_max)₊³], over the inner knots k_j,
 * where λ_j = (k_max − k_j)/(k_max − k_min). Beyond the end knots s is a straight line.
 */
public final class NaturalSpline {
    /** The least slope of a spline, and an x at which it has it. */
    public record LeastSlope(double slope, double at) {}

    private final double[] knots;
    private final int last;

    /** The knots ascend, and include both ends. There are as many coefficients. */
    NaturalSpline(double[] knots) {
        this.knots = knots;
        this.last = knots.length - 1;
    }

    public int size() {
        return knots.length;
    }

    /** The distance from a knot to the next. */
    public double gap(int knot) {
        return knots[knot + 1] - knots[knot];
    }

    /** The mean of the knots. */
    public double middle() {
        return Arrays.stream(knots).average().orElseThrow();
    }

    private double lambda(int j) {
        return (knots[last] - knots[j]) / (knots[last] - knots[0]);
    }

    /** The cubes are taken only between the end knots, since beyond them they would cancel and leave rounding. */
    Ramp of(Ramp x, List<Expr> gamma) {
        Expr zero = x.value().constant(0);
        Expr within = x.value()
                .plus(-knots[0])
                .ifNegative(x.value().constant(knots[0]), x.value().atMost(knots[last]));
        Expr fromFirst = within.plus(-knots[0]);
        Expr value = gamma.get(0).plus(gamma.get(1).times(within));
        Expr slope = gamma.get(1);
        for (int j = 1; j < last; j++) {
            Expr past = within.plus(-knots[j]).ifNegative(zero, within.plus(-knots[j]));
            Expr squares = past.square().minus(fromFirst.square().times(lambda(j)));
            Expr cubes = past.square()
                    .times(past)
                    .minus(fromFirst.square().times(fromFirst).times(lambda(j)));
            value = value.plus(gamma.get(j + 1).times(cubes));
            slope = slope.plus(gamma.get(j + 1).times(3).times(squares));
        }
        return new Ramp(
                value.plus(slope.times(x.value().minus(within))), x.logSlope().plus(slope.log()));
    }

    /** The derivative of order 0, 1 or 2, at an x between the end knots. */
    public double derivative(int order, double[] gamma, double x) {
        double sum = order == 0 ? gamma[0] + gamma[1] * x : order == 1 ? gamma[1] : 0;
        for (int j = 1; j < last; j++) {
            sum += gamma[j + 1] * (cube(order, x - knots[j]) - lambda(j) * cube(order, x - knots[0]));
        }
        return sum;
    }

    private static double cube(int order, double x) {
        return x <= 0 ? 0 : order == 0 ? x * x * x : order == 1 ? 3 * x * x : 6 * x;
    }

    /** About the most that the spline moves between its end knots for a unit of one coefficient. */
    public double reach(int coefficient) {
        double[] unit = new double[knots.length];
        unit[coefficient] = 1;
        return Math.max(Math.abs(derivative(0, unit, knots[0])), Math.abs(derivative(0, unit, knots[last])));
    }

    /** Over all x. The slope is a parabola between two knots, so it is least at a knot or at a vertex. */
    public LeastSlope leastSlope(double[] gamma) {
        LeastSlope least = new LeastSlope(gamma[1], knots[0]);
        for (int i = 0; i < last; i++) {
            double from = derivative(2, gamma, knots[i]);
            double to = derivative(2, gamma, knots[i + 1]);
            double x = from < 0 && to > 0 ? knots[i] + gap(i) * from / (from - to) : knots[i + 1];
            double slope = derivative(1, gamma, x);
            least = slope < least.slope() ? new LeastSlope(slope, x) : least;
        }
        return least;
    }

    /** The rise from the first knot to the last, over the distance between them. */
    public double meanSlope(double[] gamma) {
        return (derivative(0, gamma, knots[last]) - derivative(0, gamma, knots[0])) / (knots[last] - knots[0]);
    }

    /**
     * The slope's coefficients as a quadratic B-spline, one for each gap: there the slope's tangents at the two knots
     * meet at this height.
     */
    public double[] controlSlopes(double[] gamma) {
        double[] controls = new double[last];
        Arrays.setAll(controls, i -> derivative(1, gamma, knots[i]) + gap(i) / 2 * derivative(2, gamma, knots[i]));
        return controls;
    }

    /** The coefficients of the spline that has these {@link #controlSlopes} and is 0 at the {@link #middle}. */
    public double[] coefficients(double[] controls) {
        double[] second = new double[knots.length];
        for (int i = 1; i < last; i++) {
            second[i] = 2 * (controls[i] - controls[i - 1]) / (gap(i - 1) + gap(i));
        }
        double[] gamma = new double[knots.length];
        gamma[1] = controls[0];
        for (int j = 1; j < last; j++) {
            gamma[j + 1] = ((second[j + 1] - second[j]) / gap(j) - (second[j] - second[j - 1]) / gap(j - 1)) / 6;
        }
        gamma[0] = -derivative(0, gamma, middle());
        return gamma;
    }
}
