package org.lifefit.jobs.report;

import java.util.Arrays;
import java.util.List;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.LikelihoodRatio;
import org.lifefit.core.inference.Statistic;

/** The tables that describe the fits to one sample. */
final class FitSections {
    private FitSections() {}

    static void ranking(Page page, List<Fit> ranked) {
        List<List<TableCell>> rows = ranked.stream()
                .map(fit -> List.of(
                        fit.rank() == 0 ? new TableCell("-", TableCell.Look.NUMBER) : TableCell.number(fit.rank()),
                        TableCell.code(name(fit)),
                        FitWords.status(fit.estimate().status()),
                        TableCell.number(fit.estimate().logLikelihood(), 2),
                        TableCell.number(fit.statistic(Statistic.AIC), 2),
                        TableCell.number(fit.statistic(Statistic.DELTA_AIC), 2),
                        TableCell.number(fit.statistic(Statistic.AKAIKE_WEIGHT), 2),
                        TableCell.text(FitWords.verdict(fit))))
                .toList();
        page.table(
                List.of("Rank", "Model", "Status", "Log-likelihood", "AIC", "Behind by", "AIC weight", "Verdict"),
                rows);
    }

    /** One fit's warnings, parameters, answers and statistics. */
    static void details(Page page, Fit fit, double level) {
        fit.warnings().forEach(page::warning);
        if (fit.estimate().status() == Status.FAILED) {
            return;
        }
        String bounds =
                NumberWords.percent(level) + " interval (" + fit.interval().key() + ")";
        page.table(
                List.of("Parameter", "Estimate", "Standard error", bounds),
                fit.parameters().stream()
                        .map(parameter -> List.of(
                                TableCell.code(parameter.name()),
                                new TableCell(
                                        FitWords.within(parameter.estimate(), parameter.lower(), parameter.upper()),
                                        TableCell.Look.NUMBER),
                                TableCell.number(parameter.standardError()),
                                TableCell.text(FitWords.interval(parameter.lower(), parameter.upper()))))
                        .toList());
        page.table(
                List.of("Question", "Answer, with its " + NumberWords.percent(level) + " interval"),
                fit.answers().stream()
                        .map(answer -> List.of(
                                TableCell.text(answer.question().label()), TableCell.text(FitWords.answer(answer))))
                        .toList());
        List<Statistic> present = Arrays.stream(Statistic.values())
                .filter(statistic -> !Double.isNaN(fit.statistic(statistic)))
                .toList();
        if (!present.isEmpty()) {
            page.table(
                    present.stream().map(Statistic::key).toList(),
                    List.of(present.stream()
                            .map(fit::statistic)
                            .map(value -> Math.abs(value) < 100 ? TableCell.number(value) : TableCell.number(value, 2))
                            .toList()));
        }
        LikelihoodRatio test = fit.nestedTest();
        if (test != null) {
            page.paragraph("Likelihood-ratio test against " + test.against() + ": p = "
                    + TableCell.format(test.pValue()) + ". A small p means that the extra parameters are needed.");
        }
    }

    static String name(Fit fit) {
        return fit.estimate().model().toString();
    }
}
