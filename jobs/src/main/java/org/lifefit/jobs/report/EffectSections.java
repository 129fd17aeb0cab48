package org.lifefit.jobs.report;

import java.util.List;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.effects.Acceleration;
import org.lifefit.core.inference.effects.Explanation;
import org.lifefit.core.inference.effects.Reading;
import org.lifefit.jobs.fit.ConclusionWords;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;

/** The tables that say what one fit's effects mean. */
final class EffectSections {
    private EffectSections() {}

    static void add(Page page, Fit fit, Explanation explanation, Covariates covariates, double level) {
        String bounds = NumberWords.percent(level) + " interval";
        page.table(
                List.of("What the effects mean", "Estimate", bounds),
                Reading.of(fit).stream()
                        .map(each -> row(
                                each.measure() + " " + each.contrast(), each.estimate(), each.lower(), each.upper()))
                        .toList());
        page.table(
                List.of("Without the term", "Likelihood ratio", "Degrees of freedom", "p"),
                explanation.tests().stream()
                        .map(each -> List.of(
                                TableCell.code(each.target() + " ~ " + each.term()),
                                TableCell.number(each.statistic()),
                                TableCell.number(each.degreesOfFreedom()),
                                TableCell.number(each.pValue())))
                        .toList());
        List<Acceleration> factors = explanation.accelerations();
        if (!factors.isEmpty()) {
            page.table(
                    List.of(ConclusionWords.acceleration(factors.get(0)) + " of", "Estimate", bounds),
                    factors.stream()
                            .map(each -> row(
                                    UseCondition.words(covariates, each.tested()),
                                    each.estimate(),
                                    each.lower(),
                                    each.upper()))
                            .toList());
        }
    }

    private static List<TableCell> row(String name, double estimate, double lower, double upper) {
        return List.of(
                TableCell.text(name),
                new TableCell(FitWords.within(estimate, lower, upper), TableCell.Look.NUMBER),
                TableCell.text(FitWords.interval(lower, upper)));
    }
}
