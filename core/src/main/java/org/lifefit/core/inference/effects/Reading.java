package org.lifefit.core.inference.effects;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Parameterisation;

/**
 * An effect in the terms that a user would report it in. One that the data do not identify has no numbers.
 *
 * @param effect its name among the parameters
 * @param measure such as "hazard ratio"
 * @param contrast what it compares, such as "when volts doubles"
 */
public record Reading(String effect, String measure, String contrast, double estimate, double lower, double upper)
        implements Serializable {
    /** One for each of the fit's effects, with the bounds of its intervals. */
    public static List<Reading> of(Fit fit) {
        Parameterisation parameters = fit.estimate().parameterisation();
        int first = parameters.model().free().size();
        return IntStream.range(first, fit.estimate().usable() ? parameters.size() : first)
                .mapToObj(j -> of(
                        parameters.effects().get(j - first),
                        parameters.model(),
                        fit.parameters().get(j),
                        fit.estimate().identified()[j]))
                .toList();
    }

    private static Reading of(Effect effect, Model model, ParameterEstimate value, boolean identified) {
        Effect.Contrast contrast = effect.contrast();
        boolean energy = contrast.energy() && effect.link() instanceof LifeLink;
        Optional<String> ratio = energy ? Optional.empty() : effect.link().ratio(model);
        DoubleUnaryOperator read = coefficient ->
                ratio.isPresent() ? Math.exp(coefficient * contrast.change()) : coefficient * contrast.change();
        return new Reading(
                effect.name(),
                ratio.orElse(
                        energy
                                ? "activation energy in eV"
                                : "change in " + effect.link().target()),
                energy ? contrast.words().replaceFirst("^for each unit of", "from") : contrast.words(),
                identified ? read.applyAsDouble(value.estimate()) : Double.NaN,
                read.applyAsDouble(value.lower()),
                read.applyAsDouble(value.upper()));
    }
}
