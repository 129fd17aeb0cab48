package org.lifefit.core.model.typed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Range;
import org.lifefit.core.model.Tie;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;

/** Finds from a formula what the catalogue states by hand: where a search starts, and where a generator changes nothing. */
final class TypedParameters {
    /** Log odds of G, or logs of time, at which curves are compared. */
    private static final double[] POINTS = {-3, -2, -1.2, -0.6, -0.2, 0.1, 0.4, 0.7, 1};
    /** In log odds. Curves that are closer are the same. */
    private static final double SAME = 1e-6;

    private static final double STEP = 1e-5;
    private static final int MOST_TRIED = 5;
    private static final int STAGES = 40;

    private final Definition definition;
    private final FormulaProbe logOdds;
    private final int count;
    private final double[] origin;
    private final Map<Double, double[]> followed = new ConcurrentHashMap<>();

    TypedParameters(Definition definition, FormulaProbe logOdds) {
        this.definition = definition;
        this.logOdds = logOdds;
        this.count = definition.names().size();
        double[] plain = definition.ranges().stream()
                .mapToDouble(range -> range.unconstrain(range.lower() < 0 && range.upper() > 0 ? 0 : 1))
                .map(theta -> Double.isFinite(theta) ? theta : 0)
                .toArray();
        // A formula may be 0/0 at 1, and a baseline's curve must have some slope in each parameter.
        this.origin = Arrays.stream(curve(plain, 0)).allMatch(each -> Math.abs(each) < 1e3)
                ? plain
                : Vectors.plus(plain, 0.3, Vectors.filled(count, 1));
    }

    private double[] curve(double[] theta, double shift) {
        double[] values = definition.values(theta);
        return Arrays.stream(POINTS)
                .map(point -> logOdds.at(values, point + shift))
                .toArray();
    }

    List<Parameter> all() {
        return definition.generator() ? ofGenerator() : ofBaseline();
    }

    private List<Parameter> ofGenerator() {
        Optional<double[]> neutral = neutral(new double[0]);
        return IntStream.range(0, count)
                .mapToObj(j -> {
                    Range range = definition.ranges().get(j);
                    double value = neutral.map(values -> values[j]).orElse(Double.NaN);
                    return Parameter.shape(
                                    definition.names().get(j),
                                    range,
                                    Double.isFinite(range.unconstrain(value)) ? value : range.constrain(origin[j]))
                            .neutralAt(value);
                })
                .toList();
    }

    /** Values at which F is G, that start with these. Only the values at which that is usual are tried. */
    private Optional<double[]> neutral(double[] chosen) {
        if (chosen.length == count) {
            boolean same = Arrays.stream(POINTS).allMatch(point -> Math.abs(logOdds.at(chosen, point) - point) < SAME);
            return same ? Optional.of(chosen) : Optional.empty();
        }
        Range range = definition.ranges().get(chosen.length);
        return DoubleStream.of(1, 0, Math.E)
                .filter(range::contains)
                .limit(chosen.length < MOST_TRIED ? 3 : 1)
                .mapToObj(value -> neutral(DoubleStream.concat(Arrays.stream(chosen), DoubleStream.of(value))
                        .toArray()))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The least change in θ that takes the curve, this much later in log time, to the target. Gauss and Newton's step. */
    private double[] step(double[] theta, double shift, double[] target) {
        double[][] columns = new double[count][];
        for (int j = 0; j < count; j++) {
            double[] unit = new double[count];
            unit[j] = STEP;
            columns[j] = Vectors.plus(
                    new double[POINTS.length],
                    0.5 / STEP,
                    Vectors.plus(
                            curve(Vectors.plus(theta, 1, unit), shift),
                            -1,
                            curve(Vectors.plus(theta, -1, unit), shift)));
        }
        double[][] normal = new double[count][];
        Arrays.setAll(normal, j -> Vectors.times(columns, columns[j]));
        double[] gap = Vectors.plus(target, -1, curve(theta, shift));
        double[] step = new ScaledHessian(normal, 1e-6).solveDamped(Vectors.times(columns, gap), 1e-12, 1e6);
        return Double.isFinite(Vectors.largest(step)) ? step : new double[count];
    }

    /** How θ moves with the log of the unit of time, where the family is closed under a change of it. */
    private Optional<double[]> scaling(double[] theta) {
        double[] target = curve(theta, 0);
        double[] moved = theta;
        for (int round = 0; round < 6; round++) {
            moved = Vectors.plus(moved, 1, step(moved, 0.1, target));
        }
        double[] rates = Vectors.plus(new double[count], 10, Vectors.plus(moved, -1, theta));
        // Powers of the unit are simple numbers, or else parameters.
        Arrays.setAll(rates, j -> Math.abs(rates[j] - Math.rint(rates[j])) < 1e-4 ? Math.rint(rates[j]) : rates[j]);
        double gap = Vectors.largest(Vectors.plus(curve(Vectors.plus(theta, 2, rates), 2), -1, target));
        return gap < 1e3 * SAME ? Optional.of(rates) : Optional.empty();
    }

    private List<Parameter> ofBaseline() {
        double[] other = Vectors.plus(
                origin,
                1,
                IntStream.range(0, count).mapToDouble(j -> 0.11 + 0.07 * j).toArray());
        Optional<double[]> scaling = count == 0 ? Optional.empty() : scaling(other);
        List<Parameter> parameters = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            int place = j;
            Range range = definition.ranges().get(j);
            parameters.add(scaling.map(rates -> scaled(place, rates[place], definition.values(other)))
                    .orElseGet(() -> Parameter.of(
                            definition.names().get(place),
                            range,
                            Parameter.Role.SHAPE,
                            data -> range.constrain(follow(Math.log(data.scale()))[place]))));
        }
        return parameters;
    }

    /** A parameter whose θ moves at this rate with the log of the unit, when all have these values. */
    private Parameter scaled(int j, double rate, double[] values) {
        Range range = definition.ranges().get(j);
        String name = definition.names().get(j);
        if (rate == 0) {
            return exponent(j) ? Parameter.exponent(name) : Parameter.shape(name, range, range.constrain(origin[j]));
        }
        int power = IntStream.range(0, count)
                .filter(k -> Math.abs(Math.abs(rate / values[k]) - 1) < 1e-3)
                .findFirst()
                .orElse(-1);
        if (power < 0) {
            return Parameter.of(
                    name,
                    range,
                    Parameter.Role.SCALE,
                    data -> range.constrain(origin[j] + rate * Math.log(data.scale())));
        }
        Parameter shape = scaled(power, 0, values);
        Parameter parameter = Parameter.of(
                name,
                range,
                Parameter.Role.SHAPE,
                data -> range.constrain(origin[j] + Math.signum(rate) * shape.start(data) * Math.log(data.scale())));
        boolean logged = range.equals(Range.POSITIVE) && shape.range().equals(Range.POSITIVE);
        return rate < 0 && logged && power != j ? parameter.tied(new Tie(j - power, true)) : parameter;
    }

    /** Whether to double it is to square the time, as with a Weibull's shape. */
    private boolean exponent(int j) {
        double[] values = definition.values(origin);
        double[] doubled = values.clone();
        doubled[j] *= 2;
        return definition.ranges().get(j).equals(Range.POSITIVE)
                && Arrays.stream(POINTS)
                        .allMatch(point -> Math.abs(logOdds.at(doubled, point / 2) - logOdds.at(values, point)) < SAME);
    }

    /** For a family with no scale: θ is led, a stage at a time, to a like curve at this log of time. */
    private double[] follow(double shift) {
        if (followed.size() > 1000) {
            followed.clear();
        }
        return followed.computeIfAbsent(shift, unused -> {
            double[] target = curve(origin, 0);
            double[] theta = origin;
            for (int stage = 1; stage <= STAGES && count > 0; stage++) {
                for (int round = 0; round < 2; round++) {
                    double[] step = step(theta, shift * stage / STAGES, target);
                    theta = Vectors.plus(theta, 1 / Math.max(1, Vectors.largest(step)), step);
                }
            }
            return theta;
        });
    }
}
