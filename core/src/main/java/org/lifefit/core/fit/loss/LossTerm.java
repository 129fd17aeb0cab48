package org.lifefit.core.fit.loss;

import java.util.function.Supplier;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Curve;

/** What one row adds to a loss, before its weight. */
public enum LossTerm {
    /** −ln f. */
    DENSITY,
    /** −ln S. */
    SURVIVAL,
    /** −ln S(0), which is 0 for a model of positive lifetimes. */
    SURVIVAL_AT_ZERO,
    /** ln S, which conditions on having survived to an entry age. */
    TRUNCATION,
    /** ln F, which conditions on failing by a limit. */
    RIGHT_TRUNCATION,
    /** ln(F(other) − F(time)), which conditions on failing between an entry age and a limit. */
    DOUBLE_TRUNCATION,
    /** −ln F. */
    CDF,
    /** −ln(F(other) − F(time)). */
    INTERVAL,
    /** The same, where the other end has covariates of its own, which follow the first's. */
    STAGED_INTERVAL,
    /** (F − other)². */
    SQUARE,
    /** F. */
    PROBABILITY,
    /** ln(F/S). */
    ODDS,
    /** The squared gap between ln(F/S) and other, which grows only like a log once it is large. */
    MATCH;

    /** Whether the other column is a time. */
    boolean twoEnded() {
        return this == INTERVAL || this == STAGED_INTERVAL || this == DOUBLE_TRUNCATION;
    }

    /** The curve at the upper end of an interval is built only if it is asked for. */
    Expr of(Curve at, Expr other, Supplier<Curve> atOther) {
        return switch (this) {
            case DENSITY -> at.logPdf().negate();
            case SURVIVAL, SURVIVAL_AT_ZERO -> at.logSurvival().negate();
            case TRUNCATION -> at.logSurvival();
            case CDF -> at.logCdf().negate();
            case RIGHT_TRUNCATION -> at.logCdf();
            case DOUBLE_TRUNCATION -> logBetween(at, atOther.get());
            case INTERVAL, STAGED_INTERVAL -> logBetween(at, atOther.get()).negate();
            case SQUARE -> at.logCdf().exp().minus(other).square();
            case PROBABILITY -> at.logCdf().exp();
            case ODDS -> at.logOdds().value();
            case MATCH -> {
                Expr gap = at.logOdds().value().minus(other).abs();
                yield gap.plus(1).log().square();
            }
        };
    }

    /** F(u) − F(l) = F(u)·S(l)·(1 − odds(l)/odds(u)), which cancels in neither tail. */
    private static Expr logBetween(Curve lower, Curve upper) {
        return upper.logCdf()
                .plus(lower.logSurvival())
                .plus(lower.logOdds().value().minus(upper.logOdds().value()).log1mExp());
    }
}
