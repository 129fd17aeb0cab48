package org.lifefit.core.inference.checks;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.empirical.Steps;

/** B-lives and reliabilities read from the data's own curve. A life's bounds are where the curve's bounds cross it. */
public final class EmpiricalAnswers {
    /** A product of fractions may miss an exact share by rounding. */
    private static final double ROUNDING = 1e-12;

    private final Steps curve;
    private final double z;

    /** Steps by which the bounds are moved outward. */
    private final int slack;

    /**
     * Takes a curve with variances.
     *
     * @param approximate whether it comes from a summary's points, each of which stands for the ages up to its neighbours
     */
    public EmpiricalAnswers(Steps curve, boolean approximate, double level) {
        this.curve = curve;
        z = StandardNormal.critical(level);
        slack = approximate ? 1 : 0;
    }

    /** Leaves out the questions that the curve does not reach. */
    public List<Answer> to(List<Question> questions) {
        if (curve.size() == 0 || curve.exhausted()) {
            return List.of();
        }
        return questions.stream().flatMap(question -> answer(question).stream()).toList();
    }

    private Optional<Answer> answer(Question question) {
        return switch (question.type()) {
            case LIFE -> life(question);
            case RELIABILITY -> reliability(question);
            case MEAN_LIFE, REMAINING_LIFE -> Optional.empty();
        };
    }

    private Optional<Answer> life(Question question) {
        double survival = 1 - question.at();
        int step = firstBelow(j -> curve.after()[j], survival);
        if (step == curve.size()) {
            return Optional.empty();
        }
        int early = firstBelow(this::lower, survival) - slack;
        int late = firstBelow(this::upper, survival) + slack;
        double origin = curve.rights()[0] > 0 ? Math.max(0, curve.start()) : Double.NEGATIVE_INFINITY;
        return Optional.of(new Answer(
                question,
                curve.age(step, survival),
                early <= 0 ? origin : curve.lefts()[early],
                late >= curve.size() ? Double.POSITIVE_INFINITY : curve.rights()[late],
                false));
    }

    private Optional<Answer> reliability(Question question) {
        double age = question.at();
        if (age < curve.start() || age > curve.end()) {
            return Optional.empty();
        }
        int passed = curve.passed(age);
        int begun = passed < curve.size() && curve.lefts()[passed] < age ? passed + 1 : passed;
        return Optional.of(new Answer(
                question,
                curve.survival(age),
                lower(Math.max(0, Math.min(curve.size(), begun + slack) - 1)),
                upper(passed - slack - 1),
                false));
    }

    private int firstBelow(IntToDoubleFunction survival, double level) {
        int j = 0;
        while (j < curve.size() && survival.applyAsDouble(j) > level + ROUNDING) {
            j++;
        }
        return j;
    }

    private double lower(int j) {
        double bound = curve.bound(j, z);
        return Double.isNaN(bound) ? 0 : bound;
    }

    /** Where the curve has reached 0, the bound before it still holds. */
    private double upper(int j) {
        int known = j;
        while (known >= 0 && Double.isNaN(curve.bound(known, -z))) {
            known--;
        }
        return known < 0 ? 1 : curve.bound(known, -z);
    }
}
