package org.lifefit.core.properties;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;

/**
 * A distribution moved so that its location is 0. Doubles are dense there, which keeps the digits of a narrow peak far
 * from 0, or of a density that is infinite at a threshold.
 */
record CentredDistribution(Distribution distribution, double origin) {
    static CentredDistribution of(Distribution distribution) {
        Model model = distribution.model();
        double origin = location(model).orElse(0);
        if (origin == 0) {
            return new CentredDistribution(distribution, 0);
        }
        double[] values =
                model.fixed().values().stream().mapToDouble(Double::doubleValue).toArray();
        // The notation spells out a short name, so that what the name fixes is released too.
        Model family = Model.parse(model.notation()).released();
        List<Parameter> parameters = family.free();
        Arrays.setAll(values, i -> values[i] - (moves(parameters.get(i)) ? origin : 0));
        return new CentredDistribution(family.at(values).scaled(distribution.factor()), origin * distribution.factor());
    }

    /** The least location among the baselines of time, unless one of them has none. */
    private static OptionalDouble location(Model model) {
        List<OptionalDouble> inner = model.inner().stream()
                .skip(model.part().transforms() ? 1 : 0)
                .map(CentredDistribution::location)
                .toList();
        if (!inner.isEmpty()) {
            return inner.contains(OptionalDouble.empty())
                    ? OptionalDouble.empty()
                    : inner.stream().mapToDouble(OptionalDouble::orElseThrow).min();
        }
        return model.part().parameters().stream()
                .filter(CentredDistribution::moves)
                .mapToDouble(parameter ->
                        Objects.requireNonNull(model.fixed().get(model.part().name() + "." + parameter.name())))
                .min();
    }

    private static boolean moves(Parameter parameter) {
        return parameter.role() == Parameter.Role.LOCATION || parameter.role() == Parameter.Role.THRESHOLD;
    }
}
