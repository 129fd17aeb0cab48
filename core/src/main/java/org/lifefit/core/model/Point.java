package org.lifefit.core.model;

import org.lifefit.core.formula.Expr;

/** Where a part is evaluated: a time, or what an outer part has made of it, both as it is and as its log. */
public record Point(Ramp linear, Ramp log) {
    /** A time, with its log. Where it is known to be positive, the test for that is left out. */
    public static Point ofTime(Expr time, Expr logTime, boolean positive) {
        Ramp linear = new Ramp(time, time.constant(0));
        return new Point(linear, positive ? new Ramp(logTime, logTime.negate()) : linear.logGiven(logTime));
    }

    public static Point ofLinear(Ramp linear) {
        return new Point(linear, linear.log());
    }

    public static Point ofLog(Ramp log) {
        return new Point(log.exp(), log);
    }

    /** Accelerated failure time: the point as a unit sees it whose life is e^logFactor times as long. */
    public Point slowed(Expr logFactor) {
        return new Point(linear.times(logFactor.negate().exp()), log.minus(logFactor));
    }
}
