package org.lifefit.core.inference.checks;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.model.Model;

/**
 * Where the data contradict the models, and what they say by themselves.
 *
 * @param model the one with most weight, which the gaps are to
 * @param gaps by age
 * @param start shares and answers are for units that survive to this age; minus infinity without truncation
 * @param approximate whether the data's curve comes from a summary of the rows
 * @param adjusted whether there are covariates, so that the model has carried each age to those of the answers
 * @param answers to those questions that the data's own curve reaches
 */
public record Misfit(
        Model model,
        List<Gap> gaps,
        Empirical.Estimator estimator,
        double start,
        boolean approximate,
        boolean adjusted,
        List<Answer> answers)
        implements Serializable {

    /** The share that has failed by an age, in the data and in the model. */
    public record Gap(double age, double observed, double fitted) implements Serializable {
        /** On the scale where chance is the same at every share. */
        double size() {
            return Math.asin(Math.sqrt(observed)) - Math.asin(Math.sqrt(fitted));
        }
    }

    /** By age: the widest gap, and the widest the other way if it is half as wide. */
    public List<Gap> widest() {
        // A curve that ends in a failure reaches 1, however few units were left.
        List<Gap> telling = gaps.stream()
                .filter(gap -> gap.observed < 1 || gap.equals(gaps.get(0)))
                .toList();
        Gap over = telling.stream().max(Comparator.comparingDouble(Gap::size)).orElseThrow();
        Gap under = telling.stream().min(Comparator.comparingDouble(Gap::size)).orElseThrow();
        double half = Math.max(over.size(), -under.size()) / 2;
        return Stream.concat(
                        Stream.of(over).filter(gap -> gap.size() >= half),
                        Stream.of(under).filter(gap -> -gap.size() > half))
                .sorted(Comparator.comparingDouble(Gap::age))
                .toList();
    }
}
