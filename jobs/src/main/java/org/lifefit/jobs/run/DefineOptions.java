package org.lifefit.jobs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Notation;
import picocli.CommandLine.Option;

/** The typed formulas of a command that takes a model. */
public final class DefineOptions {
    @Option(
            names = "--define",
            paramLabel = "FORMULA",
            description = "A new generator or baseline, such as 'topp-leone(G, b): F = (1 - (1 - G)^2)^b'; repeatable.")
    private List<String> definitions = new ArrayList<>();

    public List<String> definitions() {
        return List.copyOf(definitions);
    }

    /** The models that a text spans, which may use the definitions. */
    public List<Model> grid(String text) {
        return Notation.checkedGrid(definitions, text);
    }

    public Model model(String text) {
        return Model.parse(Notation.defining(definitions, text)).checked();
    }

    /** Definitions that no model uses show that the user expects something else. */
    void checkUsed(List<Model> models) {
        Set<String> names = Notation.typed(definitions).keySet();
        if (!names.isEmpty()
                && models.stream().allMatch(model -> model.typedParts().isEmpty())) {
            throw new BadInputException("No model uses " + String.join(" or ", new TreeSet<>(names))
                    + ". Name one that does with --model.");
        }
    }
}
