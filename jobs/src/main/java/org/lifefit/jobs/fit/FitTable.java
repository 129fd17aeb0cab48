package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.LikelihoodRatio;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.ProfileCurve;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;

/** The tables in a saved fit. Every row starts with its group's values and its model. */
enum FitTable {
    FITS,
    PARAMETERS,
    COVARIANCE,
    ANSWERS,
    PROFILES,
    /** What {@code predict} reads: each ranked fit on the unconstrained scale. */
    ESTIMATES;

    /**
     * A row of any of the tables.
     *
     * @param item which parameter, answer or profile of the fit
     * @param within which column of the covariance, or which point of the profile
     */
    record FitRow(GroupFit group, Fit fit, int item, int within) {
        Estimate estimate() {
            return fit.estimate();
        }

        ParameterEstimate parameter() {
            return fit.parameters().get(item);
        }

        Answer answer() {
            return fit.answers().get(item);
        }

        ProfileCurve profile() {
            return fit.profiles().get(item);
        }

        Optional<LikelihoodRatio> test() {
            return Optional.ofNullable(fit.nestedTest());
        }
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The group's rows, best model first. */
    Stream<FitRow> rows(GroupFit group) {
        return group.ranked().stream().flatMap(fit -> switch (this) {
            case FITS -> rows(group, fit, 1, item -> 1);
            case PARAMETERS -> rows(group, fit, fit.parameters().size(), item -> 1);
            case COVARIANCE -> rows(group, fit, covaried(fit), item -> covaried(fit));
            case ANSWERS -> rows(group, fit, fit.answers().size(), item -> 1);
            case PROFILES ->
                rows(
                        group,
                        fit,
                        fit.profiles().size(),
                        item -> fit.profiles().get(item).values().length);
            case ESTIMATES -> rows(group, fit, fit.estimate().usable() ? 1 : 0, item -> 1);
        });
    }

    /** How many parameters, from the first, have their covariances written. Many levels have only their standard errors. */
    static int covaried(Fit fit) {
        Parameterisation parameters = fit.estimate().parameterisation();
        return parameters.fewLevels() ? parameters.size() : parameters.dense();
    }

    private static Stream<FitRow> rows(GroupFit group, Fit fit, int items, IntUnaryOperator length) {
        return IntStream.range(0, items)
                .boxed()
                .flatMap(item -> IntStream.range(0, length.applyAsInt(item))
                        .mapToObj(within -> new FitRow(group, fit, item, within)));
    }

    ResultTable<FitRow> table(List<String> by) {
        List<Field<FitRow>> fields = new ArrayList<>(GroupKeys.fields(by, (FitRow row) -> row.group.key()));
        fields.add(Field.text("model", row -> row.estimate().model().toString()));
        fields.addAll(fields());
        return new ResultTable<>(fields);
    }

    private List<Field<FitRow>> fields() {
        return switch (this) {
            case FITS -> fitFields();
            case PARAMETERS ->
                List.of(
                        Field.text("parameter", row -> row.parameter().name()),
                        Field.text("interval", row -> row.fit.interval().key()),
                        Field.number("estimate", row -> row.parameter().estimate()),
                        Field.number("se", row -> row.parameter().standardError()),
                        Field.number("lower", row -> row.parameter().lower()),
                        Field.number("upper", row -> row.parameter().upper()),
                        Field.number("bias", row -> row.parameter().bias()),
                        Field.number("corrected", row -> row.parameter().corrected()));
            case COVARIANCE ->
                List.of(
                        Field.text("parameter", row -> row.parameter().name()),
                        Field.text(
                                "other",
                                row -> row.fit.parameters().get(row.within).name()),
                        Field.number("covariance", row -> row.fit.errors().at(row.item, row.within)));
            case ANSWERS -> AnswerFormats.fields(FitRow::answer);
            case PROFILES ->
                List.of(
                        Field.text("parameter", row -> row.profile().parameter()),
                        Field.number("value", row -> row.profile().values()[row.within]),
                        Field.number("logLikelihood", row -> row.profile().logLikelihoods()[row.within]),
                        Field.number("cutoff", row -> row.profile().cutoff()));
            case ESTIMATES -> SavedFit.fields();
        };
    }

    private static List<Field<FitRow>> fitFields() {
        List<Field<FitRow>> fields = new ArrayList<>(List.of(
                Field.text("fitted", row -> FitValues.fitted(row.estimate())),
                Field.text("method", row -> row.estimate().method().key()),
                Field.whole("rank", row -> FitValues.rank(row.fit)),
                Field.text("status", row -> row.estimate().status().key()),
                Field.text(
                        "warnings", row -> row.fit.warnings().isEmpty() ? null : String.join(" ", row.fit.warnings())),
                Field.count("rows", row -> row.group.rows()),
                Field.number("units", row -> row.group.units()),
                Field.number("failures", row -> row.group.failures()),
                Field.number("logLikelihood", row -> row.estimate().logLikelihood()),
                Field.whole("identifiableParameters", row -> FitValues.identifiable(row.estimate())),
                Field.whole("passes", row -> row.estimate().passes())));
        for (Statistic statistic : Statistic.values()) {
            fields.add(Field.number(statistic.key(), row -> row.fit.statistic(statistic)));
        }
        fields.add(Field.text(
                "ratioAgainst", row -> row.test().map(LikelihoodRatio::against).orElse(null)));
        fields.add(Field.number(
                "ratioStatistic",
                row -> row.test().map(LikelihoodRatio::statistic).orElse(null)));
        fields.add(Field.number(
                "ratioP", row -> row.test().map(LikelihoodRatio::pValue).orElse(null)));
        fields.add(Field.number(
                "answerWeight",
                row -> row.group.conclusion().weight(row.estimate().model())));
        return fields;
    }
}
