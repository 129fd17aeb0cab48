package org.lifefit.jobs.papers;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.report.PerformanceMeasure;
import org.lifefit.jobs.report.StudyCharts;
import org.lifefit.jobs.report.TableCell;

/** A conclusion that a paper draws from plots of a simulation. Only {@code LEAST} names a parameter and a method. */
record Claim(ClaimType type, PerformanceMeasure criterion, String parameter, String method) {
    /** Coverage this close to the nominal level counts as near it. */
    private static final double NEAR = 0.02;

    enum ClaimType {
        /** The measure is nearer zero at the largest size than at the smallest. */
        SHRINKS,
        /** The measure is near the nominal level at the largest size. */
        NOMINAL,
        /** The method has the measure nearest zero at the smallest size, within Monte Carlo error. */
        LEAST
    }

    /** In how many of the study's cases a claim holds, and a remark on them. */
    record Check(String claim, int holds, int cases, String detail) {}

    static Claim of(Config claim) {
        return new Claim(
                ClaimType.valueOf(claim.getString("type").toUpperCase(Locale.ROOT)),
                PublishedStudy.criterion(claim.getString("measure")),
                PaperFiles.optionalText(claim, "parameter"),
                PaperFiles.optionalText(claim, "method"));
    }

    Check check(StudySummary study) {
        List<SummaryRow> rows = study.parameters();
        if (type == ClaimType.LEAST) {
            return least(rows);
        }
        Collection<List<SummaryRow>> curves = StudyCharts.split(
                        rows, row -> List.of(row.scenario(), row.method(), row.parameter()))
                .values();
        Comparator<SummaryRow> bySize = Comparator.comparingInt(SummaryRow::n);
        List<String> exceptions = new ArrayList<>();
        for (List<SummaryRow> curve : curves) {
            SummaryRow last = Collections.max(curve, bySize);
            boolean holds = type == ClaimType.SHRINKS
                    ? size(last) < size(Collections.min(curve, bySize))
                    : Math.abs(criterion.of(last).value() - study.level()) <= NEAR;
            if (!holds) {
                exceptions.add(last.parameter() + " by " + last.method() + " in scenario " + last.scenario()
                        + " ends at " + TableCell.format(criterion.of(last).value()));
            }
        }
        return new Check(
                criterion.title()
                        + (type == ClaimType.SHRINKS ? " shrinks as n grows" : " ends near the nominal level"),
                curves.size() - exceptions.size(),
                curves.size(),
                String.join("; ", exceptions));
    }

    private Check least(List<SummaryRow> rows) {
        int smallest = rows.stream().mapToInt(SummaryRow::n).min().orElse(0);
        List<SummaryRow> compared = rows.stream()
                .filter(row -> row.n() == smallest && row.parameter().equals(parameter))
                .toList();
        List<String> winners = new ArrayList<>();
        int holds = 0;
        for (List<SummaryRow> scenario :
                StudyCharts.split(compared, SummaryRow::scenario).values()) {
            SummaryRow best = Collections.min(scenario, Comparator.comparingDouble(this::size));
            double reach = size(best) + 2 * criterion.of(best).mcse();
            winners.add(best.method());
            holds += scenario.stream().anyMatch(row -> row.method().equals(method) && size(row) <= reach) ? 1 : 0;
        }
        return new Check(
                criterion.title() + " of " + parameter + " is least with " + method + " at n = " + smallest,
                holds,
                winners.size(),
                "least in each scenario: " + String.join(", ", winners));
    }

    private double size(SummaryRow row) {
        return Math.abs(criterion.of(row).value());
    }
}
