package org.lifefit.core.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.lifefit.core.BadInputException;

/** The simpler models that a model may become at an edge, as its parts declare them. Only a likelihood can confirm one. */
public final class Limits {
    private Limits() {}

    /**
     * Those in which one part has reached a limit, with the fewest parameters first.
     *
     * @param running for each free parameter, whether it runs off or has ceased to matter
     */
    public static List<Model> of(Model model, List<Boolean> running) {
        List<Model> limits = new ArrayList<>();
        if (running.contains(true)) {
            for (String notation : model.part().limits) {
                add(
                        limits,
                        () -> Model.parse(Notation.defining(
                                model.definitions(),
                                String.format(
                                        Locale.ROOT, notation, model.inner().toArray()))));
            }
        }
        for (int i = 0, from = 0; i < model.inner().size(); i++) {
            int to = from + model.inner().get(i).free().size();
            for (Model limit : of(model.inner().get(i), running.subList(from, to))) {
                List<Model> inner = new ArrayList<>(model.inner());
                inner.set(i, limit);
                add(limits, () -> model.around(List.copyOf(inner)));
            }
            from = to;
        }
        return limits.stream()
                .distinct()
                .sorted(Comparator.comparingInt(limit -> limit.free().size()))
                .toList();
    }

    private static void add(List<Model> limits, Supplier<Model> limit) {
        try {
            limits.add(limit.get());
        } catch (BadInputException notADistribution) {
            // Such a composition is refused, so it could not be fitted in the model's place either.
        }
    }
}
