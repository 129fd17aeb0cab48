package org.lifefit.jobs.report;

import static org.lifefit.jobs.report.FitSections.name;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.fit.GroupFit;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.TextTable;

/** The report on fitted models. */
public final class FitReport {
    private static final int MODELS_DRAWN = 3;
    private static final int RIVALS_NAMED = 3;
    private static final int ROWS_ON_TOP = 6;
    static final int ANSWERS_ON_TOP = 4;

    private FitReport() {}

    /** The page for the result of fitting the input, which was read from the path {@code data}. */
    public static String html(String data, FitResult result, Input input) {
        String name = data.replaceFirst("^.*/(?=.)", "");
        Analysis whole = result.whole();
        if (whole != null) {
            return html(name, whole, result.groups().get(0).conclusion(), input.covariates());
        }
        List<List<String>> charted = result.groups().stream()
                .limit(GroupReport.GROUPS_CHARTED)
                .map(GroupFit::key)
                .toList();
        return new GroupReport(result.request(), result.groups(), GroupCurves.of(input, charted))
                .html(name, result.groupCount(), result.pool());
    }

    /** The page for one analysis, which has charts if it was run with curves. */
    static String html(String data, Analysis analysis, Conclusion conclusion, Covariates covariates) {
        double level = analysis.settings().level();
        List<Fit> ranked = analysis.ranked();
        Page page = new Page(
                "Lifetimes in " + data,
                NumberWords.count(ranked.size(), "model") + " " + FitWords.fitted(analysis.settings()));
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Units", TextTable.count(analysis.summary().units()));
        facts.put("Failures", TextTable.count(analysis.summary().failures()));
        conclusion.answers().stream()
                .limit(conclusion.weights().isEmpty() ? 0 : ANSWERS_ON_TOP)
                .forEach(answer -> facts.put(answer.question().label(), FitWords.answer(answer)));
        ConclusionSection.add(page, conclusion, covariates, level);
        page.facts(facts).heading("The models").paragraph(finding(ranked));
        analysis.best().ifPresent(best -> best.warnings().forEach(page::warning));
        FitSections.ranking(page, ranked.subList(0, Math.min(ROWS_ON_TOP, ranked.size())));
        if (ranked.size() > ROWS_ON_TOP) {
            List<Fit> rest = ranked.subList(ROWS_ON_TOP, ranked.size());
            page.folded(NumberWords.count(rest.size(), "more model"), false, () -> FitSections.ranking(page, rest));
        }
        charts(
                page,
                ranked,
                covariates,
                analysis.empirical(),
                analysis.summary().max(),
                level);
        analysis.notes().forEach(page::paragraph);
        page.heading("Each model");
        for (Fit fit : ranked) {
            page.folded(name(fit), fit.rank() <= 1, () -> FitSections.details(page, fit, level));
        }
        return page.html();
    }

    private static String finding(List<Fit> ranked) {
        List<Fit> usable = ranked.stream().filter(fit -> fit.rank() > 0).toList();
        if (usable.isEmpty()) {
            return "No model could be fitted. The reasons are given under each model below.";
        }
        String best = name(usable.get(0));
        if (usable.size() == 1) {
            return "Only " + best + " was ranked, so judge it by the charts.";
        }
        List<String> rivals = usable.stream()
                .skip(1)
                .filter(fit -> fit.statistic(Statistic.DELTA_AIC) < FitWords.CLOSE)
                .map(FitSections::name)
                .toList();
        if (rivals.isEmpty()) {
            return "The data favour " + best + ": the next model, " + name(usable.get(1)) + ", is behind by "
                    + TextTable.fixed(usable.get(1).statistic(Statistic.DELTA_AIC), 1) + " in AIC.";
        }
        String named = rivals.size() > RIVALS_NAMED ? rivals.size() + " others" : String.join(" or ", rivals);
        return "The best fit is " + best + ", but the data cannot tell it from " + named + ".";
    }

    static void charts(
            Page page,
            List<Fit> ranked,
            Covariates covariates,
            @Nullable Empirical empirical,
            double longest,
            double level) {
        Fit best = ranked.get(0);
        if (empirical == null || best.rank() == 0) {
            return;
        }
        if (!best.estimate().determinacy().curve(UseCondition.design(covariates, best.covariateValues()))) {
            page.warning("The data leave the curve open, so none is drawn: many very different ones fit them as well.");
            return;
        }
        Map<String, Fit> drawn = new LinkedHashMap<>();
        ranked.stream().filter(fit -> fit.rank() > 0).limit(MODELS_DRAWN).forEach(fit -> drawn.put(name(fit), fit));
        FitCharts charts = new FitCharts(drawn, empirical, longest, level);
        if (best.covariateValues().isEmpty()) {
            page.charts(List.of(
                    charts.against(CurveKind.DENSITY),
                    charts.against(CurveKind.SURVIVAL),
                    charts.against(CurveKind.HAZARD),
                    charts.weibullPlot(),
                    charts.probabilityPlot(),
                    charts.quantilePlot()));
        } else {
            page.warning(FitWords.covariates(best, covariates)
                    + " The data's curve pools every unit, so the two need not match.");
            page.charts(List.of(
                    charts.against(CurveKind.SURVIVAL), charts.against(CurveKind.HAZARD), charts.weibullPlot()));
        }
        if (empirical.start() > 0) {
            page.paragraph("No unit was watched before age " + TableCell.format(empirical.start())
                    + ", so the data's curve starts from the best model's survival at that age.");
        }
        if (empirical.approximate()) {
            page.paragraph("The data's curve is drawn from a summary of the rows. The fits use every row.");
        }
        if (!best.profiles().isEmpty()) {
            page.subheading("How well the data fix the parameters of " + name(best))
                    .charts(ProfileCharts.of(best));
        }
    }
}
