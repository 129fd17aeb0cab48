package org.lifefit.jobs.report;

import java.util.List;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.jobs.fit.ConclusionWords;

/** The part of a report that gives the answer across the models. */
final class ConclusionSection {
    private ConclusionSection() {}

    static void add(Page page, Conclusion conclusion, double level) {
        List<String> sentences = ConclusionWords.answers(conclusion, level);
        if (!sentences.isEmpty()) {
            page.finding(String.join(" ", sentences));
        }
        String basis = ConclusionWords.basis(conclusion);
        if (!basis.isEmpty()) {
            page.paragraph(basis);
        }
        conclusion.warnings().forEach(page::warning);
    }
}
