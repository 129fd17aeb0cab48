package org.lifefit.core.properties;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Range;
import org.lifefit.core.model.Splines;
import org.lifefit.core.model.Spread;
import org.lifefit.core.optim.Vectors;

/** A family's log odds as a function of its unconstrained parameters, at some of its ordinary members. */
record FamilyCurves(Model family) {
    private static final long SEED = 0xFA3117L;
    /** A curve is looked at where its log odds take so many even steps out to this size. */
    private static final int POINTS = 40;

    private static final double WIDEST = 7;

    /** Seeded values of θ, within this reach of the start for lifetimes near 1. */
    List<double[]> members(int count, double reach) {
        SplittableRandom random = new SplittableRandom(SEED);
        return Stream.generate(() -> family.free().stream()
                        .mapToDouble(parameter -> {
                            double start = parameter.range().unconstrain(parameter.start(Spread.STANDARD));
                            return (Double.isFinite(start) ? start : -1) + random.nextDouble(-reach, reach);
                        })
                        .toArray())
                .limit(count)
                .toList();
    }

    double[] values(double[] theta) {
        double[] values = new double[theta.length];
        Arrays.setAll(values, j -> {
            Range range = family.free().get(j).range();
            return range.constrain(Math.max(range.smallestTheta(), Math.min(range.largestTheta(), theta[j])));
        });
        return values;
    }

    Distribution at(double[] theta) {
        return Splines.mayDip(family, values(theta));
    }

    /** Times that span a member. */
    double[] times(double[] theta) {
        Distribution member = at(theta);
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> WIDEST * (2.0 * i / (POINTS - 1) - 1))
                .map(logOdds -> member.quantile(member.mass() / (1 + Math.exp(-logOdds))))
                .filter(time -> Math.abs(time) < 1e100
                        && time > member.lowerBound() + 0.01 * Math.max(1e-100, member.lowerBound()))
                .toArray();
    }

    double[] logOdds(double[] theta, double[] times) {
        return Arrays.stream(times).map(at(theta)::logOdds).toArray();
    }

    /** For each parameter, the derivatives of those log odds, by differences of the fourth order. */
    double[][] slopes(double[] theta, double[] times, double step) {
        double[][] slopes = new double[theta.length][times.length];
        for (int j = 0; j < theta.length; j++) {
            for (int away : new int[] {-2, -1, 1, 2}) {
                double[] moved = theta.clone();
                moved[j] += away * step;
                Vectors.addTo(
                        slopes[j],
                        (Math.abs(away) == 1 ? 8.0 * away : -away / 2.0) / (12 * step),
                        logOdds(moved, times));
            }
        }
        return slopes;
    }
}
