package org.lifefit.core.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.data.Block;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.properties.SeriesLife;
import org.lifefit.core.regression.Regression;

/**
 * Turns the modes' hazards into the failures that each causes among some units: the integral of its hazard times the
 * chance of having survived all of them. Hazards are held unit by unit, and step by step within a unit.
 */
final class Incidence {
    /** A step is halved while its share of the failures, times its hazard, exceeds this. A mode's share then errs by far less. */
    private static final double FINE = 1e-3;

    private static final int MOST_HALVINGS = 48;

    /** A hazard that keeps ratios defined where a model gives none. */
    private static final double LEAST = 1e-100;

    /** The relative difference at which two counts agree. */
    private static final double SAME = 1e-10;

    private static final int MOST_NEWTON_STEPS = 50;

    private final RunningUnit[] fleet;
    private final Cover cover;
    private final double[] counts;
    private final double[] ends;
    private final double[] times;

    /** The typical units stand for so many. The steps are chosen to suit these lives, one for each mode. */
    Incidence(List<Block> typical, double units, double[] ends, Cover cover, List<Regression> modes) {
        this.cover = cover;
        double weight = units / typical.stream().mapToDouble(Block::units).sum();
        this.fleet = typical.stream()
                .flatMap(block -> IntStream.range(0, block.rows())
                        .mapToObj(i -> new RunningUnit(block.times()[i], block.covariatesOf(i), block.course(i))))
                .toArray(RunningUnit[]::new);
        this.counts = typical.stream()
                .flatMapToDouble(block -> IntStream.range(0, block.rows()).mapToDouble(i -> weight * block.count(i)))
                .toArray();

        this.ends = ends;
        this.times = steps(modes);
    }

    private double[] steps(List<Regression> modes) {
        double[] cuts = ends;
        while (cuts.length < ends.length + MOST_HALVINGS) {
            double[] coarse = cuts;
            double[] doubts = doubts(modes, coarse);
            double least = Math.max(FINE, Vectors.largest(doubts) / 4);
            double[] middles = IntStream.range(0, coarse.length)
                    .filter(k -> doubts[k] > least)
                    .mapToDouble(k -> (coarse[k] + (k == 0 ? 0 : coarse[k - 1])) / 2)
                    .toArray();
            if (middles.length == 0) {
                break;
            }
            cuts = DoubleStream.concat(Arrays.stream(coarse), Arrays.stream(middles))
                    .sorted()
                    .toArray();
        }
        return cuts;
    }

    /** For each step, its share of the failures, each weighted by the hazard that its unit has there. */
    private double[] doubts(List<Regression> modes, double[] cuts) {
        double[] all = new double[fleet.length * cuts.length];
        modes.forEach(mode -> Vectors.addTo(all, 1, hazards(mode, cuts)));
        double[] doubts = new double[cuts.length];
        double failures = 0;
        for (int i = 0; i < fleet.length; i++) {
            double running = counts[i];
            for (int k = 0; k < cuts.length; k++) {
                double chance = -Math.expm1(-all[i * cuts.length + k]);
                doubts[k] += running * chance * chance;
                failures += running * chance;
                running *= 1 - chance;
            }
        }
        return Vectors.plus(new double[cuts.length], 1 / failures, doubts);
    }

    double[] hazards(Regression mode) {
        return hazards(mode, times);
    }

    private double[] hazards(Regression mode, double[] cuts) {
        return IntStream.range(0, fleet.length)
                .mapToObj(i -> SeriesLife.steps(
                        mode.of(fleet[i].covariates()),
                        cover.started(fleet[i]).ageUnder(mode),
                        Arrays.stream(cuts)
                                .map(cut -> cover.exposure(fleet[i].age(), cut))
                                .toArray()))
                .flatMapToDouble(Arrays::stream)
                .map(hazard -> hazard + LEAST)
                .toArray();
    }

    /** The failures that a mode would cause, were it the only one. */
    double alone(double[] hazards) {
        double[] totals = totals(hazards);
        return IntStream.range(0, totals.length)
                .mapToDouble(i -> -counts[i] * Math.expm1(-totals[i]))
                .sum();
    }

    /** What to multiply its hazards by for those to be so many. */
    double factor(double[] hazards, double failures) {
        if (Math.abs(alone(hazards) - failures) <= SAME * failures) {
            return 1; // Where every unit fails, many factors would do.
        }
        double[] totals = totals(hazards);
        double factor = 0;
        for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
            double missing = failures;
            double slope = 0;
            for (int i = 0; i < totals.length; i++) {
                double chance = -Math.expm1(-factor * totals[i]);
                missing -= counts[i] * chance;
                slope += counts[i] * totals[i] * (1 - chance);
            }
            if (!(missing > SAME * failures && slope > 0)) {
                break;
            }
            factor += missing / slope;
        }
        return factor;
    }

    private double[] totals(double[] hazards) {
        return IntStream.range(0, fleet.length)
                .mapToDouble(i -> Arrays.stream(hazards, i * times.length, (i + 1) * times.length)
                        .sum())
                .toArray();
    }

    /** For each mode and then for all, the failures by the end of each period, and then within each. */
    double[][] failures(double[][] modes) {
        double[][] steps = new double[modes.length][times.length];
        for (int i = 0, cell = 0; i < fleet.length; i++) {
            double running = counts[i];
            for (int k = 0; k < times.length; k++, cell++) {
                double hazard = 0;
                for (double[] mode : modes) {
                    hazard += mode[cell];
                }
                double failing = -running * Math.expm1(-hazard);
                for (int j = 0; j < modes.length && hazard > 0; j++) {
                    steps[j][k] += failing * modes[j][cell] / hazard;
                }
                running -= failing;
            }
        }
        double[][] failures = new double[modes.length + 1][2 * ends.length];
        for (int j = 0; j < modes.length; j++) {
            double sum = 0;
            for (int k = 0, period = 0; k < times.length; k++) {
                sum += steps[j][k];
                failures[j][period] = sum;
                failures[j][ends.length + period] += steps[j][k];
                period += times[k] >= ends[period] && period + 1 < ends.length ? 1 : 0;
            }
            Vectors.addTo(failures[modes.length], 1, failures[j]);
        }
        return failures;
    }

    /** For each mode and then for all, the variance that chance adds, as a share of that for units which are all alike. */
    double[] evenness(double[][] modes) {
        double[][] totals = Arrays.stream(modes).map(this::totals).toArray(double[][]::new);
        double[] all = new double[fleet.length];
        Arrays.stream(totals).forEach(mode -> Vectors.addTo(all, 1, mode));
        double units = Arrays.stream(counts).sum();
        return Stream.concat(Arrays.stream(totals), Stream.of(all))
                .mapToDouble(own -> {
                    double expected = 0;
                    double variance = 0;
                    for (int i = 0; i < all.length; i++) {
                        double chance = all[i] > 0 ? -Math.expm1(-all[i]) * own[i] / all[i] : 0;
                        expected += counts[i] * chance;
                        variance += counts[i] * chance * (1 - chance);
                    }
                    return new Forecast(units, expected, variance, 0).evenness();
                })
                .toArray();
    }
}
