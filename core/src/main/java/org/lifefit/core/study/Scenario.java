package org.lifefit.core.study;

import java.io.Serializable;
import java.util.Map;
import java.util.stream.IntStream;
import org.lifefit.core.model.Model;

/**
 * A model to draw from and a model to fit to what is drawn.
 *
 * @param truth fully specified
 * @param fit with at least one free parameter
 */
public record Scenario(Model truth, Model fit) implements Serializable {
    /** The truth's value for each free parameter of the fit, matched by name; NaN where it has none. */
    public double[] trueValues() {
        Map<String, Double> known = truth.fixed();
        return fit.free().stream()
                .mapToDouble(parameter -> known.getOrDefault(parameter.name(), Double.NaN))
                .toArray();
    }

    /** Whether the fit is the truth with some of its parameters set free. */
    boolean wellSpecified() {
        return sameParts(truth, fit)
                && truth.fixed().entrySet().containsAll(fit.fixed().entrySet());
    }

    private static boolean sameParts(Model a, Model b) {
        return a.part().name().equals(b.part().name())
                && a.part().arguments().equals(b.part().arguments())
                && IntStream.range(0, a.inner().size())
                        .allMatch(i -> sameParts(a.inner().get(i), b.inner().get(i)));
    }

    @Override
    public String toString() {
        return fit + " fitted to " + truth;
    }
}
