package org.lifefit.core.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import org.lifefit.core.optim.Vectors;

/**
 * What the expected number of failures may be, as equally likely values. Sums are taken value by value: those
 * of independent fleets are in unrelated orders, and those of pooled groups agree in the error that they share.
 *
 * @param evenness the variance that chance adds, as a share of that for units which all have the same chance
 * @param centre the number to expect, where that adds up over fleets; NaN where it is the median
 */
record Scenarios(double units, double evenness, double[] means, double centre) implements Serializable {
    /** With these, a 95% bound on a sum has a Monte Carlo error of a twentieth of a standard deviation. */
    static final int COUNT = 2048;

    /** A value with its probability. */
    record Atom(double mean, double weight) {}

    /** The quantiles of the atoms' distribution, in the given order. */
    static Scenarios of(double units, double evenness, List<Atom> atoms, int[] order) {
        double[] quantiles = quantiles(atoms, COUNT);
        double[] means = new double[COUNT];
        for (int i = 0; i < COUNT; i++) {
            means[order[i]] = quantiles[i];
        }
        return new Scenarios(units, evenness, means, Double.NaN);
    }

    /**
     * One part of a mixture, which has this share of it, as atoms no heavier than a scenario. A heavy atom would be spread only
     * as far as the next atom of another part, and leave steps in the mixture's quantiles.
     */
    static List<Atom> part(List<Atom> atoms, double share) {
        int count = (int) Math.ceil(share * COUNT);
        return Arrays.stream(quantiles(atoms, count))
                .mapToObj(mean -> new Atom(mean, share / count))
                .toList();
    }

    /** At the middles of so many equal shares, each atom being spread toward its neighbours. */
    private static double[] quantiles(List<Atom> atoms, int count) {
        List<Atom> sorted =
                atoms.stream().sorted(Comparator.comparingDouble(Atom::mean)).toList();
        double total = atoms.stream().mapToDouble(Atom::weight).sum();
        double[] means = new double[count];
        double middle = sorted.get(0).weight / 2;
        for (int i = 0, at = 0; i < count; i++) {
            double wanted = total * (i + 0.5) / count;
            while (at + 1 < sorted.size() && middle + gap(sorted, at) < wanted) {
                middle += gap(sorted, at++);
            }
            double share = at + 1 < sorted.size() ? Math.max(0, wanted - middle) / gap(sorted, at) : 0;
            means[i] = sorted.get(at).mean + (share > 0 ? share * (sorted.get(at + 1).mean - sorted.get(at).mean) : 0);
        }
        return means;
    }

    private static double gap(List<Atom> sorted, int at) {
        return (sorted.get(at).weight + sorted.get(at + 1).weight) / 2;
    }

    /** An order that depends on the seed alone. */
    static int[] order(long seed) {
        int[] order = IntStream.range(0, COUNT).toArray();
        MathArrays.shuffle(order, new Well19937c(seed));
        return order;
    }

    Scenarios plus(Scenarios other) {
        double own = Arrays.stream(means).sum();
        double others = Arrays.stream(other.means).sum();
        double[] sums = Vectors.plus(means, 1, other.means);
        double variance = evenness * evenVariance(own, units) + other.evenness * evenVariance(others, other.units);
        double even = evenVariance(own + others, units + other.units);
        return new Scenarios(
                units + other.units, even > 0 ? Math.min(1, variance / even) : 1, sums, centre + other.centre);
    }

    private static double evenVariance(double sum, double units) {
        return sum * Math.max(0, 1 - sum / (COUNT * units));
    }

    double expected() {
        return Double.isNaN(centre) ? sorted()[COUNT / 2] : centre;
    }

    /** The count, over chance as well. Neighbouring values are joined, in the tails less than in the middle. */
    FailureCount count() {
        double[] sorted = sorted();
        List<Atom> atoms = new ArrayList<>();
        for (int from = 0; from < COUNT; ) {
            int to = from + Math.max(1, Math.min(from, COUNT - from) / 8);
            atoms.add(new Atom(sorted[(from + to) / 2], (to - from) / (double) COUNT));
            from = to;
        }
        return new FailureCount(units, evenness, atoms);
    }

    private double[] sorted() {
        double[] sorted = means.clone();
        Arrays.sort(sorted);
        return sorted;
    }
}
