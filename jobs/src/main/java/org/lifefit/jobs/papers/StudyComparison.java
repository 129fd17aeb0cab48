package org.lifefit.jobs.papers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Model;
import org.lifefit.core.study.Measure;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.report.PerformanceMeasure;

/** A published simulation beside our run of it. */
record StudyComparison(PublishedStudy published, StudySummary ours, List<NumberPair> pairs, List<Claim.Check> checks) {
    /** A published number and the row of our summary that has its counterpart. */
    record NumberPair(PublishedStudy.StudyNumber entry, SummaryRow row) {
        Measure ours() {
            return entry.criterion().of(row);
        }

        /**
         * Within three standard errors of the difference between two runs like ours. A few wild replicates can make
         * that error as large as the figure, so the gap may also not exceed half the published value.
         */
        boolean agrees() {
            double allowance = Math.min(
                    3 * Math.sqrt(2) * ours().mcse(), Math.abs(entry.printed().value()) / 2);
            return row.identified() && entry.printed().matches(ours().value(), allowance);
        }
    }

    /**
     * Matches each published number with ours.
     *
     * @throws BadInputException if the summary is of some other study
     */
    static StudyComparison of(PublishedStudy published, StudySummary ours) {
        Map<List<Object>, SummaryRow> rows = new HashMap<>();
        ours.parameters()
                .forEach(row -> rows.putIfAbsent(List.of(Model.parse(row.truth()), row.n(), row.parameter()), row));
        List<NumberPair> pairs = new ArrayList<>();
        for (PublishedStudy.StudyNumber entry : published.entries()) {
            SummaryRow row = rows.get(List.of(entry.truth(), entry.n(), entry.parameter()));
            if (row == null) {
                throw new BadInputException(
                        "The results for " + published.name() + " have no " + entry.parameter() + " of " + entry.truth()
                                + " at n = " + entry.n() + ". Run conf/studies/" + published.name() + ".conf.");
            }
            pairs.add(new NumberPair(entry, row));
        }
        return new StudyComparison(
                published,
                ours,
                pairs,
                published.claims().stream().map(claim -> claim.check(ours)).toList());
    }

    /** For each criterion of the table and each conclusion of the paper, how often we find the same. */
    List<Claim.Check> findings() {
        List<Claim.Check> findings = new ArrayList<>();
        for (PerformanceMeasure criterion : PerformanceMeasure.values()) {
            List<NumberPair> all = pairs.stream()
                    .filter(pair -> pair.entry().criterion() == criterion)
                    .toList();
            List<NumberPair> comparable =
                    all.stream().filter(pair -> pair.row().identified()).toList();
            int left = all.size() - comparable.size();
            if (!all.isEmpty()) {
                findings.add(new Claim.Check(
                        criterion.title() + " matches " + published.source(),
                        (int) comparable.stream().filter(NumberPair::agrees).count(),
                        comparable.size(),
                        left == 0 ? "" : left + " more are of parameters that cannot be identified"));
            }
        }
        findings.addAll(checks);
        return findings;
    }
}
