package org.lifefit.core.model;

import static org.lifefit.core.model.Parameter.neutralAtOne;
import static org.lifefit.core.model.Parameter.shape;
import static org.lifefit.core.model.Part.generator;

import java.util.List;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Tail;

/** The generators that the papers compare themselves with. */
final class ClassicGenerators implements PartProvider {
    /** When both shapes are larger, the log density keeps fewer than seven decimals. */
    private static final Range BETA_SHAPE = Range.positiveFittedTo(1e9);

    @Override
    public List<Part> parts() {
        Parameter alpha = neutralAtOne("alpha");
        Parameter a = neutralAtOne("a");
        Parameter b = neutralAtOne("b");
        Parameter betaA = shape("a", BETA_SHAPE, 1).neutralAt(1);
        Parameter betaB = shape("b", BETA_SHAPE, 1).neutralAt(1);
        return List.of(
                generator("exponentiated", "F = G^alpha", (g, p) -> g.cdfPower(p.get("alpha")), alpha),
                generator("lehmann2", "S = (1 - G)^alpha", (g, p) -> g.survivalPower(p.get("alpha")), alpha),
                generator(
                        "kumaraswamy",
                        "S = (1 - G^a)^b",
                        (g, p) -> g.cdfPower(p.get("a")).survivalPower(p.get("b")),
                        a,
                        b),
                generator(
                        "exponentiated-generalized",
                        "F = (1 - (1 - G)^a)^b",
                        (g, p) -> g.survivalPower(p.get("a")).cdfPower(p.get("b")),
                        a,
                        b),
                generator(
                                "beta",
                                "F = I(G; a, b), the regularised incomplete beta function",
                                ClassicGenerators::beta,
                                betaA,
                                betaB)
                        .tendingTo("tx-reversed(gamma(rate=1), %1$s)", "tx-hazard(gamma(rate=1), %1$s)"),
                generator(
                        "mcdonald",
                        "F = I(G^c; a, b)",
                        (g, p) -> beta(g.cdfPower(p.get("c")), p),
                        betaA,
                        betaB,
                        neutralAtOne("c")),
                generator(
                        "marshall-olkin",
                        "F/S = O/alpha",
                        (g, p) -> Curve.ofLogOdds(g.logOdds().minus(p.log("alpha"))),
                        alpha),
                generator(
                        "alpha-power",
                        "F = (alpha^G - 1)/(alpha - 1), and G at alpha = 1",
                        ClassicGenerators::alphaPower,
                        alpha),
                generator(
                        "transmuted",
                        "F = G*(1 + lambda*(1 - G))",
                        ClassicGenerators::transmuted,
                        shape("lambda", Range.between(-1, true, 1, true), 0).neutralAt(0)),
                generator("odd-log-logistic", "F/S = O^alpha", ClassicGenerators::oddLogLogistic, alpha),
                generator(
                        "generalized-odd-log-logistic",
                        "odd-log-logistic of G^theta",
                        (g, p) -> oddLogLogistic(g.cdfPower(p.get("theta")), p),
                        alpha,
                        neutralAtOne("theta")),
                generator(
                        "new-odd-log-logistic",
                        "F/S = G^alpha/(1 - G)^beta",
                        ClassicGenerators::newOddLogLogistic,
                        alpha,
                        neutralAtOne("beta")),
                generator(
                                "odd-burr",
                                "S = (1 + O^a)^-b",
                                (g, p) -> Forms.pareto(g.logOdds().times(p.get("a")), p.get("b")),
                                a,
                                b)
                        .tendingTo("weibull-g(%1$s)"),
                generator(
                                "limited",
                                "F = p*G: only a share p can ever fail",
                                ClassicGenerators::limited,
                                shape("p", Range.between(0, false, 1, true), 0.7)
                                        .neutralAt(1))
                        .tendingTo("%1$s")
                        .with(Part.Trait.DEFECTIVE));
    }

    private static Curve oddLogLogistic(Curve g, Values p) {
        return Curve.ofLogOdds(g.logOdds().times(p.get("alpha")));
    }

    private static Curve beta(Curve g, Values p) {
        return Curve.ofTail(
                Tail.logitBeta(g.logOdds().value(), g.logCdf(), g.logSurvival(), p.get("a"), p.get("b")),
                g.logOdds().logSlope());
    }

    private static Curve alphaPower(Curve g, Values p) {
        Expr c = p.log("alpha");
        Expr below = g.logCdf().exp().times(c);
        Expr above = g.logSurvival().exp().times(c);
        Expr pdf = below.minus(c.logExprel());
        return g.tilted(below.logExprel().minus(c.logExprel()), pdf.plus(above.logExprel()), pdf);
    }

    private static Curve transmuted(Curve g, Values p) {
        Expr early = g.logSurvival().plus(p.get("lambda").plus(1).log());
        Expr late = g.logCdf().plus(p.get("lambda").negate().plus(1).log());
        return g.tilted(g.logCdf().logAddExp(early), g.logSurvival().logAddExp(late), early.logAddExp(late));
    }

    private static Curve newOddLogLogistic(Curve g, Values p) {
        Expr logOdds = g.logCdf().times(p.get("alpha")).minus(g.logSurvival().times(p.get("beta")));
        Expr logFactor =
                g.logSurvival().plus(p.log("alpha")).logAddExp(g.logCdf().plus(p.log("beta")));
        return Curve.ofLogOdds(new Ramp(logOdds, g.logOdds().logSlope().plus(logFactor)));
    }

    private static Curve limited(Curve g, Values p) {
        Expr logSurvival = g.logSurvival()
                .plus(p.log("p"))
                .logAddExp(p.get("p").negate().plus(1).log());
        Ramp logOdds = new Ramp(
                g.logCdf().plus(p.log("p")).minus(logSurvival),
                g.logOdds().logSlope().plus(g.logSurvival().minus(logSurvival)));
        return Curve.ofLogOdds(logOdds).withLogPdf(g.logPdf().plus(p.log("p")));
    }
}
