package org.lifefit.jobs.input;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.jobs.input.cell.Labels;

/** Chooses the categorical covariate that is held as the number of its level, and not as a column for each level. */
final class Indexing {
    /** Levels. With no more than these, indicators cost as little, and let the search centre them. */
    private static final int NARROW = 32;

    private Indexing() {}

    /**
     * The one with most levels, of those that have many and are a term by themselves and in no other.
     *
     * @param obstacle what rules out an index in this run, if anything, to follow "With"
     * @throws BadInputException if any other has more levels than indicators can serve
     */
    static Optional<String> choose(List<Covariates.Variable> variables, List<Term> terms, @Nullable String obstacle) {
        Optional<Covariates.Variable> chosen = variables.stream()
                .filter(each -> obstacle == null && each.levels().size() > NARROW && alone(each, terms))
                .max(Comparator.comparingInt(each -> each.levels().size()));
        for (Covariates.Variable each : variables) {
            if (each.levels().size() > Effect.FEW_LEVELS && !chosen.equals(Optional.of(each))) {
                String reason = obstacle != null
                        ? "With " + obstacle
                        : alone(each, terms)
                                ? "Beside another covariate with as many"
                                : "In an interaction, or in more than one term";
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "The covariate %s has %,d levels. %s, the limit is %d.",
                        Labels.quoted(each.column()),
                        each.levels().size(),
                        reason,
                        Effect.FEW_LEVELS));
            }
        }
        return chosen.map(Covariates.Variable::column);
    }

    private static boolean alone(Covariates.Variable variable, List<Term> terms) {
        List<Term> own = terms.stream()
                .filter(term -> term.factors().stream()
                        .anyMatch(factor -> factor.column().equals(variable.column())))
                .toList();
        return own.size() == 1 && own.get(0).isPlain();
    }
}
