package org.lifefit.core.model;

import static org.lifefit.core.model.Parameter.neutralAtOne;
import static org.lifefit.core.model.Parameter.shape;
import static org.lifefit.core.model.Part.generator;

import java.util.List;
import org.lifefit.core.formula.Expr;

/** The families of the five papers. */
final class PaperGenerators implements PartProvider {
    static final Parameter BASE = shape("alpha", Range.ABOVE_ONE, Math.E);

    @Override
    public List<Part> parts() {
        return List.of(
                generator(
                        "ntx-weibull",
                        "H = lambda*W^gamma",
                        (g, p) -> weibull(g, p, p.get("gamma")),
                        BASE,
                        shape("lambda"),
                        shape("gamma")),
                generator(
                        "ntx-rayleigh",
                        "H = lambda*W^2",
                        (g, p) -> weibull(g, p, p.get("alpha").constant(2)),
                        BASE,
                        shape("lambda")),
                generator(
                        "ntx-exponential",
                        "H = lambda*W",
                        (g, p) -> weibull(g, p, p.get("alpha").constant(1)),
                        BASE,
                        shape("lambda")),
                generator(
                        "ntx-frechet",
                        "F = exp(-(gamma/W)^theta)",
                        (g, p) -> Curve.ofLogNegativeLogCdf(logW(g, p)
                                .minus(p.log("gamma"))
                                .times(p.get("theta"))
                                .negate()),
                        BASE,
                        shape("gamma"),
                        shape("theta")),
                generator(
                                "ntx-lomax",
                                "S = (1 + lambda*W)^-k",
                                (g, p) -> Forms.pareto(logW(g, p).plus(p.log("lambda")), p.get("k")),
                                BASE.neutralAt(Math.E),
                                neutralAtOne("lambda"),
                                neutralAtOne("k"))
                        .tendingTo("weibull-g(%1$s)"),
                generator(
                        "ntx-burr",
                        "S = (1 + W^lambda)^-k",
                        (g, p) -> Forms.pareto(logW(g, p).times(p.get("lambda")), p.get("k")),
                        BASE.neutralAt(Math.E),
                        neutralAtOne("lambda"),
                        neutralAtOne("k")),
                generator(
                                "new-weighted",
                                "F = G^alpha/(2 - G^beta)",
                                PaperGenerators::newWeighted,
                                neutralAtOne("alpha"),
                                shape("beta").neutralAt(0))
                        .tendingTo("exponentiated(%1$s)"),
                generator(
                        "erm",
                        "F = G*alpha^(1 - G)",
                        PaperGenerators::exponentialReliability,
                        shape("alpha", Range.between(0, false, Math.E, true), 1).neutralAt(1)),
                generator(
                                "exow",
                                "S = (1 + beta*O^alpha)^(-1/beta)",
                                (g, p) -> Forms.extended(g.logOdds().times(p.get("alpha")), p.get("beta")),
                                neutralAtOne("alpha"),
                                neutralAtOne("beta"))
                        .tendingTo("weibull-g(%1$s, a=1)"),
                generator(
                        "weibull-g",
                        "H = a*O^b",
                        (g, p) -> Curve.ofLogCumulativeHazard(
                                g.logOdds().times(p.get("b")).plus(p.log("a"))),
                        shape("a"),
                        shape("b")));
    }

    /** ln W, where W = O^(ln α). */
    static Ramp logW(Curve g, Values p) {
        return g.logOdds().times(p.log("alpha"));
    }

    private static Curve weibull(Curve g, Values p, Expr power) {
        return Curve.ofLogCumulativeHazard(logW(g, p).times(power).plus(p.log("lambda")));
    }

    /** −ln F = −ln G·(α + β·share), where share = ln(2 − G^β)/(−ln G^β). */
    private static Curve newWeighted(Curve g, Values p) {
        Expr logPower = g.logNegativeLogCdf().value().plus(p.log("beta"));
        Expr logRest = logPower.log1mExpExp();
        Expr share = logRest.minus(logPower)
                .plus(logRest.logLog1pExp().minus(logRest))
                .exp();
        Expr slopeShare = logPower.exp().plus(logRest.log1pExp()).negate().exp();
        return stretched(
                g,
                p.get("alpha").plus(share.times(p.get("beta"))),
                p.get("alpha").plus(slopeShare.times(p.get("beta"))));
    }

    /** With R = −ln G and c = ln α, −ln F = R·(1 − c + c·(1 − (1 − G)/R)), which holds its digits at α = e. */
    private static Curve exponentialReliability(Curve g, Values p) {
        Expr c = p.log("alpha");
        Expr rest = c.negate().plus(1);
        Expr r = g.logCdf().negate();
        return stretched(
                g,
                rest.plus(r.negate().exprel2().times(r).times(c)),
                rest.plus(g.logSurvival().exp().times(c)));
    }

    /** Multiplies −ln G by one factor, and so its slope by the other. */
    private static Curve stretched(Curve g, Expr factor, Expr slopeFactor) {
        Ramp inner = g.logNegativeLogCdf();
        return Curve.ofLogNegativeLogCdf(new Ramp(
                inner.value().plus(factor.log()),
                inner.logSlope().plus(slopeFactor.log().minus(factor.log()))));
    }
}
