package org.lifefit.jobs.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.checks.Misfit;
import org.lifefit.core.inference.effects.Acceleration;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.TextTable;

/** Says an answer across the models in plain sentences, for the terminal and the report. */
public final class ConclusionWords {
    /** Leads to the models' answers where none is adequate. */
    public static final String DOUBTED = "From the models, with bounds that do not allow for their lack of fit:";

    private static final int MODELS_NAMED = 3;

    private ConclusionWords() {}

    /** One sentence for each answer; none if nothing was fitted. */
    public static List<String> answers(Conclusion conclusion, double level) {
        return conclusion.weights().isEmpty()
                ? List.of()
                : conclusion.answers().stream()
                        .map(answer -> sentence(answer, level))
                        .toList();
    }

    /** That no model fits, and where. */
    public static String lackOfFit(Misfit misfit) {
        String where = misfit.widest().stream()
                .map(gap -> "by age "
                        + (Math.abs(gap.age()) < 1e4
                                ? TextTable.number(gap.age(), 4)
                                : TextTable.number(Math.rint(gap.age()), 7))
                        + ", " + percent(gap.observed()) + " have failed where it gives " + percent(gap.fitted()))
                .collect(Collectors.joining("; "));
        return "No model fits these data. The best is " + misfit.model()
                + (misfit.adjusted() ? ", but once it has carried every age to the same covariates, " : ", but ")
                + where + "." + condition(misfit);
    }

    /** The data's own answers, after a line that says what they are. */
    public static List<String> empirical(Misfit misfit, double level) {
        List<String> lines = new ArrayList<>();
        String curve = misfit.estimator() == Empirical.Estimator.EMPIRICAL
                ? ""
                : " (" + misfit.estimator().label() + ")";
        lines.add(
                misfit.adjusted()
                        ? "With covariates, the data alone give no answer. Try other terms, or fit each condition apart."
                        : misfit.answers().isEmpty()
                                ? "The data alone answer none of the questions: they give B-lives and reliabilities, as far as they reach."
                                : "From the data alone" + curve + ", as far as they reach:");
        misfit.answers().forEach(answer -> lines.add(sentence(answer, level)));
        return lines;
    }

    private static String condition(Misfit misfit) {
        return misfit.start() > 0
                ? " These shares, and answers from the data alone, are for units that survive to age "
                        + TextTable.number(misfit.start()) + ", when the first was watched."
                : "";
    }

    private static String percent(double share) {
        return TextTable.number(100 * share, 3) + "%";
    }

    /** For results that have no other place to say that no model fits. */
    static List<String> warnings(Conclusion conclusion) {
        return Stream.concat(
                        Stream.ofNullable(conclusion.misfit()).map(ConclusionWords::lackOfFit),
                        conclusion.warnings().stream())
                .toList();
    }

    /** What an acceleration factor is a ratio of. */
    public static String acceleration(Acceleration factor) {
        Double share = factor.probability();
        return "Acceleration factor"
                + (share == null ? "" : ", in " + Question.life(share).label() + ",");
    }

    /** What the answers rest on, and what units they are for. */
    public static String basis(Conclusion conclusion, Covariates covariates) {
        int count = conclusion.weights().size();
        String named = conclusion.weights().entrySet().stream()
                .limit(MODELS_NAMED)
                .map(each -> each.getKey() + " " + Math.round(100 * each.getValue()) + "%")
                .collect(Collectors.joining(", "));
        String models = count < 2
                ? ""
                : "Averaged over " + count + " models: " + named
                        + (count > MODELS_NAMED ? ", and " + (count - MODELS_NAMED) + " more" : "")
                        + ". The bounds allow for the choice among them.";
        String units = UseCondition.words(covariates, conclusion.covariateValues());
        return ((units.isEmpty() || count == 0 ? "" : "For units with " + units + ". ") + models).strip();
    }

    static String text(Conclusion conclusion, Covariates covariates, double level) {
        List<String> first = new ArrayList<>();
        Misfit misfit = conclusion.misfit();
        if (misfit != null) {
            first.add(lackOfFit(misfit));
            first.addAll(empirical(misfit, level));
            first.add(DOUBTED);
        }
        return Stream.of(
                        first,
                        answers(conclusion, level),
                        List.of(basis(conclusion, covariates)),
                        conclusion.warnings())
                .flatMap(List::stream)
                .filter(line -> !line.isEmpty())
                .map(line -> TextTable.printable(line) + "\n")
                .collect(Collectors.joining());
    }

    static String sentence(Answer answer, double level) {
        Question question = answer.question();
        String subject = question.type() == Question.Type.LIFE
                ? "The " + question.label() + ", by which " + TextTable.number(100 * question.at()) + "% have failed,"
                : "The " + question.label();
        boolean share = question.type() == Question.Type.RELIABILITY;
        boolean floor = answer.lower() > 0 || (answer.lower() < 0 && Double.isFinite(answer.lower()));
        boolean ceiling = answer.upper() < (share ? 1 : Double.POSITIVE_INFINITY);
        String lower = figure(answer.lower(), answer);
        String upper = figure(answer.upper(), answer);
        String range = floor && ceiling
                ? "between " + lower + " and " + upper
                : floor ? "at least " + lower : ceiling ? "at most " + upper : "";
        String bounds = range.isEmpty() ? "" : range + ", with " + TextTable.number(100 * level) + "% confidence";
        if (Double.isNaN(answer.estimate())) {
            return subject + (range.isEmpty() ? " cannot be told from these data." : " is " + bounds + ".");
        }
        String estimate = Double.isInfinite(answer.estimate())
                ? " may well be infinite, as too many units fail late or never"
                : " is about " + figure(answer.estimate(), answer);
        return subject + estimate + (range.isEmpty() ? "." : ": " + bounds + ".");
    }

    /** With as many digits as place it in its interval, and at least three. */
    private static String figure(double value, Answer answer) {
        double digits = Math.ceil(Math.log10(Math.abs(value) / (answer.upper() - answer.lower()))) + 2;
        int shown = digits > 3 && digits < 15 ? (int) digits : 3;
        return Math.abs(value) >= 1e3 && Math.abs(value) < 1e9 && shown <= Math.log10(Math.abs(value)) + 1
                ? TextTable.count(new BigDecimal(value, new MathContext(shown)).doubleValue())
                : TextTable.number(value, shown);
    }
}
