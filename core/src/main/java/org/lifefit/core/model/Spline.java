package org.lifefit.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Parameter.Role;
import org.lifefit.core.model.SplineBaselines.SplineScale;

/**
 * A spline baseline's knots: how many lie inside, and where all of them are, unless the data are yet to say. They are
 * no parameters. The notation gives them as ages, from {@code knot0} up.
 */
final class Spline implements Variant {

    private static final String COUNT = "knots";
    private static final Pattern ARGUMENT = Pattern.compile("knots|knot\\d+");

    private final SplineScale scale;
    private final int inner;

    /** Empty until they are placed. */
    private final double[] ages;

    Spline(SplineScale scale, int inner, double[] ages) {
        this.scale = scale;
        this.inner = inner;
        this.ages = ages;
    }

    int inner() {
        return inner;
    }

    boolean placed() {
        return ages.length > 0;
    }

    Part placedAt(double[] knots) {
        return new Spline(scale, inner, knots.clone()).part();
    }

    NaturalSpline basis() {
        if (!placed()) {
            throw new BadInputException(scale.key + " has no data to place its knots by. Give their ages, as in "
                    + example() + ", or take the fitted model that a fit prints.");
        }
        return new NaturalSpline(Arrays.stream(ages).map(FastMath::log).toArray());
    }

    private String example() {
        return scale.key + "(knot0=10, knot1=80, knot2=300)";
    }

    /** A search starts from a straight line. */
    Part part() {
        Parameter[] gamma = new Parameter[inner + 2];
        Arrays.setAll(gamma, j -> Parameter.shape("gamma" + j, Range.REAL, 0));
        gamma[0] = Parameter.of(
                "gamma0", Range.REAL, Role.SHAPE, data -> scale.median - slope(data) * Math.log(data.scale()));
        gamma[1] = Parameter.of("gamma1", Range.REAL, Role.SHAPE, this::slope);
        return Part.baseline(
                        scale.key,
                        scale.symbol
                                + " = a rising natural cubic spline in ln x, with one more gamma for each further knot",
                        (x, p) -> scale.curve(basis().of(
                                        x.log(),
                                        Arrays.stream(gamma)
                                                .map(each -> p.get(each.name()))
                                                .toList())),
                        gamma)
                .as(this);
    }

    private double slope(Spread data) {
        return scale.deviation / data.logDeviation();
    }

    @Override
    public boolean takes(String argument) {
        return ARGUMENT.matcher(argument).matches();
    }

    @Override
    public List<Part> given(Map<String, List<Double>> arguments) {
        double[] knots = new double[arguments.size() - (arguments.containsKey(COUNT) ? 1 : 0)];
        for (int i = 0; i < knots.length; i++) {
            List<Double> age = arguments.getOrDefault("knot" + i, List.of(Double.NaN));
            if (age.size() > 1) {
                throw new BadInputException("In " + scale.key + ", knot" + i + " takes one age, not a list.");
            }
            knots[i] = age.get(0);
        }
        if (knots.length == 1 || Arrays.stream(knots).anyMatch(Double::isNaN)) {
            throw new BadInputException(scale.key + " needs both end knots and any between, numbered from 0, as in "
                    + example() + ". To have the data place them, give only their number, as in knots=2.");
        }
        return arguments.getOrDefault(COUNT, List.of(knots.length - 2.0)).stream()
                .map(count -> given(count, knots))
                .toList();
    }

    private Part given(double count, double[] knots) {
        if (!(count >= 0 && count <= Splines.MOST_KNOTS && count == Math.rint(count))) {
            throw new BadInputException(
                    scale.key + " takes a whole number of inner knots from 0 to " + Splines.MOST_KNOTS + ", not "
                            + Notation.number(count) + ". Their ages are given as in " + example() + ".");
        }
        if (knots.length > 0 && knots.length != count + 2) {
            throw new BadInputException("In " + scale.key + ", knots=" + (int) count + " counts the inner knots, but "
                    + knots.length + " ages are given, of which two are the ends.");
        }
        for (int i = 0; i < knots.length; i++) {
            if (!(Double.isFinite(knots[i]) && FastMath.log(knots[i]) > FastMath.log(i == 0 ? 0 : knots[i - 1]))) {
                throw new BadInputException("The knots of " + scale.key + " are ages, not their logs, and must be"
                        + " positive and ascend, but knot" + i + " = " + Notation.number(knots[i]) + ".");
            }
        }
        return new Spline(scale, (int) count, knots).part();
    }

    @Override
    public List<String> arguments() {
        return placed()
                ? IntStream.range(0, ages.length)
                        .mapToObj(i -> "knot" + i + "=" + Notation.number(ages[i]))
                        .toList()
                : List.of(COUNT + "=" + inner);
    }

    @Override
    public void check(double[] gamma) {
        long free = Arrays.stream(gamma).filter(Double::isNaN).count();
        if (free == gamma.length) {
            return;
        }
        if (free > 0) {
            throw new BadInputException("Give " + scale.key + " all of gamma0 to gamma" + (inner + 1)
                    + ", or none: they keep the hazard positive only together.");
        }
        NaturalSpline.LeastSlope least = basis().leastSlope(gamma);
        if (!(least.slope() > 0)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "This %s is no distribution: its hazard is %s at age %.5g, where the slope of %s in ln x is %.3g.",
                    scale.key,
                    least.slope() < 0 ? "negative" : "zero",
                    Math.exp(least.at()),
                    scale.symbol,
                    least.slope()));
        }
    }
}
