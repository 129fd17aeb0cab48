package org.lifefit.core.inference;

import java.util.Map;
import java.util.function.Function;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.properties.Moments;

/**
 * A question put to one estimate. Its scale without ends is the log of the cumulative hazard for a reliability, and the
 * log for a life that must be positive.
 */
final class LifeQuantity implements Quantity {
    /** A mean is an extrapolation when more than this share of the units it is over outlive the reach of the data. */
    private static final double UNSEEN_SHARE = 0.1;
    /** The logit beyond which a parameter with two finite ends has reached one. */
    private static final double AT_THE_END = 14;

    private final Estimate estimate;
    private final Question question;
    private final double[] covariates;
    private final boolean signed;

    LifeQuantity(Estimate estimate, Question question, Map<String, Double> covariates) {
        this.estimate = estimate;
        this.question = question;
        this.covariates = Conditions.values(estimate, covariates);
        signed = estimate.model().realLine() && question.type() != Question.Type.REMAINING_LIFE;
    }

    /** The answer at the estimate. */
    double value() {
        return natural(at(estimate.theta()));
    }

    @Override
    public double at(double[] theta) {
        Distribution distribution = estimate.distributionAt(onEdges(theta), covariates);
        return switch (question.type()) {
            case RELIABILITY -> logCumulativeHazard(distribution);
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

    private double logCumulativeHazard(Distribution distribution) {
        double hazard = distribution.cumulativeHazard(question.at());
        return hazard < Double.MIN_NORMAL ? distribution.logCdf(question.at()) : Math.log(hazard);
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
        boolean certain = estimate.theta().length == 0
                || (question.type() == Question.Type.RELIABILITY && !signed && question.at() <= 0);
        double[] bounds = certain ? new double[] {value, value} : method.apply(this);
        return new Answer(question, value, bounds[0], bounds[1], extrapolated(value, reach));
    }

    private boolean extrapolated(double value, double reach) {
        return switch (question.type()) {
            case RELIABILITY -> question.at() > reach;
            case LIFE -> value > reach;
            case MEAN_LIFE -> value > reach || outliving(reach) > UNSEEN_SHARE;
            case REMAINING_LIFE ->
                question.at() + value > reach
                        || question.at() > reach
                        || outliving(reach) > UNSEEN_SHARE * outliving(question.at());
        };
    }

    private double outliving(double age) {
        return estimate.distributionAt(estimate.theta(), covariates).survival(age);
    }
}
