package org.lifefit.core.formula;

/**
 * The tail of a standard distribution on the side where it is small, as a multiple of the density. In this form it
 * neither underflows nor cancels.
 *
 * @param side negative where the tail is the lower one
 * @param logRatio ln(tail probability / density)
 * @param logDensity the log of the density
 */
public record Tail(Expr side, Expr logRatio, Expr logDensity) {
    /**
     * Under a tiny shape, the tail that is summed can itself be this close to 1, which leaves the other few digits. The partial
     * in that shape is then NaN, so that a search stops short of where it would climb on rounding.
     */
    static final double LEAST_COMPLEMENT = 1e-8;

    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
    private static final double LARGEST_SQUARED = 1e143;

    /** The standard normal at t. */
    public static Tail normal(Expr t) {
        Expr size = t.abs().atMost(LARGEST_SQUARED);
        return new Tail(
                t,
                t.graph.call(Primitive.LOG_MILLS, 0, size),
                size.square().times(-0.5).plus(-LOG_ROOT_TWO_PI));
    }

    /** The distribution of w = ln(q²Y)/q, where Y is gamma with shape 1/q². It is the normal at q = 0. */
    public static Tail logGamma(Expr unbounded, Expr q) {
        // Once exp(q·w) has stopped growing, w must stop too, or the density would turn and rise.
        Expr excess = q.times(unbounded).plus(-Primitive.LARGEST_EXPONENT);
        Expr limit = excess.ifNegative(q.constant(1), q).reciprocal().times(Primitive.LARGEST_EXPONENT);
        Expr w = excess.ifNegative(unbounded, limit);
        Expr logDensity = q.times(w)
                .exprel2()
                .times(w)
                .times(w)
                .plus(stirling(q.square()).plus(LOG_ROOT_TWO_PI))
                .negate();
        return of(Primitive.GAMMA_TAIL, logDensity, w, q);
    }

    /** The distribution of z = ln(Y/(1 − Y)), where Y is beta; the logs of Y and 1 − Y come with z. */
    public static Tail logitBeta(Expr z, Expr logY, Expr logComplement, Expr a, Expr b) {
        Expr mode = a.log().minus(b.log());
        Expr logAtMode = mode.negate().log1pExp().negate();
        Expr height = logAtMode
                .plus(b.log())
                .times(0.5)
                .plus(-LOG_ROOT_TWO_PI)
                .plus(stirling(a.plus(b).reciprocal()))
                .minus(stirling(a.reciprocal()).plus(stirling(b.reciprocal())));
        Expr fall = logY.minus(logAtMode)
                .times(a)
                .plus(logComplement.plus(mode.log1pExp()).times(b));
        return of(Primitive.BETA_TAIL, fall.plus(height), z, a, b);
    }

    private static Tail of(Primitive tail, Expr logDensity, Expr... arguments) {
        Graph graph = logDensity.graph;
        return new Tail(graph.call(tail, tail.results - 1, arguments), graph.call(tail, 0, arguments), logDensity);
    }

    private static Expr stirling(Expr reciprocal) {
        return reciprocal.graph.call(Primitive.STIRLING, 0, reciprocal);
    }
}
