package org.lifefit.core.inference.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.apache.commons.math3.special.Gamma;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.checks.Suspect.Oddity;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Regression;

/** Names the rows that do not belong with the rest, where leaving them out moves an answer beyond its bounds. */
public final class OddRows {
    /** Minus the log of the chance that some rows look so odd: about 1 in 400. */
    private static final double EVIDENT = 6;

    /** The same, under the fit that the rows have pulled toward them, at which they are worth a refit. */
    private static final double WORTH_A_REFIT = 3;

    /** The log-likelihood that the rest lose to the odd rows. With less, nothing moves by 1.5 standard errors. */
    private static final double LEAST_PULL = 1;

    /** Of the units. More than this are a population, not odd rows. */
    private static final double LARGEST_SHARE = 0.25;

    /** The failures that must remain for the rest to say what is usual. */
    private static final double FEWEST_LEFT = 5;

    /** A model with more parameters can make room for odd rows, and so hide them. */
    private static final int RIGID = 2;

    /** A sample's variance, in units of a whole data set's, for each failure that one of its rows stands for. */
    private static final double SAMPLING_VARIANCE = 3;

    private static final int ANSWERS_NAMED = 2;

    private final List<Observation> rows;
    private final Summary summary;
    private final List<Estimate> estimates;
    private final Workers workers;
    private final BiFunction<Fitter, List<Estimate>, Conclusion> averaging;
    private final boolean sampled;

    /**
     * Takes the rows of the summary.
     *
     * @param estimates the usable ones, heaviest first; at least one
     * @param averaging concludes from other estimates, as was done from these
     */
    public OddRows(
            List<Observation> rows,
            Summary summary,
            List<Estimate> estimates,
            Workers workers,
            BiFunction<Fitter, List<Estimate>, Conclusion> averaging) {
        this.rows = rows;
        this.summary = summary;
        this.estimates = estimates;
        this.workers = workers;
        this.averaging = averaging;
        sampled = !summary.lossless() && !estimates.get(0).effects().isEmpty();
    }

    /** One for each set of rows that moves these answers. */
    public List<String> warnings(List<Answer> answers) {
        Estimate rigid = estimates.stream()
                .filter(estimate -> estimate.model().free().size() <= RIGID)
                .max(Comparator.comparingDouble(Estimate::logLikelihood))
                .orElse(estimates.get(0));
        List<String> warnings = new ArrayList<>();
        Predicate<Observation> named = row -> false;
        for (Suspect suspect : Suspects.in(rows, summary, rigid)) {
            List<Observation> odd = rows.stream().filter(suspect.holds()).toList();
            if (odd.stream().noneMatch(named) && worthRefitting(suspect, odd, rigid)) {
                Optional<String> moves = without(suspect, odd, rigid).flatMap(other -> moves(answers, other.answers()));
                if (moves.isPresent()) {
                    warnings.add(sentence(suspect, odd, moves.get()));
                    named = named.or(suspect.holds());
                }
            }
        }
        return warnings;
    }

    private boolean worthRefitting(Suspect suspect, List<Observation> odd, Estimate rigid) {
        double failures = units(odd.stream().filter(Observation::failed).toList());
        if (rigid.theta().length == 0
                || units(odd) > LARGEST_SHARE * summary.units()
                || summary.failures() - failures < Math.max(FEWEST_LEFT, failures)) {
            return false;
        }
        return suspect.blatant() || (!sampled && (suspect.wide() || surprise(suspect, odd, rigid) > WORTH_A_REFIT));
    }

    /** The conclusion from the other rows, if these are odd both to the rigid model and to the best for the others. */
    private Optional<Conclusion> without(Suspect suspect, List<Observation> odd, Estimate rigid) {
        BlockBuilder rest = new BlockBuilder(rigid.effects().size());
        for (Observation row : rows) {
            if (!suspect.holds().test(row)) {
                row.addTo(rest, row.count());
            }
        }
        Fitter fitter =
                new Fitter(Source.of(rest.finish()), rigid.parameterisation().design(), workers);
        if (!suspect.blatant() && !evident(suspect, odd, fitter, rigid, fitter.refit(rigid))) {
            return Optional.empty();
        }
        // The odd rows may have led a flexible model to another peak, so each is searched afresh.
        List<Estimate> refits =
                fitter.fit(estimates.stream().map(Estimate::model).toList(), rigid.method());
        Conclusion other = averaging.apply(fitter, refits);
        int best = 0;
        for (int m = 1; m < refits.size(); m++) {
            best = other.weight(refits.get(m).model())
                            > other.weight(refits.get(best).model())
                    ? m
                    : best;
        }
        return suspect.blatant() || evident(suspect, odd, fitter, estimates.get(best), refits.get(best))
                ? Optional.of(other)
                : Optional.empty();
    }

    /** The likelihood ratio for outliers: what the rest lose to the rows, and how unlikely the rows are even so. */
    private boolean evident(Suspect suspect, List<Observation> odd, Fitter rest, Estimate with, Estimate without) {
        if (!without.usable()) {
            return false;
        }
        double pull = without.logLikelihood()
                + rest.evaluate(List.of(new LossPass.Site(with.parameterisation(), with.theta())))
                        .get(0)
                        .value();
        return pull > LEAST_PULL && pull + surprise(suspect, odd, with) > EVIDENT;
    }

    /** Minus the log of Bonferroni's bound on the chance that so many units go as far as the mildest of these. */
    private double surprise(Suspect suspect, List<Observation> odd, Estimate estimate) {
        Regression regression = estimate.parameterisation().at(estimate.theta());
        double mildest = suspect.oddity() == Oddity.OTHER ? 0 : Double.POSITIVE_INFINITY;
        for (Observation row : suspect.oddity() == Oddity.OTHER ? List.<Observation>of() : odd) {
            Distribution life = regression.of(row.covariates());
            double entered = row.entry() > 0 ? life.logSurvival(row.entry()) : 0;
            mildest = Math.min(
                    mildest,
                    suspect.oddity() == Oddity.LATE
                            ? entered - life.logSurvival(row.lower())
                            : -Math.log(-Math.expm1(life.logSurvival(row.upper()) - entered)));
        }
        double chosen = units(odd);
        // A unit that was censored early had no chance to be seen late.
        double others = suspect.oddity() == Oddity.LATE ? summary.failures() : summary.units() - chosen;
        return chosen * mildest
                - (Gamma.logGamma(others + chosen + 1) - Gamma.logGamma(others + 1) - Gamma.logGamma(chosen + 1));
    }

    private Optional<String> moves(List<Answer> with, List<Answer> without) {
        List<String> moves = new ArrayList<>();
        for (int q = 0; q < with.size() && moves.size() < ANSWERS_NAMED; q++) {
            Answer given = with.get(q);
            Answer other = without.get(q);
            if (outside(given, other) || outside(other, given)) {
                moves.add("the " + given.question().label() + " is " + figure(other, given) + ", not "
                        + figure(given, other));
            }
        }
        return moves.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", moves));
    }

    private boolean outside(Answer answer, Answer bounds) {
        double widening = sampled ? Math.sqrt(1 + SAMPLING_VARIANCE * summary.failures() / rows.size()) - 1 : 0;
        double below = widening == 0 ? 0 : widening * (bounds.estimate() - bounds.lower());
        double above = widening == 0 ? 0 : widening * (bounds.upper() - bounds.estimate());
        return !Double.isNaN(bounds.estimate())
                && (answer.estimate() < bounds.lower() - below || answer.estimate() > bounds.upper() + above);
    }

    /** With enough digits to tell it from the other. */
    private static String figure(Answer answer, Answer other) {
        double digits = Math.log10(Math.abs(answer.estimate() / (answer.estimate() - other.estimate()))) + 2;
        return Ages.words(answer.estimate(), digits > 3 && digits < 15 ? (int) digits : 3);
    }

    private String sentence(Suspect suspect, List<Observation> odd, String moves) {
        boolean whole = summary.rows() == rows.size();
        double count = whole ? odd.size() : Math.rint(units(odd));
        String noun = whole || summary.rows() == summary.units() ? "row" : "unit";
        boolean estimated = sampled || (!summary.lossless() && suspect.oddity() == Oddity.OTHER);
        String subject = odd.isEmpty()
                ? "a few rows"
                : String.format(
                        Locale.ROOT, "%s%,.0f %s%s", estimated ? "about " : "", count, noun, count == 1 ? "" : "s");
        if (whole && units(odd) != count) {
            subject += " of " + Ages.words(units(odd), 12) + " units";
        }
        return "Check " + subject + " " + suspect.where() + ", unlike the rest: without " + (count == 1 ? "it" : "them")
                + (sampled ? ", by a sample of the rows, " : " ") + moves + ".";
    }

    private static double units(List<Observation> rows) {
        return rows.stream().mapToDouble(Observation::count).sum();
    }
}
