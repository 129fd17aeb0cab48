package org.lifefit.core.inference;

import java.util.function.DoubleUnaryOperator;

/**
 * Says which answers lie far beyond the data.
 *
 * @param age the age beyond which the data say little
 * @param survival the fitted share that outlives an age
 */
public record Reach(double age, DoubleUnaryOperator survival) {
    /** A mean is an extrapolation when more than this share of the units it is over outlive the reach of the data. */
    private static final double UNSEEN_SHARE = 0.1;

    /** For an answer with this value. */
    public boolean exceeded(Question question, double value) {
        return switch (question.type()) {
            case RELIABILITY -> question.at() > age;
            case LIFE -> value > age;
            case MEAN_LIFE -> value > age || survival.applyAsDouble(age) > UNSEEN_SHARE;
            case REMAINING_LIFE ->
                question.at() + value > age
                        || question.at() > age
                        || survival.applyAsDouble(age) > UNSEEN_SHARE * survival.applyAsDouble(question.at());
        };
    }
}
