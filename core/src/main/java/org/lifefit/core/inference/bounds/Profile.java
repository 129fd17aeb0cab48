package org.lifefit.core.inference.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.optim.EarlyStopping;
import org.lifefit.core.optim.Minimum;
import org.lifefit.core.optim.Objective;

/**
 * The profile likelihood of one quantity. Not safe for use by several threads.
 *
 * <p>A quadratic penalty draws the quantity toward a target while the likelihood is maximised. Wherever the two balance, the
 * likelihood is the highest there is at that value of the quantity, so every solution lies exactly on the profile, even
 * though it falls a little short of its target.
 */
public final class Profile {
    private static final double STIFFNESS = 50;
    private static final int OUTWARD_STEPS = 40;
    private static final int REFINEMENTS = 30;
    private static final double TOLERANCE = 1e-4;
    /** The quantity, which can be slow to find for absurd parameters, is not looked at this far below the maximum. */
    private static final double HOPELESS_DROP = 500;

    private static final int CURVE_POINTS_A_SIDE = 12;

    /**
     * A point of the profile.
     *
     * @param value the quantity, on its scale without ends
     * @param drop how far the log-likelihood is below the estimate's
     */
    public record ProfilePoint(double value, double drop, double[] position) {
        /** The square root of the likelihood-ratio statistic, which is nearly linear in the value. */
        double root() {
            return Math.sqrt(2 * Math.max(0, drop));
        }
    }

    private final Objective surface;
    private final Quantity quantity;
    private final Whitened coordinates;
    private final double minimum;
    private final ProfilePoint top;
    private final double spread;
    /** The least drop seen where the quantity is minus infinity, and where it is plus infinity. */
    private final double[] dropAtInfinity = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

    /** For an estimate with at least one parameter, and its minus log-likelihood. */
    public Profile(Estimate estimate, Objective surface, Quantity quantity) {
        this.surface = surface;
        this.quantity = quantity;
        coordinates = new Whitened(estimate);
        double[] origin = new double[coordinates.size()];
        minimum = surface.evaluate(coordinates.theta(origin), new double[origin.length]);
        top = new ProfilePoint(quantity.at(coordinates.theta(origin)), 0, origin);
        spread = Math.sqrt(Arrays.stream(coordinates.gradient(quantity, origin))
                .map(g -> g * g)
                .sum());
    }

    /**
     * The two values, on the scale without ends, at which the likelihood ratio reaches the critical value. One is
     * infinite where the profile never falls that far, and NaN where it could not be followed.
     */
    public double[] ends(double level) {
        if (!(Double.isFinite(top.value() + spread + minimum) && spread > 0)) {
            return new double[] {Double.NaN, Double.NaN};
        }
        double critical = StandardNormal.critical(level);
        double step = Math.min(spread * critical / 2, Math.max(1, Math.abs(top.value())));
        return new double[] {outward(top, top, -step, critical), outward(top, top, step, critical)};
    }

    /** Points in ascending order, from a little below the lower of the {@link #ends} to a little above the upper. */
    public List<ProfilePoint> curve(double[] ends) {
        List<ProfilePoint> points = new ArrayList<>(List.of(top));
        for (int side = 0; side < 2; side++) {
            double reach = Double.isFinite(ends[side])
                    ? 1.2 * (ends[side] - top.value())
                    : (2 * side - 1) * Math.min(4 * spread, 10);
            ProfilePoint earlier = top;
            ProfilePoint last = top;
            for (int i = 1; i <= CURVE_POINTS_A_SIDE && Math.abs(reach) > 0; i++) {
                ProfilePoint next =
                        toward(top.value() + reach * i / CURVE_POINTS_A_SIDE, Math.abs(reach) / 4, earlier, last);
                if (!(Double.isFinite(next.drop()) && (next.value() - last.value()) * reach > 0)) {
                    break;
                }
                points.add(next);
                earlier = last;
                last = next;
            }
        }
        points.sort(Comparator.comparingDouble(ProfilePoint::value));
        return points;
    }

    /** Walks on from two points inside the interval, in the direction of the first step. */
    private double outward(ProfilePoint first, ProfilePoint second, double firstStep, double critical) {
        ProfilePoint earlier = first;
        ProfilePoint inside = second;
        double side = Math.signum(firstStep);
        double step = Math.abs(firstStep);
        for (int i = 0; i < OUTWARD_STEPS; i++) {
            ProfilePoint next = toward(inside.value() + side * step, step, earlier, inside);
            double moved = side * (next.value() - inside.value());
            if (2 * dropAtInfinity[side < 0 ? 0 : 1] < critical * critical) {
                return side * Double.POSITIVE_INFINITY;
            }
            if (next.root() >= critical && Double.isFinite(next.drop()) && moved > 0) {
                return refine(inside, next, critical);
            }
            if (!(Double.isFinite(next.drop()) && moved > step / 10)) {
                step /= 4;
                if (step < TOLERANCE * Math.min(1, spread)) {
                    break;
                }
                continue;
            }
            double rise = next.root() - inside.root();
            if (Math.abs(next.drop() - inside.drop()) < 1e-6 && moved > Math.min(4 * spread, 10)) {
                return side * Double.POSITIVE_INFINITY;
            }
            step = moved * (rise > 0 ? Math.min(2, 0.05 + 1.1 * (critical - next.root()) / rise) : 2);
            earlier = inside;
            inside = next;
        }
        return stopped(inside, side);
    }

    /** Where the profile cannot be followed further: the end of the range if it has all but reached it, or else NaN. */
    private double stopped(ProfilePoint last, double side) {
        double reached = quantity.natural(last.value());
        double estimate = quantity.natural(top.value());
        double edge = quantity.natural(side * Double.POSITIVE_INFINITY);
        boolean atEdge = Double.isFinite(edge)
                ? Math.abs(reached - edge) <= 1e-6 * Math.abs(estimate - edge)
                : Math.abs(reached) > 1e6 * Math.max(1, Math.abs(estimate));
        return atEdge ? side * Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** Narrows a bracket by interpolation, with a bisection whenever the same end has moved twice. */
    private double refine(ProfilePoint firstInside, ProfilePoint firstOutside, double critical) {
        ProfilePoint inside = firstInside;
        ProfilePoint outside = firstOutside;
        double width = Math.abs(outside.value() - top.value()) / 4;
        int streak = 0;
        for (int i = 0; i < REFINEMENTS; i++) {
            double span = outside.value() - inside.value();
            double rise = outside.root() - inside.root();
            double share = (critical - inside.root()) / rise;
            if (Math.min(share, 1 - share) * rise < TOLERANCE || Math.abs(span) < 1e-7 * width) {
                break;
            }
            share = Math.abs(streak) > 2 ? 0.5 : share;
            width = Math.min(width, 4 * Math.abs(span));
            // The target must overshoot by the profile's slope over its stiffness.
            double overshoot = (inside.root() + share * rise) * rise / span * width * width / STIFFNESS;
            ProfilePoint next = toward(inside.value() + share * span + overshoot, width, outside, inside);
            if (!(Double.isFinite(next.drop()) && (next.value() - inside.value()) / span > 0)) {
                width /= 4;
                streak = 3;
            } else if (next.root() < critical) {
                streak = Math.max(streak, 0) + 1;
                if ((next.value() - outside.value()) / span >= 0) {
                    // The outer point was a lesser optimum, so the search goes on from here.
                    return outward(inside, next, span, critical);
                }
                inside = next;
            } else {
                streak = Math.min(streak, 0) - 1;
                outside = (next.value() - outside.value()) / span < 0 ? next : outside;
            }
        }
        if (Math.min(critical - inside.root(), outside.root() - critical) > 100 * TOLERANCE) {
            return stopped(inside, Math.signum(outside.value() - top.value())); // A cliff, where numbers run out.
        }
        return inside.value()
                + (outside.value() - inside.value()) * (critical - inside.root()) / (outside.root() - inside.root());
    }

    /** Balances the likelihood against a quadratic penalty of this width, starting at {@code last} or on the line through both. */
    private ProfilePoint toward(double target, double width, ProfilePoint earlier, ProfilePoint last) {
        Objective penalised = penalised(target, STIFFNESS / (width * width));
        double[] scratch = new double[coordinates.size()];
        double[] start = last.position();
        if (earlier.value() != last.value()) {
            double share = (target - last.value()) / (last.value() - earlier.value());
            double[] ahead = new double[start.length];
            Arrays.setAll(ahead, i -> last.position()[i] + share * (last.position()[i] - earlier.position()[i]));
            start = penalised.evaluate(ahead, scratch) < penalised.evaluate(start, scratch) ? ahead : start;
        }
        Minimum found = EarlyStopping.minimise(penalised, start);
        Optional<Minimum> inner =
                coordinates.offEdge(found.point()).map(point -> EarlyStopping.minimise(penalised, point));
        if (inner.isPresent() && inner.get().value() < found.value()) {
            found = inner.get();
        }
        double[] theta = coordinates.theta(found.point());
        return new ProfilePoint(quantity.at(theta), surface.evaluate(theta, scratch) - minimum, found.point());
    }

    private Objective penalised(double target, double stiffness) {
        return (point, gradient) -> {
            double[] theta = coordinates.theta(point);
            double[] inTheta = new double[theta.length];
            double drop = surface.evaluate(theta, inTheta) - minimum;
            double stretch = Math.abs(drop) < HOPELESS_DROP ? quantity.at(theta) - target : Double.NaN;
            if (Double.isInfinite(stretch)) {
                int side = stretch < 0 ? 0 : 1;
                dropAtInfinity[side] = Math.min(dropAtInfinity[side], drop);
            }
            if (!Double.isFinite(stretch)) {
                return Double.POSITIVE_INFINITY;
            }
            double[] ofDrop = coordinates.gradient(inTheta);
            double[] ofQuantity = coordinates.gradient(quantity, point);
            Arrays.setAll(gradient, i -> ofDrop[i] + stiffness * stretch * ofQuantity[i]);
            return Arrays.stream(gradient).allMatch(Double::isFinite)
                    ? drop + stiffness * stretch * stretch / 2
                    : Double.POSITIVE_INFINITY;
        };
    }
}
