package org.lifefit.core.inference.modes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lifefit.core.model.Roots;
import org.lifefit.core.properties.SeriesLife;

/** The cumulative hazard of some modes together, and the B-lives that follow from it, at any normal deviate. */
final class SeriesHazard {
    /** The rise in the steepest mode's ln H from one age of the lattice to the next. */
    private static final double RISE = 0.25;

    /** The shortest step of the lattice, in ln t. */
    private static final double FINEST = 0.002;

    /** In ln t. A B-life a hundred million times beyond the data is as good as infinite, or 0. */
    private static final double REMOTE = 18.5;

    /** A deviate so small that only a mode which the data leave open moves with it. */
    private static final double NUDGE = 0.1;

    /** With more than this share of the hazard arbitrary, an answer is no estimate. */
    private static final double NEGLIGIBLE = 0.01;

    /**
     * The ages at which profiles are taken, so that every question and every set of modes can share them.
     *
     * @param origin the log of the longest time
     * @param step in ln t
     */
    record AgeLattice(double origin, double step) {
        static AgeLattice of(List<ModeEvidence> modes, double longest) {
            double narrowest = modes.stream()
                    .map(ModeEvidence::fitted)
                    .mapToDouble(life -> Math.log(life.quantile(0.5 * life.mass()) / life.quantile(0.2 * life.mass())))
                    .filter(width -> width > 0)
                    .reduce(1, Math::min);
            return new AgeLattice(Math.log(longest), Math.max(FINEST, RISE * narrowest));
        }

        double age(double place) {
            return Math.exp(origin + place * step);
        }
    }

    private final List<ModeEvidence> modes;
    private final AgeLattice lattice;
    final SeriesLife fitted;

    SeriesHazard(List<ModeEvidence> modes, AgeLattice lattice) {
        this.modes = modes;
        this.lattice = lattice;
        this.fitted = new SeriesLife(modes.stream().map(ModeEvidence::fitted).toList());
    }

    /** The hazard up to an age; NaN if a profile could not be followed so far. */
    double at(double age, double z) {
        List<ModeProfile> profiles =
                modes.stream().map(mode -> mode.logHazard(age)).toList();
        double[] deviates = z == 0
                ? new double[modes.size()]
                : DeviateSplit.best(
                        profiles.stream()
                                .map(profile -> Arrays.stream(DeviateSplit.readings(profile::rough, z))
                                        .map(log -> Math.signum(z) * ModeEvidence.hazard(log))
                                        .toArray())
                                .toList(),
                        z);
        return IntStream.range(0, deviates.length)
                .mapToDouble(j -> ModeEvidence.hazard(profiles.get(j).bound(deviates[j])))
                .sum();
    }

    /** Whether the data determine it, but for a negligible part. */
    boolean determined(double age) {
        double open = modes.stream()
                .filter(mode -> !mode.determined(age))
                .mapToDouble(mode -> ModeEvidence.hazard(mode.logHazard(age).rough(NUDGE)))
                .sum();
        return open == 0 || open <= NEGLIGIBLE * at(age, 0);
    }

    /** The age at which the hazard at this deviate has made a share fail. */
    double life(double share, double z) {
        double start = fitted.quantile(share);
        if (z == 0 && modes.stream().allMatch(ModeEvidence::oneModel)) {
            return start;
        }
        double level = Math.log(-Math.log1p(-share));
        int furthest = (int) (REMOTE / lattice.step);
        int place = Double.isFinite(start)
                ? (int) Math.max(
                        -furthest, Math.min(furthest, Math.rint((Math.log(start) - lattice.origin) / lattice.step)))
                : 0;
        NavigableMap<Integer, Double> under = new TreeMap<>();
        NavigableMap<Integer, Double> over = new TreeMap<>();
        for (int tries = 0; ; tries++) {
            double miss = Math.log(at(lattice.age(place), z)) - level;
            if (Double.isNaN(miss)) {
                return miss;
            }
            (miss < 0 ? under : over).put(place, miss);
            if (under.isEmpty() || over.isEmpty()) {
                int side = miss < 0 ? 1 : -1;
                if (side * place >= furthest) {
                    return side > 0 ? Double.POSITIVE_INFINITY : 0;
                }
                place = (int) Math.max(
                        -furthest,
                        Math.min(furthest, place + side * stride(side > 0 ? under.descendingMap() : over, tries)));
            } else if (over.firstKey() - under.lastKey() > 1) {
                place = between(under.lastEntry(), over.firstEntry(), tries);
            } else {
                return interpolated(
                        under.lastKey(),
                        under.lastEntry().getValue() + level,
                        over.firstEntry().getValue() + level,
                        level,
                        z);
            }
        }
    }

    /** How many places to go on from the first of these misses, by the secant or else the fitted slope. */
    private double stride(NavigableMap<Integer, Double> misses, int tries) {
        Map.Entry<Integer, Double> last = misses.firstEntry();
        Map.Entry<Integer, Double> before = misses.higherEntry(last.getKey());
        double slope = before == null
                ? logFitted(last.getKey() + 1) - logFitted(last.getKey())
                : (last.getValue() - before.getValue()) / (last.getKey() - before.getKey());
        double wanted = Math.abs(last.getValue()) / slope;
        double longest = Math.pow(2, tries) / lattice.step;
        return Math.ceil(wanted > 0 ? Math.min(longest, Math.max(wanted, Math.pow(2, tries - 2))) : longest);
    }

    /** By false position, and by halves on every third try, in case that crawls. */
    private static int between(Map.Entry<Integer, Double> under, Map.Entry<Integer, Double> over, int tries) {
        double share = under.getValue() / (under.getValue() - over.getValue());
        int gap = over.getKey() - under.getKey();
        double places = gap * (share > 0 && (tries < 5 || tries % 3 != 0) ? share : 0.5);
        return under.getKey() + (int) Math.max(1, Math.min(gap - 1, Math.rint(places)));
    }

    /** What is interpolated is the distance from the fitted curve, so the error shrinks with the interval. */
    private double interpolated(int place, double logBefore, double logAfter, double level, double z) {
        double before = logBefore - logFitted(place);
        double after = logAfter - logFitted(place + 1);
        if (!Double.isFinite(logBefore + logAfter)) {
            return lattice.age(place + 0.5 - Math.signum(z) / 2);
        }
        double share = Double.isFinite(before + after)
                ? Roots.lastWhere(
                        part -> part < 1 && logFitted(place + part) + before + part * (after - before) < level)
                : (level - logBefore) / (logAfter - logBefore);
        return lattice.age(place + share);
    }

    private double logFitted(double place) {
        return Math.log(fitted.cumulativeHazard(lattice.age(place)));
    }
}
