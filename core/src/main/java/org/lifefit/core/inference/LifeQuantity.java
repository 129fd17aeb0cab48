package org.lifefit.core.inference;

import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.inference.bounds.Wald;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.properties.Moments;
import org.lifefit.core.regression.Determinacy;

/**
 * A question put to one estimate. Its scale without ends is the log of the cumulative hazard for a reliability, and the
 * log for a life that must be positive.
 */
final class LifeQuantity implements Quantity {

    /** The logit beyond which a parameter with two finite ends has reached one. */
    private static final double AT_THE_END = 14;

    /** A multiple of the age by which nearly all have failed that ever will, which stands for never. */
    private static final double REMOTE = 1e4;

    private final Estimate estimate;
    private final Question question;
    private final double[] covariates;
    private final boolean signed;

    LifeQuantity(Estimate estimate, Question question, Map<String, Double> covariates) {
        this(estimate, question, covariates, estimate.model().realLine());
    }

    /** On the scale that suits models on the real line, or those of positive lives. */
    LifeQuantity(Estimate estimate, Question question, Map<String, Double> covariates, boolean realLine) {
        this.estimate = estimate;
        this.question = question;
        this.covariates = Conditions.values(estimate, covariates);
        signed = realLine && question.type() != Question.Type.REMAINING_LIFE;
    }

    /** The answer at the estimate; NaN if it would be as good at other points of a ridge or on the way to an edge. */
    double value() {
        return estimate.usable() && determined() ? natural(at(estimate.theta())) : Double.NaN;
    }

    private boolean determined() {
        Determinacy determinacy = estimate.determinacy();
        return switch (question.type()) {
            case RELIABILITY -> determinacy.at(covariates, question.at());
            case LIFE -> determinacy.quantile(covariates, question.at());
            case MEAN_LIFE, REMAINING_LIFE -> determinacy.curve(covariates);
        };
    }

    /** Whether the data leave the answer or its curve open, so that only the likelihood ratio can bound it. */
    boolean open() {
        return estimate.usable()
                && !certain()
                && !(determined() && estimate.determinacy().curve(covariates));
    }

    /** Whether no parameter can change it. */
    boolean certain() {
        return estimate.theta().length == 0
                || (question.type() == Question.Type.RELIABILITY
                        && !estimate.model().realLine()
                        && question.at() <= 0);
    }

    /** A life is where the cumulative hazard reaches a level, which needs no root and holds where the life is infinite. */
    @Override
    public ToDoubleFunction<double[]> equalTo(double value) {
        if (question.type() != Question.Type.LIFE) {
            return Quantity.super.equalTo(value);
        }
        double time = natural(value);
        double level = Math.log(-Math.log1p(-question.at()));
        return theta -> Determinacy.logCumulativeHazard(estimate.distributionAt(theta, covariates), time) - level;
    }

    @Override
    public double start(double[] theta) {
        Distribution life = estimate.distributionAt(theta, covariates);
        return question.type() == Question.Type.LIFE && question.at() >= life.mass()
                ? ofLife(REMOTE * life.quantile(0.99 * life.mass()))
                : at(theta);
    }

    @Override
    public double at(double[] theta) {
        Distribution distribution = estimate.distributionAt(onEdges(theta), covariates);
        return switch (question.type()) {
            case RELIABILITY -> Determinacy.logCumulativeHazard(distribution, question.at());
            case LIFE -> ofLife(distribution.quantile(question.at()));
            case MEAN_LIFE -> ofLife(new Moments(distribution).mean());
            case REMAINING_LIFE -> ofLife(new Moments(distribution).meanResidualLife(question.at()));
        };
    }

    /** Completes the run of a parameter to an end that its range includes: a share of 1 has a mean, and 0.999 none. */
    private double[] onEdges(double[] theta) {
        double[] ended = theta.clone();
        for (int i = 0; i < ended.length; i++) {
            int edge = estimate.edges()[i];
            if (edge * theta[i] > AT_THE_END
                    && estimate.range(i).contains(estimate.limit(i))
                    && estimate.range(i).upper() < Double.POSITIVE_INFINITY) {
                ended[i] = edge * Double.POSITIVE_INFINITY;
            }
        }
        return ended;
    }

    private double ofLife(double life) {
        return signed ? life : Math.log(life);
    }

    @Override
    public double natural(double value) {
        if (question.type() == Question.Type.RELIABILITY) {
            return Math.exp(-Math.exp(value));
        }
        return signed ? value : Math.exp(value);
    }

    /** The answer, with bounds from the given method unless no parameter can change it. */
    Answer answer(Function<Quantity, double[]> method, double reach) {
        if (!estimate.usable()) {
            return new Answer(question, Double.NaN, Double.NaN, Double.NaN, false);
        }
        double value = value();
        double[] bounds = certain() ? new double[] {value, value} : method.apply(this);
        return new Answer(
                question, value, bounds[0], bounds[1], extrapolated(Double.isNaN(value) ? bounds[0] : value, reach));
    }

    /** With Wald bounds, unless the data leave it open. */
    Answer wald(double level, double reach) {
        return answer(
                quantity -> open() ? new double[] {Double.NaN, Double.NaN} : Wald.interval(estimate, quantity, level),
                reach);
    }

    boolean extrapolated(double value, double reach) {
        return new Reach(reach, this::outliving).exceeded(question, value);
    }

    private double outliving(double age) {
        return estimate.distributionAt(estimate.theta(), covariates).survival(age);
    }
}
