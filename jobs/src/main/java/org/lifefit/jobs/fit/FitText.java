package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.LikelihoodRatio;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.inference.effects.Explanation;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.core.inference.pooling.PooledModel;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.TextTable;

/** A run of {@code fit} for the terminal. */
public final class FitText {
    private static final int GROUPS_SHOWN = 5;
    private static final int MODELS_IN_DETAIL = 3;
    private static final int MODELS_WITH_WARNINGS = 20;

    private final StringBuilder text = new StringBuilder();
    private final FitResult result;

    private FitText(FitResult result) {
        this.result = result;
    }

    public static String of(FitResult result) {
        return new FitText(result).all();
    }

    private String all() {
        text.append(result.tally().describe()).append('\n');
        if (result.by().isEmpty()) {
            result.groups().forEach(group -> fits(group, MODELS_IN_DETAIL));
        } else {
            groups();
        }
        result.notes().forEach(note -> text.append("\nNote: ").append(note).append('\n'));
        return text.toString();
    }

    private void groups() {
        String count = TextTable.count((double) result.groupCount());
        text.append(count).append(result.groupCount() == 1 ? " group" : " groups");
        if (result.failedGroups() > 0) {
            text.append(", " + TextTable.count((double) result.failedGroups()) + " with no fit");
        }
        long contradicted = result.groups().stream()
                .filter(group -> Boolean.FALSE.equals(group.conclusion().adequate()))
                .count();
        if (contradicted > 0) {
            text.append((result.truncated() ? ", at least " : ", ") + TextTable.count((double) contradicted)
                    + " whose data contradict every model");
        }
        text.append('\n');
        Pool pool = result.pool();
        if (pool != null) {
            pooled(pool);
        }
        result.groups().stream().limit(GROUPS_SHOWN).forEach(group -> {
            text.append("\n== " + TextTable.printable(GroupKeys.label(result.by(), group.key())) + ": "
                    + TextTable.count(group.failures()) + " of " + TextTable.count(group.units()) + " failed\n");
            fits(group, 1);
        });
        if (result.groupCount() > GROUPS_SHOWN) {
            text.append(
                    "\nThese are the " + GROUPS_SHOWN + " groups with most failures. --out saves all " + count + ".\n");
        }
    }

    private void pooled(Pool pool) {
        List<Fit> ranked = pool.ranked().stream().map(PooledModel::typical).toList();
        text.append("\n"
                        + PoolFormats.sentence(pool, result.request().settings().level()) + "\n\n")
                .append(ranking(ranked));
        warnings(ranked);
        if (ranked.get(0).rank() > 0) {
            text.append("\nThe typical group");
            detail(ranked.get(0), pool.ranked().get(0).parameters(), Explanation.NONE);
        }
    }

    private void modes(GroupFit group) {
        text.append('\n')
                .append(ModeFormats.text(
                        group,
                        result.request().covariates(),
                        result.request().settings().level()));
        for (GroupFit part : group.modes()) {
            if (part.failures() > 0) {
                text.append("\n-- " + TextTable.printable(part.result().mode()) + ", as if it were the only mode\n");
                fits(part, 1);
            }
        }
    }

    private void fits(GroupFit group, int inDetail) {
        if (!group.modes().isEmpty()) {
            modes(group);
            return;
        }
        List<Fit> ranked = group.ranked();
        text.append('\n')
                .append(ConclusionWords.text(
                        group.conclusion(),
                        result.request().covariates(),
                        result.request().settings().level()));
        if (result.pool() == null) {
            text.append('\n').append(ranking(ranked));
            warnings(ranked);
        }
        List<Fit> estimated = ranked.stream()
                .filter(fit -> fit.estimate().status() != Status.FAILED)
                .toList();
        estimated.stream().limit(inDetail).forEach(fit -> detail(fit, fit.parameters(), group.explanation(fit)));
        if (estimated.size() > inDetail && result.by().isEmpty()) {
            text.append("\n--json or --out gives the estimates of every model.\n");
        }
    }

    private static TextTable ranking(List<Fit> ranked) {
        boolean complete = ranked.stream().anyMatch(fit -> !Double.isNaN(fit.statistic(Statistic.KS)));
        Statistic distance = complete ? Statistic.KS : Statistic.EMPIRICAL_DISTANCE;
        Statistic pValue = complete ? Statistic.KS_BOOTSTRAP_P : Statistic.EMPIRICAL_DISTANCE_BOOTSTRAP_P;
        Map<String, Function<Fit, @Nullable Object>> columns = new LinkedHashMap<>();
        columns.put("rank", FitValues::rank);
        columns.put("model", fit -> fit.estimate().model());
        columns.put("verdict", fit -> fit.estimate().status().key());
        columns.put("k", fit -> FitValues.identifiable(fit.estimate()));
        columns.put("log-lik", fit -> TextTable.fixed(fit.estimate().logLikelihood(), 4));
        BiConsumer<String, Statistic> wherePresent = (heading, statistic) -> {
            int decimals = statistic == Statistic.AIC || statistic == Statistic.DELTA_AIC ? 2 : 3;
            if (ranked.stream().anyMatch(fit -> !Double.isNaN(fit.statistic(statistic)))) {
                columns.put(heading, fit -> TextTable.fixed(fit.statistic(statistic), decimals));
            }
        };
        wherePresent.accept("AIC", Statistic.AIC);
        if (ranked.size() > 1) {
            wherePresent.accept("dAIC", Statistic.DELTA_AIC);
            wherePresent.accept("AIC weight", Statistic.AKAIKE_WEIGHT);
        }
        wherePresent.accept(complete ? "KS" : "distance", distance);
        wherePresent.accept("p", pValue);
        TextTable table = new TextTable(List.copyOf(columns.keySet()));
        ranked.forEach(fit -> table.addRow(
                columns.values().stream().map(column -> column.apply(fit)).toList()));
        return table;
    }

    /** A warning that several models share is given once. */
    private void warnings(List<Fit> ranked) {
        Map<String, List<String>> models = new LinkedHashMap<>();
        for (Fit fit : ranked.subList(0, Math.min(MODELS_WITH_WARNINGS, ranked.size()))) {
            for (String warning : fit.warnings()) {
                models.computeIfAbsent(warning, first -> new ArrayList<>())
                        .add(fit.estimate().model().toString());
            }
        }
        if (!models.isEmpty()) {
            text.append(
                    ranked.size() > MODELS_WITH_WARNINGS
                            ? "\nWarnings for the first " + MODELS_WITH_WARNINGS + " models\n"
                            : "\nWarnings\n");
        }
        models.forEach((warning, names) -> {
            String subject =
                    names.size() > 1 && names.size() == ranked.size() ? "every model" : String.join(", ", names);
            text.append("  " + subject + ": " + TextTable.printable(warning) + "\n");
        });
    }

    private void detail(Fit fit, List<ParameterEstimate> parameters, Explanation explanation) {
        Covariates covariates = result.request().covariates();
        boolean bootstrap = fit.interval() == IntervalMethod.BOOTSTRAP;
        String level = TextTable.number(100 * result.request().settings().level()) + "%";
        text.append(
                "\n" + fit.estimate().model() + " by " + fit.estimate().method().key());
        text.append(", with " + level + " " + fit.interval().key() + " intervals\n");
        TextTable table = new TextTable("", "estimate", "se", "lower", "upper", bootstrap ? "bias-corrected" : "");
        int unlisted = EffectFormats.unlisted(fit);
        for (ParameterEstimate each : parameters.subList(0, parameters.size() - unlisted)) {
            String error = TextTable.number(each.standardError(), 4);
            table.add(
                    each.name(), each.estimate(), error, each.lower(), each.upper(), bootstrap ? each.corrected() : "");
        }
        for (Answer answer : fit.answers()) {
            String flag = fit.estimate().usable() && Double.isNaN(answer.estimate())
                    ? "not determined"
                    : answer.extrapolated() ? "extrapolated" : "";
            table.add(answer.question().label(), answer.estimate(), "", answer.lower(), answer.upper(), flag);
        }
        text.append(table.toString().indent(2));
        if (unlisted > 0) {
            text.append(
                    "  --json or --out gives the effects of " + TextTable.count((double) unlisted) + " more levels.\n");
        }
        if (!fit.answers().isEmpty() && !fit.covariateValues().isEmpty()) {
            text.append("  The answers are for "
                    + TextTable.printable(UseCondition.words(covariates, fit.covariateValues()))
                    + "; --at sets other values.\n");
        }
        LikelihoodRatio test = fit.nestedTest();
        if (test != null) {
            text.append("  Against ").append(test.against()).append(": likelihood ratio ");
            text.append(TextTable.number(test.statistic(), 4)).append(" on ").append(test.degreesOfFreedom());
            text.append(" df, p = ").append(TextTable.number(test.pValue(), 3)).append('\n');
        }
        text.append(new EffectFormats(covariates).text(fit, explanation));
    }
}
