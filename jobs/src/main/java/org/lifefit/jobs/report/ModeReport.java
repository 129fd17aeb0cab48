package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.modes.EventualShare;
import org.lifefit.core.inference.modes.ModeResult;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.properties.SeriesLife;
import org.lifefit.jobs.fit.FitRequest;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.fit.GroupFit;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.ModeFormats;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.output.TextTable;

/** The report on a fit by mode of failure: the whole unit first, and then each mode. */
final class ModeReport {
    private static final int MOST_GROUPS = 100;
    private static final int RANKS_SHOWN = 8;

    /** The groups that have charts, each of which has some for every mode. */
    private static final int GROUPS_CHARTED = 3;

    private final FitResult result;
    private final FitRequest request;
    private final double level;
    private final Map<List<String>, Analysis> curves;

    ModeReport(FitResult result, Input input) {
        this.result = result;
        this.request = result.request();
        this.level = request.settings().level();
        this.curves = GroupCurves.of(
                input,
                result.groups().stream()
                        .limit(GROUPS_CHARTED)
                        .map(GroupFit::key)
                        .toList());
    }

    String html(String data) {
        Page page = new Page(
                "Lifetimes in " + data + (request.by().isEmpty() ? "" : ", by " + String.join(", ", request.by())),
                NumberWords.count(request.modes().size(), "mode") + " of failure, each with "
                        + NumberWords.count(request.models().size(), "model") + " "
                        + FitWords.fitted(request.settings()));
        List<GroupFit> groups = result.groups().stream().limit(MOST_GROUPS).toList();
        if (request.by().isEmpty()) {
            group(page, groups.get(0));
            return page.html();
        }
        if (groups.size() < result.groupCount()) {
            page.warning("This page shows " + groups.size() + " of the " + TextTable.count((double) result.groupCount())
                    + " groups. The result files hold them all.");
        }
        overview(page.heading("The answer for each group"), groups);
        page.heading("Each group");
        groups.forEach(
                group -> page.folded(GroupKeys.label(request.by(), group.key()), false, () -> group(page, group)));
        return page.html();
    }

    private void overview(Page page, List<GroupFit> groups) {
        List<String> header = new ArrayList<>(request.by());
        header.addAll(List.of("Units", "Failures", "Commonest mode", "Models"));
        headline(groups.get(0).conclusion().answers())
                .forEach(answer -> header.add(answer.question().label()));
        page.table(
                header,
                groups.stream()
                        .map(group -> {
                            ModeResult commonest = Collections.max(
                                            group.modes(), Comparator.comparingDouble(GroupFit::failures))
                                    .result();
                            List<TableCell> row = new ArrayList<>(
                                    group.key().stream().map(TableCell::text).toList());
                            row.add(TableCell.number(group.units()));
                            row.add(TableCell.number(group.failures()));
                            row.add(TableCell.text(
                                    group.failures() == 0
                                            ? "-"
                                            : commonest.mode() + ", " + ModeFormats.percent(commonest.observed())));
                            row.add(adequacy(group));
                            headline(group.conclusion().answers())
                                    .forEach(answer -> row.add(TableCell.text(
                                            ModeFormats.answers(group).isEmpty() ? "-" : FitWords.answer(answer))));
                            return row;
                        })
                        .toList());
    }

    private static TableCell adequacy(GroupFit fits) {
        Boolean adequate = fits.conclusion().adequate();
        return adequate == null
                ? TableCell.text("not tested")
                : adequate
                        ? new TableCell("fit", TableCell.Look.GOOD)
                        : new TableCell("do not fit", TableCell.Look.BAD);
    }

    private static Stream<Answer> headline(List<Answer> answers) {
        return answers.stream().limit(FitReport.ANSWERS_ON_TOP);
    }

    private void group(Page page, GroupFit group) {
        Consumer<String> heading = request.by().isEmpty() ? page::heading : page::subheading;
        if (!ModeFormats.answers(group).isEmpty()) {
            page.finding(String.join(" ", ModeFormats.sentences(group, level)))
                    .paragraph(ModeFormats.basis(group, request.covariates()));
        }
        group.conclusion().warnings().forEach(page::warning);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Units", TextTable.count(group.units()));
        facts.put("Failures", TextTable.count(group.failures()));
        headline(ModeFormats.answers(group))
                .forEach(answer -> facts.put(answer.question().label(), FitWords.answer(answer)));
        page.facts(facts);
        heading.accept("The modes");
        page.table(
                List.of("Mode", "Failures", "Share so far", "Eventual share", "Models"),
                group.modes().stream().map(ModeReport::shares).toList());
        designedOut(page, group);
        if (result.groups().stream()
                .limit(GROUPS_CHARTED)
                .anyMatch(first -> first.key().equals(group.key()))) {
            charts(page, group);
        }
        group.notes().forEach(page::paragraph);
        heading.accept("Each mode, as if it were the only one");
        for (GroupFit part : group.modes()) {
            String mode = part.result().mode();
            List<Fit> ranked = part.ranked();
            page.folded(mode, request.by().isEmpty() && part.failures() > 0, () -> {
                ConclusionSection.add(page, part.conclusion(), request.covariates(), level);
                FitSections.ranking(page, ranked.stream().limit(RANKS_SHOWN).toList());
                FitSections.details(page, ranked.get(0), level);
                EffectSections.add(page, ranked.get(0), part.explanation(ranked.get(0)), request.covariates(), level);
                FitReport.charts(
                        page,
                        ranked,
                        part.conclusion(),
                        request.covariates(),
                        curves.get(GroupCurves.key(group.key(), mode)),
                        level);
            });
        }
    }

    private static List<TableCell> shares(GroupFit part) {
        ModeResult mode = part.result();
        EventualShare eventual = mode.eventual();
        String bounds = Double.isNaN(eventual.lower()) && Double.isNaN(eventual.upper())
                ? ""
                : " (" + ModeFormats.percent(eventual.lower()) + " to " + ModeFormats.percent(eventual.upper()) + ")";
        return List.of(
                TableCell.text(mode.mode()),
                TableCell.number(mode.failures()),
                new TableCell(ModeFormats.percent(mode.observed()), TableCell.Look.NUMBER),
                TableCell.text(ModeFormats.percent(eventual.estimate())
                        + bounds
                        + (eventual.extrapolated() ? ", extrapolated" : "")),
                adequacy(part));
    }

    private static void designedOut(Page page, GroupFit group) {
        List<List<TableCell>> rows = group.modes().stream()
                .map(GroupFit::result)
                .flatMap(mode -> mode.without().stream()
                        .map(answer -> List.of(
                                TableCell.text(mode.mode()),
                                TableCell.text(answer.question().label()),
                                TableCell.text(FitWords.answer(answer)))))
                .toList();
        if (!rows.isEmpty()) {
            page.subheading(ModeFormats.DESIGNED_OUT).table(List.of("Without", "Question", "Answer"), rows);
        }
    }

    /** The curves stop at the longest time, so that nothing is extrapolated. */
    private static void charts(Page page, GroupFit group) {
        Map<String, Distribution> lives = new LinkedHashMap<>();
        for (GroupFit part : group.modes()) {
            part.fits().stream()
                    .filter(fit -> part.failures() > 0 && fit.estimate().usable())
                    .max(Comparator.comparingDouble(
                            fit -> part.conclusion().weight(fit.estimate().model())))
                    .ifPresent(fit -> lives.put(part.result().mode(), fit.distribution()));
        }
        if (lives.isEmpty()
                || ModeFormats.answers(group).stream().noneMatch(answer -> Double.isFinite(answer.estimate()))) {
            return;
        }
        Axis time = Axis.linear("Time").between(0, group.longest());
        double[] ages = AxisPoints.along(time);
        SeriesLife whole = new SeriesLife(List.copyOf(lives.values()));
        List<Series> failed = CurveKind.CDF.lines(lives, time);
        failed.add(new Series(
                "Whole unit",
                Series.Style.LINE,
                ages,
                Arrays.stream(ages).map(age -> 1 - whole.survival(age)).toArray()));
        List<Series> hazards = CurveKind.HAZARD.lines(lives, time);
        hazards.add(new Series(
                "Whole unit",
                Series.Style.LINE,
                ages,
                Arrays.stream(ages)
                        .map(age -> whole.modes().stream()
                                .mapToDouble(life -> life.hazard(age))
                                .sum())
                        .toArray()));
        String basis = "By the model with most weight in each mode. ";
        page.charts(List.of(
                new Chart(
                        "Share failed",
                        basis + "A mode's curve is what it would do alone.",
                        time,
                        Axis.linear("Share failed").from(0),
                        failed),
                new Chart(
                        "Hazard",
                        basis + "The modes' hazards add up to the whole unit's.",
                        time,
                        CurveKind.HAZARD.axis(hazards, 0),
                        hazards)));
    }
}
