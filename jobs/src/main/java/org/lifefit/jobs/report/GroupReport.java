package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.core.inference.pooling.PooledModel;
import org.lifefit.core.model.Distribution;
import org.lifefit.jobs.fit.FitRequest;
import org.lifefit.jobs.fit.GroupFit;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.PoolFormats;
import org.lifefit.jobs.output.TextTable;

/** The report on fits made group by group. It shows the groups with the most failures, however many there are. */
final class GroupReport {
    /** How many groups have charts. */
    static final int GROUPS_CHARTED = 6;

    private static final int MOST_GROUPS = 100;
    private static final int RANKS_SHOWN = 8;

    private final FitRequest request;
    private final List<GroupFit> groups;
    private final Map<List<String>, Analysis> curves;
    private final double level;

    /** Takes groups in falling order of failures, and the data of those to be charted. */
    GroupReport(FitRequest request, List<GroupFit> groups, Map<List<String>, Analysis> curves) {
        this.request = request;
        this.groups = groups.stream().limit(MOST_GROUPS).toList();
        this.curves = curves;
        this.level = request.settings().level();
    }

    /** The page, given the number of groups in all, and what they share if they are pooled. */
    String html(String data, long total, @Nullable Pool pool) {
        Page page = new Page(
                "Lifetimes in " + data + ", by " + String.join(", ", request.by()),
                NumberWords.count(total, "group") + ", each with "
                        + NumberWords.count(request.models().size(), "model") + " "
                        + FitWords.fitted(request.settings()));
        if (groups.size() < total) {
            page.warning("This page shows " + groups.size() + " of the " + TextTable.count((double) total)
                    + " groups. The result files hold them all.");
        }
        if (!request.covariates().effects().isEmpty()) {
            groups.stream()
                    .flatMap(group -> best(group).stream())
                    .findFirst()
                    .ifPresent(fit -> page.paragraph(FitWords.covariates(fit, request.covariates())));
        }
        if (pool != null) {
            shared(page, pool);
        }
        page.heading("The answer for each group");
        overview(page);
        comparison(page);
        page.heading("Each group");
        for (GroupFit group : groups) {
            List<Fit> ranked = group.ranked();
            page.folded(GroupKeys.label(request.by(), group.key()), false, () -> {
                ConclusionSection.add(page, group.conclusion(), request.covariates(), level);
                FitSections.ranking(page, ranked.stream().limit(RANKS_SHOWN).toList());
                FitSections.details(page, ranked.get(0), level);
                EffectSections.add(page, ranked.get(0), group.explanation(ranked.get(0)), request.covariates(), level);
                FitReport.charts(
                        page, ranked, group.conclusion(), request.covariates(), curves.get(group.key()), level);
            });
        }
        return page.html();
    }

    private void shared(Page page, Pool pool) {
        List<PooledModel> ranked = pool.ranked();
        page.heading("What the groups share").finding(PoolFormats.sentence(pool, level));
        pool.notes().forEach(page::warning);
        FitSections.ranking(
                page,
                ranked.stream().limit(RANKS_SHOWN).map(PooledModel::typical).toList());
        PooledModel best = ranked.get(0);
        best.typical().warnings().forEach(page::warning);
        if (best.typical().rank() > 0) {
            page.table(
                    List.of("Parameter of the typical group", "Estimate", "Standard error", "Interval"),
                    best.parameters().stream()
                            .map(each -> List.of(
                                    TableCell.code(each.name()),
                                    TableCell.number(each.estimate()),
                                    TableCell.number(each.standardError()),
                                    TableCell.text(FitWords.interval(each.lower(), each.upper()))))
                            .toList());
        }
    }

    private static Stream<Answer> headline(GroupFit group) {
        return group.conclusion().answers().stream().limit(FitReport.ANSWERS_ON_TOP);
    }

    private static Optional<Fit> best(GroupFit group) {
        return group.fits().stream().filter(fit -> fit.rank() == 1).findFirst();
    }

    /** Each curve stops at its group's longest time, so that nothing is extrapolated. */
    private void comparison(Page page) {
        List<GroupFit> compared = groups.stream()
                .filter(group -> best(group).isPresent() && group.longest() > 0)
                .limit(GROUPS_CHARTED)
                .toList();
        if (compared.isEmpty()) {
            return;
        }
        List<Chart> charts = new ArrayList<>();
        for (CurveKind curve : List.of(CurveKind.CDF, CurveKind.HAZARD)) {
            List<Series> lines = new ArrayList<>();
            for (GroupFit group : compared) {
                Axis observed = Axis.linear("").between(0, group.longest());
                Distribution model = best(group).orElseThrow().distribution();
                lines.add(curve.line(String.join(", ", group.key()), lines.size(), model, observed));
            }
            Axis upright = curve == CurveKind.CDF ? Axis.linear(curve.title()).from(0) : curve.axis(lines, 0);
            String caption = "By each group's best model, up to its longest time.";
            charts.add(new Chart(curve.title(), caption, Axis.linear("Time"), upright, lines));
        }
        page.heading("The groups with the most failures").charts(charts);
    }

    private void overview(Page page) {

        List<String> header = new ArrayList<>(request.by());
        header.addAll(List.of("Units", "Failures", "Best model", "Status"));
        groups.stream()
                .limit(1)
                .flatMap(GroupReport::headline)
                .forEach(answer -> header.add(answer.question().label()));
        List<List<TableCell>> rows = new ArrayList<>();
        for (GroupFit group : groups) {
            Optional<Fit> best = best(group);
            List<TableCell> row =
                    new ArrayList<>(group.key().stream().map(TableCell::text).toList());
            row.add(TableCell.number(group.units()));
            row.add(TableCell.number(group.failures()));
            row.add(TableCell.code(best.map(FitSections::name).orElse("-")));
            row.add(best.map(fit -> group.conclusion().misfit() != null
                            ? new TableCell("no model fits", TableCell.Look.BAD)
                            : FitWords.status(fit.estimate().status()))
                    .orElseGet(() -> TableCell.text(group.failures() == 0 ? "no failures" : "no usable fit")));
            headline(group).forEach(answer -> row.add(TableCell.text(best.isEmpty() ? "-" : FitWords.answer(answer))));
            rows.add(row);
        }
        page.table(header, rows);
    }
}
