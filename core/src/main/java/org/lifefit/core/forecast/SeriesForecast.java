package org.lifefit.core.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.inference.bounds.DeltaMethod;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Regression;

/** The failures to come of units that have independent modes: those of each mode that has a fit, and then of all. */
final class SeriesForecast {
    /** Joint draws of the modes. They are stratified in each, so a mode that dominates adds no Monte Carlo error. */
    private static final int DRAWS = Scenarios.COUNT / 2;

    /**
     * One thing that a mode may do.
     *
     * @param alone the failures that it would cause were it the only mode
     * @param scatter for each count, the deviation that its log keeps once the whole count is known
     */
    private record ModeCourse(double alone, double weight, double[] hazards, double[] scatter) {}

    private final Forecaster forecaster;
    private final Fleet fleet;
    private final List<Block> typical;
    private final double[] ends;
    private final List<int[]> modes;
    private final Incidence incidence;

    /** Under each mode's heaviest model: what brings the typical units' hazards to those of all, and the hazards so scaled. */
    private final double[] factors;

    private final double[][] fitted;

    SeriesForecast(Forecaster forecaster, Fleet fleet, double[] ends) {
        this.forecaster = forecaster;
        this.fleet = fleet;
        this.typical = fleet.typicalUnits();
        this.ends = ends;
        this.modes =
                Arrays.stream(forecaster.modes).filter(mode -> mode.length > 0).toList();
        List<Regression> lives = modes.stream()
                .map(mode -> forecaster.risks.get(mode[0]).estimate)
                .map(estimate -> estimate.parameterisation().at(estimate.theta()))
                .toList();
        this.incidence = new Incidence(typical, fleet.units, ends, forecaster.cover, lives);
        this.factors = new double[modes.size()];
        this.fitted = new double[modes.size()][];
        for (int j = 0; j < factors.length; j++) {
            double[] hazards = incidence.hazards(lives.get(j));
            factors[j] = fleet.expected[modes.get(j)[0]] / incidence.alone(hazards);
            fitted[j] = scaled(hazards, factors[j]);
        }
    }

    /** Each list has the counts by the end of each period, and then within each. The data are those of each mode that has a fit. */
    List<List<FutureFailures>> of(List<SummaryPoints> data, long seed) {
        boolean regular = forecaster.risks.size() == modes.size()
                && forecaster.risks.stream().noneMatch(risk -> risk.leavesOpen(typical))
                && fleet.arbitrary == 0;
        return regular ? byDeltaMethod() : byProfiles(data, seed);
    }

    private List<List<FutureFailures>> byDeltaMethod() {
        double[][] expected = incidence.failures(fitted);
        double[][] variances = new double[expected.length][2 * ends.length];
        for (int j = 0; j < modes.size(); j++) {
            int mode = j;
            Estimate estimate = forecaster.risks.get(modes.get(j)[0]).estimate;
            DeltaMethod<double[][]> delta = new DeltaMethod<>(estimate, theta -> {
                double[][] moved = fitted.clone();
                moved[mode] =
                        scaled(incidence.hazards(estimate.parameterisation().at(theta)), factors[mode]);
                return incidence.failures(moved);
            });
            IntStream.range(0, expected.length)
                    .forEach(row -> Arrays.setAll(
                            variances[row],
                            k -> variances[row][k] + delta.variance(delta.gradient(counts -> counts[row][k]))));
        }
        double whole = expected[modes.size()][ends.length - 1];
        double scale = whole > 0 ? fleet.chances / whole : 0;
        double[] evenness = incidence.evenness(fitted);
        return table((row, k) -> {
            double mean = Math.min(fleet.units, scale * expected[row][k]);
            return new FutureFailures(
                    new Forecast(
                            fleet.units,
                            mean,
                            evenness[row] * mean * (1 - mean / fleet.units),
                            scale * scale * variances[row][k]),
                    null);
        });
    }

    private List<List<FutureFailures>> byProfiles(List<SummaryPoints> data, long seed) {
        Well19937c random = new Well19937c(seed);
        List<List<ModeCourse>> courses = new ArrayList<>();
        int[][] strata = new int[modes.size()][];
        for (int j = 0; j < modes.size(); j++) {
            courses.add(
                    courses(modes.get(j), Problem.of(data.get(j), Method.MLE, fleet.factors, KernelChoice.THROUGHPUT)));
            strata[j] = MathArrays.natural(DRAWS);
            MathArrays.shuffle(strata[j], random);
        }
        List<double[][]> draws = IntStream.range(0, DRAWS)
                .mapToObj(draw -> failures(
                        IntStream.range(0, strata.length)
                                .mapToObj(j -> quantile(courses.get(j), (strata[j][draw] + 0.5) / DRAWS))
                                .toList(),
                        random))
                .toList();
        double[] evenness = incidence.evenness(
                courses.stream().map(mode -> quantile(mode, 0.5).hazards).toArray(double[][]::new));
        int[] order = Scenarios.order(seed);
        return table((row, k) -> new FutureFailures(
                Forecast.NONE,
                Scenarios.of(
                        fleet.units,
                        evenness[row],
                        draws.stream()
                                .map(draw -> new Scenarios.Atom(Math.min(fleet.units, draw[row][k]), 1))
                                .toList(),
                        order)));
    }

    /** Along the profile of each of a mode's models, in ascending order of the failures. */
    private List<ModeCourse> courses(int[] mode, Problem problem) {
        List<ModeCourse> courses = new ArrayList<>();
        for (int model : mode) {
            CountProfile profile = new CountProfile(forecaster, model, fleet, typical, problem);
            UnaryOperator<double[]> hazardsAt = theta ->
                    incidence.hazards(profile.estimate.parameterisation().at(theta));
            double[] scatter = new double[2 * ends.length];
            if (ends.length > 1) {
                PeriodShares shares = new PeriodShares(new Risk(profile.estimate), profile.failures, ends);
                Arrays.setAll(scatter, k -> k == ends.length - 1 ? 0 : shares.residualDeviation(k));
            }
            for (double z = -CountProfile.REACH; z <= CountProfile.REACH; z += CountProfile.STEP) {
                double value = profile.value(z);
                double alone = profile.mean(value);
                double[] hazards =
                        profile.along(value, hazardsAt).orElseGet(() -> hazardsAt.apply(profile.estimate.theta()));
                courses.add(new ModeCourse(
                        alone,
                        forecaster.weights[model] * Math.exp(-z * z / 2),
                        scaled(hazards, incidence.factor(hazards, alone)),
                        scatter));
            }
        }
        courses.sort(Comparator.comparingDouble(ModeCourse::alone));
        return courses;
    }

    /** Each course is spread toward its neighbours. */
    private static ModeCourse quantile(List<ModeCourse> sorted, double probability) {
        double left =
                probability * sorted.stream().mapToDouble(ModeCourse::weight).sum() - sorted.get(0).weight / 2;
        for (int at = 0; at + 1 < sorted.size(); at++) {
            ModeCourse from = sorted.get(at);
            ModeCourse to = sorted.get(at + 1);
            double gap = (from.weight + to.weight) / 2;
            if (left < gap) {
                double share = Math.max(0, left) / gap;
                return new ModeCourse(
                        from.alone + share * (to.alone - from.alone),
                        0,
                        Vectors.plus(scaled(from.hazards, 1 - share), share, to.hazards),
                        (share < 0.5 ? from : to).scatter);
            }
            left -= gap;
        }
        return sorted.get(sorted.size() - 1);
    }

    private double[][] failures(List<ModeCourse> drawn, Well19937c random) {
        double[][] counts =
                incidence.failures(drawn.stream().map(ModeCourse::hazards).toArray(double[][]::new));
        double[] all = new double[2 * ends.length];
        for (int j = 0; j < drawn.size(); j++) {
            double deviate = random.nextGaussian();
            for (int k = 0; k < all.length; k++) {
                counts[j][k] = Math.min(
                        counts[j][ends.length - 1], counts[j][k] * Math.exp(deviate * drawn.get(j).scatter[k]));
                all[k] += counts[j][k];
            }
        }
        counts[drawn.size()] = all;
        return counts;
    }

    private List<List<FutureFailures>> table(BiFunction<Integer, Integer, FutureFailures> cell) {
        return IntStream.rangeClosed(0, modes.size())
                .mapToObj(row -> IntStream.range(0, 2 * ends.length)
                        .mapToObj(k -> cell.apply(row, k))
                        .toList())
                .toList();
    }

    private static double[] scaled(double[] hazards, double factor) {
        return Vectors.plus(new double[hazards.length], factor, hazards);
    }
}
