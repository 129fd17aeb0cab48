package org.lifefit.jobs.report;

import static org.lifefit.jobs.report.FitSections.name;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.inference.effects.Explanation;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.fit.GroupFit;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.Input;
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
        if (!result.request().modes().isEmpty()) {
            return new ModeReport(result, input).html(name);
        }
        Analysis whole = result.whole();
        if (whole != null) {
            return html(
                    name,
                    whole,
                    result.groups().get(0).conclusion(),
                    input.covariates(),
                    result.groups().get(0).explanations());
        }
        List<List<String>> charted = result.groups().stream()
                .limit(GroupReport.GROUPS_CHARTED)
                .map(GroupFit::key)
                .toList();
        return new GroupReport(result.request(), result.groups(), GroupCurves.of(input, charted))
                .html(name, result.groupCount(), result.pool());
    }

    /** The page for one analysis, which has charts if it was run with curves. */
    static String html(
            String data,
            Analysis analysis,
            Conclusion conclusion,
            Covariates covariates,
            Map<Model, Explanation> explanations) {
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
        charts(page, ranked, conclusion, covariates, analysis, level);
        analysis.notes().forEach(page::paragraph);
        page.heading("Each model");
        for (Fit fit : ranked) {
            page.folded(name(fit), fit.rank() <= 1, () -> {
                FitSections.details(page, fit, level);
                EffectSections.add(
                        page,
                        fit,
                        explanations.getOrDefault(fit.estimate().model(), Explanation.NONE),
                        covariates,
                        level);
            });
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

    /** The data are those of an analysis with curves, of any models; null where none was made. */
    static void charts(
            Page page,
            List<Fit> ranked,
            Conclusion conclusion,
            Covariates covariates,
            @Nullable Analysis data,
            double level) {
        Fit best = ranked.get(0);
        Empirical empirical = data == null ? null : data.empirical();
        if (data == null || empirical == null || best.rank() == 0) {
            return;
        }
        if (!covariates.effects().isEmpty()) {
            // These charts reach out to the use condition, so they show the model that the answer there leans on most.
            Fit heaviest = Collections.max(
                    ranked,
                    Comparator.comparingDouble(
                            fit -> conclusion.weight(fit.estimate().model())));
            page.subheading("How " + name(heaviest) + " fits the conditions");
            List<Chart> charts = new RegressionCharts(
                            heaviest,
                            covariates,
                            Observation.gather(Source.of(data.summary().blocks())),
                            level)
                    .all();
            for (int from = 0; from < charts.size(); from += 2) {
                page.charts(charts.subList(from, Math.min(from + 2, charts.size())));
            }
            if (data.summary().staged()) {
                page.paragraph(
                        "A unit whose covariates changed is drawn once for each stage, at the ages by which it would have used as much of its life under those covariates alone.");
            }
            if (!data.summary().lossless()) {
                page.paragraph("The points are drawn from a weighted sample of the rows. The fits use every row.");
            }
        } else {
            curves(page, ranked, empirical, data.summary().max(), level);
        }
        if (!best.profiles().isEmpty()) {
            page.subheading("How well the data fix the parameters of " + name(best))
                    .charts(ProfileCharts.of(best));
        }
    }

    private static void curves(Page page, List<Fit> ranked, Empirical empirical, double longest, double level) {
        Fit best = ranked.get(0);
        if (!best.estimate().determinacy().curve(new double[0])) {
            page.warning("The data leave the curve open, so none is drawn: many very different ones fit them as well.");
            return;
        }
        Map<String, Fit> drawn = new LinkedHashMap<>();
        ranked.stream().filter(fit -> fit.rank() > 0).limit(MODELS_DRAWN).forEach(fit -> drawn.put(name(fit), fit));
        FitCharts charts = new FitCharts(drawn, empirical, longest, level);
        page.charts(List.of(
                charts.against(CurveKind.DENSITY),
                charts.against(CurveKind.SURVIVAL),
                charts.against(CurveKind.HAZARD),
                charts.weibullPlot(),
                charts.probabilityPlot(),
                charts.quantilePlot()));
        if (empirical.start() > 0) {
            page.paragraph("No unit was watched before age " + TableCell.format(empirical.start())
                    + ", so the data's curve starts from the best model's survival at that age.");
        }
        if (empirical.approximate()) {
            page.paragraph("The data's curve is drawn from a summary of the rows. The fits use every row.");
        }
    }
}
