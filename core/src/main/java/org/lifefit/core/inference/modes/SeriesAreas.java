package org.lifefit.core.inference.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.properties.SeriesLife;

/**
 * What depends on the whole course of the modes' lives: mean lives and eventual shares. Each mode is profiled with the
 * others held, the deviate is split among them, and the answer is that of the lives so found.
 */
final class SeriesAreas {

    /** Multiples of the fitted life's last time, so that a longer life shows as such. */
    private static final double[] BEYOND = {1.3, 2, 3, 5, 10, 30, 100, 1000};

    /** The least share that is told from 0. */
    private static final double LEAST = 1e-300;

    /** A measure of the whole unit on a scale without ends, from each mode's hazard between some times ahead. */
    private interface SteppedMeasure {
        double of(double[] timesAhead, double[][] steps);
    }

    private final List<ModeEvidence> modes;
    private final List<Distribution> fitted;

    SeriesAreas(List<ModeEvidence> modes) {
        this.modes = modes;
        this.fitted = modes.stream().map(ModeEvidence::fitted).toList();
    }

    /** The lower bound, the estimate and the upper bound of the mean life that remains at an age. */
    double[] remainingLife(double age, double critical) {
        ToDoubleFunction<List<Distribution>> mean = lives -> new SeriesLife(lives).meanResidualLife(age);
        List<ModeProfile> first = profiles(fitted, age, mode -> SeriesAreas::logMean);
        double estimate =
                lives(first, new double[modes.size()]).map(mean::applyAsDouble).orElse(Double.NaN);
        double[] ends = {Double.NaN, estimate, Double.NaN};
        for (int side : new int[] {-1, 1}) {
            Optional<List<Distribution>> found = bounding(first, side * critical);
            // One mode matters more once the others are out of its way, so all are profiled again from there.
            Optional<List<Distribution>> again =
                    found.flatMap(held -> bounding(profiles(held, age, mode -> SeriesAreas::logMean), side * critical));
            double furthest = Stream.concat(found.stream(), again.stream())
                    .mapToDouble(lives -> side * mean.applyAsDouble(lives))
                    .filter(value -> !Double.isNaN(value))
                    .max()
                    .orElse(Double.NaN);
            ends[1 + side] = side * (furthest < side * estimate ? side * estimate : furthest);
        }
        return ends;
    }

    /** For each mode, the same three for its share of the units that ever fail. */
    List<double[]> shares(double critical) {
        if (modes.size() == 1) {
            return List.of(new double[] {1, 1, 1});
        }
        // Each mode is followed along its own share alone, which keeps the cost in step with the number of modes.
        List<ModeProfile> profiles =
                profiles(fitted, 0, mode -> (times, steps) -> logOdds(SeriesLife.shares(steps), mode));
        double[] estimates =
                new SeriesLife(lives(profiles, new double[modes.size()]).orElse(fitted)).shares();
        return IntStream.range(0, modes.size())
                .mapToObj(j -> new double[] {
                    Math.min(estimates[j], share(profiles, estimates, j, -critical)),
                    estimates[j],
                    Math.max(estimates[j], share(profiles, estimates, j, critical))
                })
                .toList();
    }

    /** A change in another mode's log odds moves this one's the other way, by the other's part of the remaining failures. */
    private double share(List<ModeProfile> profiles, double[] shares, int mode, double z) {
        List<double[]> gains = new ArrayList<>();
        for (int j = 0; j < shares.length; j++) {
            double[] moves = moves(profiles.get(j), j == mode ? z : -z);
            double part = j == mode ? 1 : Math.min(1, shares[j] / Math.max(LEAST, 1 - shares[mode]));
            double sign = -Math.signum(z);
            gains.add(
                    part == 1
                            ? moves
                            : Arrays.stream(moves)
                                    .map(move -> sign * Math.log1p(part * Math.expm1(sign * move)))
                                    .toArray());
        }
        double[] deviates = DeviateSplit.best(gains, -z);
        deviates[mode] = -deviates[mode];
        return lives(profiles, deviates)
                .map(lives -> new SeriesLife(lives).shares()[mode])
                .orElse(Double.NaN);
    }

    /** For each mode, the profile of a measure while the other modes keep these lives. */
    private List<ModeProfile> profiles(List<Distribution> held, double age, IntFunction<SteppedMeasure> measures) {
        double[] spanned = new SeriesLife(held).timesAhead(age, 2);
        double last = spanned.length == 0 ? 1 : spanned[spanned.length - 1];
        double[] times = DoubleStream.concat(
                        Arrays.stream(spanned), Arrays.stream(BEYOND).map(factor -> factor * last))
                .toArray();
        double[][] steps =
                held.stream().map(life -> SeriesLife.steps(life, age, times)).toArray(double[][]::new);
        return IntStream.range(0, modes.size())
                .mapToObj(j -> modes.get(j).profile(life -> {
                    double[][] changed = steps.clone();
                    changed[j] = SeriesLife.steps(life, age, times);
                    return measures.apply(j).of(times, changed);
                }))
                .toList();
    }

    private static Optional<List<Distribution>> bounding(List<ModeProfile> profiles, double z) {
        return lives(
                profiles,
                DeviateSplit.best(
                        profiles.stream().map(profile -> moves(profile, z)).toList(), z));
    }

    /** How far the measure moves from its centre, in the direction of z. */
    private static double[] moves(ModeProfile profile, double z) {
        return Arrays.stream(DeviateSplit.readings(profile::rough, z))
                .map(value -> value == profile.centre() ? 0 : Math.signum(z) * (value - profile.centre()))
                .toArray();
    }

    private static Optional<List<Distribution>> lives(List<ModeProfile> profiles, double[] deviates) {
        List<Distribution> lives = IntStream.range(0, deviates.length)
                .mapToObj(j -> profiles.get(j).life(deviates[j]))
                .flatMap(Optional::stream)
                .toList();
        return lives.size() == deviates.length ? Optional.of(lives) : Optional.empty();
    }

    /** With the hazard constant within each step, and nothing after the last. */
    private static double logMean(double[] times, double[][] steps) {
        double mean = 0;
        double running = 1;
        for (int k = 0; k < times.length; k++) {
            double hazard = 0;
            for (double[] mode : steps) {
                hazard += mode[k];
            }
            double failing = -Math.expm1(-hazard);
            mean += running * (times[k] - (k == 0 ? 0 : times[k - 1])) * (hazard > 0 ? failing / hazard : 1);
            running *= 1 - failing;
        }
        return Math.log(mean);
    }

    private static double logOdds(double[] shares, int mode) {
        double others = IntStream.range(0, shares.length)
                .filter(j -> j != mode)
                .mapToDouble(j -> shares[j])
                .sum();
        return Math.log(Math.max(LEAST, shares[mode])) - Math.log(Math.max(LEAST, others));
    }
}
