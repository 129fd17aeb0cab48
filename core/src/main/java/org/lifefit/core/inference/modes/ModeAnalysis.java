package org.lifefit.core.inference.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.model.Model;

/**
 * Data in which each failure has a mode: every mode's own analysis, and what follows for the whole unit.
 *
 * @param whole the answers for the whole unit. It has no weights, since each mode has its own
 * @param results in the order of the modes
 * @param notes what the user should know about the run as a whole
 */
public record ModeAnalysis(List<ModeFit> modes, Conclusion whole, List<ModeResult> results, List<String> notes) {
    /** Refuses settings and models that modes cannot be fitted with. */
    public static void check(FitSettings settings, List<Model> models) {
        if (settings.method() != Method.MLE) {
            throw new BadInputException("Each mode is censored by the others, so modes need the method mle, not "
                    + settings.method().key() + ".");
        }
        for (Model model : models) {
            if (model.realLine()) {
                throw new BadInputException("A mode needs a model of positive lives, such as weibull or lognormal, but "
                        + model + " is on the real line.");
            }
        }
    }

    /**
     * Analyses rows whose last column holds, for a failure, the place of its mode among the names.
     *
     * @param analysts gives the analyst of one mode's rows, by its name
     */
    public static ModeAnalysis run(
            Source rows,
            List<String> names,
            List<Model> models,
            BiFunction<String, Source, Analyst> analysts,
            Consumer<String> progress) {
        List<ModeFit> modes = new ArrayList<>();

        for (String name : names) {
            Analyst analyst = analysts.apply(name, rows.mapped(new ModeRows(modes.size())));
            Analysis analysis = analyst.analyse(models);
            modes.add(new ModeFit(name, analyst, analysis, analyst.conclude(analysis)));
        }
        progress.accept("Answering for the whole unit");
        return new WholeUnit(List.copyOf(modes)).analysis();
    }
}
