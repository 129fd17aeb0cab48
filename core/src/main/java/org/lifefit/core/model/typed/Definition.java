package org.lifefit.core.model.typed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.model.Notation;
import org.lifefit.core.model.Range;

/**
 * A typed formula as it was read.
 *
 * @param text the whole of it, with single spaces
 * @param generator whether it is in G, and not in x
 * @param side F, S or H
 * @param names of the parameters
 */
record Definition(
        String text,
        String name,
        boolean generator,
        List<String> names,
        List<Range> ranges,
        char side,
        Subformulas nodes,
        Subformula formula) {
    private static final long SEED = 0x7E9EDL;

    double[] values(double[] theta) {
        return IntStream.range(0, theta.length)
                .mapToDouble(j -> ranges.get(j).constrain(theta[j]))
                .toArray();
    }

    /** Values at which no coincidence holds, up to so far from the middles on the unconstrained scale. They are always the same. */
    List<double[]> scattered(int count, double reach) {
        SplittableRandom random = new SplittableRandom(SEED);
        return Stream.generate(() ->
                        values(random.doubles(ranges.size(), -reach, reach).toArray()))
                .limit(count)
                .toList();
    }

    /** As in "a = 2, b = 0.5". */
    String shown(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(j -> names.get(j) + " = " + shown(values[j]))
                .collect(Collectors.joining(", "));
    }

    static String shown(double value) {
        return Double.isFinite(value)
                ? Notation.number(new BigDecimal(value, new MathContext(6)).doubleValue())
                : Double.isNaN(value) ? "not a number" : value > 0 ? "infinity" : "-infinity";
    }
}
