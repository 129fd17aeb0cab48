package org.lifefit.core.inference.bounds;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lifefit.core.StandardNormal;

/**
 * The confidence that a quantity lies below each value: Φ of the signed root of its profile likelihood. Over several
 * models it is their weighted mean, the model-averaged tail area of Fletcher and Turek (2012).
 */
public final class TailArea {
    private static final int MOST_REFINEMENTS = 8;

    /** The error in the root at which a bound is settled, which is about that share of a standard error. */
    private static final double SETTLED = 1e-4;

    /** Units of length. No profile is followed so far, so a tail that has not thinned by then never does. */
    private static final double ENDLESS = 2000;

    private final List<? extends SignedRoot> profiles;
    private final double[] weights;

    /** The weights add up to 1. */
    public TailArea(List<? extends SignedRoot> profiles, double[] weights) {
        this.profiles = profiles;
        this.weights = weights;
    }

    public static TailArea of(SignedRoot only) {
        return new TailArea(List.of(only), new double[] {1});
    }

    /** The value at which the area is Φ(z): infinite if there is none, and NaN if it could not be followed there. */
    public double bound(double z) {
        double value = rough(z);
        for (int round = 0; round < MOST_REFINEMENTS && Double.isFinite(value); round++) {
            double error = 0;
            for (int m = 0; m < weights.length; m++) {
                double before = profiles.get(m).root(value);
                // How much this model's root moves that of the mean.
                double influence = weights[m] * Math.exp((z * z - before * before) / 2);
                if (influence > 100 * SETTLED && profiles.get(m).refine(value).isPresent()) {
                    error += influence * Math.abs(profiles.get(m).root(value) - before);
                }
            }
            value = rough(z);
            if (error < 10 * SETTLED) {
                break;
            }
        }
        return weights.length == 1 && Double.isFinite(value) && profiles.get(0).lost(value) ? Double.NaN : value;
    }

    /** The same, between the points of the profiles that are found on the way. */
    public double rough(double z) {
        Optional<SignedRoot> lead = IntStream.range(0, weights.length)
                .boxed()
                .filter(m -> Double.isFinite(profiles.get(m).start()))
                .max(Comparator.comparingDouble(
                        m -> Double.isFinite(profiles.get(m).top()) ? weights[m] : 0))
                .<SignedRoot>map(profiles::get);
        if (lead.isEmpty()) {
            return Double.NaN;
        }
        double target = weights.length == 1 ? z : StandardNormal.cdf(z);
        double start = lead.get().start();
        int side = area(start) > target ? -1 : 1;
        double inside = start;
        double outside = start + side * lead.get().spread() / 2;
        while (side * (area(outside) - target) < 0) {
            if (Math.abs(outside - start) > ENDLESS * lead.get().unit()) {
                boolean lost = weights.length == 1 && lead.get().lost(outside);
                return lost ? Double.NaN : side * Double.POSITIVE_INFINITY;
            }
            double stride = 1.3 * (outside - inside);
            inside = outside;
            outside += stride;
        }
        for (int halving = 0; halving < 24; halving++) {
            double middle = (inside + outside) / 2;
            if (side * (area(middle) - target) < 0) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    /** For one model, the root itself, which orders values the same way. */
    private double area(double value) {
        if (weights.length == 1) {
            return profiles.get(0).root(value);
        }
        double area = 0;
        for (int m = 0; m < weights.length; m++) {
            area += weights[m] * StandardNormal.cdf(profiles.get(m).root(value));
        }
        return area;
    }
}
