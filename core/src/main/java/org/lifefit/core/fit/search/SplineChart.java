package org.lifefit.core.fit.search;

import org.lifefit.core.model.FreeSpline;
import org.lifefit.core.model.NaturalSpline;
import org.lifefit.core.optim.Vectors;

/**
 * A smooth map from all points onto the coefficients of the splines that rise everywhere, and onto no others. So a
 * search needs no constraint, and a fit on which the constraint binds is an edge like any other.
 *
 * <p>The first coordinate is the spline's value at its middle. Each further one gives a control slope b_i, in units of
 * the start's slope, which is local and well conditioned where the coefficients are neither. Between two knots the
 * slope is a parabola from a_i to a_(i+1), where a_i is a weighted mean of b_(i−1) and b_i, and it is positive just
 * if both ends are and b_i > −√(a_i·a_(i+1)). That is a lower bound on each b given those before it. A softplus keeps
 * b above its bound, and is a straight line away from it.
 */
final class SplineChart {
    /** The least slope anywhere, as a share of the start's: enough to outlast the rounding of the coefficients. */
    private static final double LEAST_SLOPE = 1e-9;

    /** The least height above a bound that is read back from coefficients; a smaller one is their rounding. */
    private static final double LEAST_ROOM = 1e-11;

    private final FreeSpline spline;
    private final NaturalSpline basis;

    /** The coefficients at the point 0, which are a straight line's. */
    private final double[] line;

    /** Row i is the change in the coefficients for a unit of b_i. */
    private final double[][] responses;

    /** For each b_i, what is added to its coordinate so that 0 gives 1. */
    private final double[] offsets;

    SplineChart(FreeSpline spline, double[] start) {
        this.spline = spline;
        this.basis = spline.basis();
        this.line = spline.of(start);
        int count = basis.size() - 1;
        responses = new double[count][];
        offsets = new double[count];
        for (int i = 0; i < count; i++) {
            double[] controls = new double[count];
            controls[i] = line[1];
            responses[i] = basis.coefficients(controls);
            double bound = bound(i, 1, 1).value();
            offsets[i] = bound + inverseSoftplus(1 - bound);
        }
    }

    /** The lower bound on a control slope, with its derivatives in the b and the a before it. */
    private record SlopeBound(double value, double byControl, double bySlope) {
        static final SlopeBound ZERO = new SlopeBound(0, 0, 0);
    }

    /** The weight of b_(i−1) in a_i. */
    private double weight(int i) {
        return i == 0 ? 0 : basis.gap(i) / (basis.gap(i - 1) + basis.gap(i));
    }

    /** The first and last b are the slopes beyond the end knots, and so are positive as well. */
    private SlopeBound bound(int i, double control, double slope) {
        double dip = control < 0 ? control / slope : 0;
        double share = 1 - weight(i);
        double value = (dip - weight(i)) * control / share;
        return i == 0 || (i == offsets.length - 1 && value < 0)
                ? SlopeBound.ZERO
                : new SlopeBound(value, (2 * dip - weight(i)) / share, -dip * dip / share);
    }

    /** The control slopes at a point, each followed by its gradient in the coordinates of the control slopes. */
    private double[][] controls(double[] point) {
        double[][] controls = new double[offsets.length][];
        double[] control = new double[1 + offsets.length];
        double[] slope = control;
        for (int i = 0; i < offsets.length; i++) {
            SlopeBound bound = bound(i, control[0], slope[0]);
            double excess = point[spline.first() + 1 + i] + offsets[i] - bound.value;
            double held = 1 / (1 + Math.exp(excess));
            double[] next = new double[control.length];
            Vectors.addTo(next, held * bound.byControl, control);
            Vectors.addTo(next, held * bound.bySlope, slope);
            next[0] = bound.value + softplus(excess);
            next[1 + i] = 1 / (1 + Math.exp(-excess));
            slope = Vectors.plus(next, weight(i), Vectors.plus(control, -1, next));
            control = next;
            controls[i] = next;
        }
        return controls;
    }

    /** Writes how far the coefficients at the point lie from those at 0. */
    void displace(double[] point, double[] into) {
        double[] moved = new double[basis.size()];
        moved[0] = point[spline.first()];
        double[][] controls = controls(point);
        for (int i = 0; i < controls.length; i++) {
            Vectors.addTo(moved, controls[i][0] - 1 + LEAST_SLOPE, responses[i]);
        }
        System.arraycopy(moved, 0, into, spline.first(), moved.length);
    }

    /** The reverse, in place. A spline that falls gives a point near the edge. */
    void locate(double[] point) {
        double[] moved = spline.of(point);
        double[] controls = basis.controlSlopes(moved);
        point[spline.first()] = basis.derivative(0, moved, basis.middle());
        double control = 0;
        double slope = 0;
        for (int i = 0; i < controls.length; i++) {
            double bound = bound(i, control, slope).value;
            double room = Math.max(LEAST_ROOM, controls[i] / line[1] + 1 - LEAST_SLOPE - bound);
            point[spline.first() + 1 + i] = bound + inverseSoftplus(room) - offsets[i];
            slope = weight(i) * control + (1 - weight(i)) * (bound + room);
            control = bound + room;
        }
    }

    /** Turns a gradient in the coefficients into one in the coordinates, in place. */
    void pullBack(double[] point, double[] gradient) {
        double[] own = spline.of(gradient);
        double[][] controls = controls(point);
        double[] sum = new double[basis.size()];
        for (int i = 0; i < controls.length; i++) {
            Vectors.addTo(sum, Vectors.dot(own, responses[i]), controls[i]);
        }
        System.arraycopy(sum, 1, gradient, spline.first() + 1, controls.length);
    }

    private static double softplus(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }

    private static double inverseSoftplus(double y) {
        return y + Math.log(-Math.expm1(-y));
    }
}
