package org.lifefit.jobs.report;

import java.util.List;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.checks.Misfit;
import org.lifefit.jobs.fit.ConclusionWords;
import org.lifefit.jobs.input.Covariates;

/** The part of a report that gives the answer across the models. */
final class ConclusionSection {
    private ConclusionSection() {}

    static void add(Page page, Conclusion conclusion, Covariates covariates, double level) {
        List<String> sentences = ConclusionWords.answers(conclusion, level);
        Misfit misfit = conclusion.misfit();
        if (misfit != null) {
            page.warning(ConclusionWords.lackOfFit(misfit))
                    .finding(String.join(" ", ConclusionWords.empirical(misfit, level)))
                    .charts(List.of(chart(misfit)))
                    .paragraph(ConclusionWords.DOUBTED + " " + String.join(" ", sentences));
        } else if (!sentences.isEmpty()) {
            page.finding(String.join(" ", sentences));
        }
        String basis = ConclusionWords.basis(conclusion, covariates);
        if (!basis.isEmpty()) {
            page.paragraph(basis);
        }
        conclusion.warnings().forEach(page::warning);
    }

    private static Chart chart(Misfit misfit) {
        double[] ages = misfit.gaps().stream().mapToDouble(Misfit.Gap::age).toArray();
        double[] observed =
                misfit.gaps().stream().mapToDouble(Misfit.Gap::observed).toArray();
        double[] fitted = misfit.gaps().stream()
                .mapToDouble(gap -> gap.fitted() > 0 ? gap.fitted() : Double.NaN)
                .toArray();
        return new Chart(
                "Where the best model misses",
                "The share failed by each age at which the two were compared.",
                ages[0] > 0 ? Axis.log("Time") : Axis.linear("Time"),
                Axis.log("Share failed"),
                List.of(
                        new Series("Data", Series.Style.DOTTED_LINE, ages, observed),
                        new Series(misfit.model().toString(), Series.Style.DOTTED_LINE, 0, ages, fitted)));
    }
}
