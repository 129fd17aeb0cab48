package org.lifefit.core.model;

import static org.lifefit.core.model.Part.Trait.POSITIVE_T;
import static org.lifefit.core.model.Part.Trait.REAL_T;
import static org.lifefit.core.model.Part.transform;

import java.util.List;
import org.lifefit.core.formula.Expr;

/** The parts that take two models. R is the cdf of the first, T, and G that of the second. */
final class Combinations implements PartProvider {
    @Override
    public List<Part> parts() {
        return List.of(
                transform(
                        "ntx",
                        "F = R(W)",
                        POSITIVE_T,
                        (t, g, p) -> t.apply(Point.ofLog(PaperGenerators.logW(g, p))),
                        PaperGenerators.BASE),
                transform("tx-odds", "F = R(O)", POSITIVE_T, (t, g, p) -> t.apply(Point.ofLog(g.logOdds()))),
                transform(
                        "tx-hazard",
                        "F = R(-ln(1 - G))",
                        POSITIVE_T,
                        (t, g, p) -> t.apply(Point.ofLog(g.logCumulativeHazard()))),
                transform(
                                "tx-reversed",
                                "F = 1 - R(-ln G)",
                                POSITIVE_T,
                                (t, g, p) -> t.apply(Point.ofLog(g.logNegativeLogCdf()))
                                        .mirrored())
                        .with(Part.Trait.REVERSED),
                transform("tx-logit", "F = R(ln O)", REAL_T, (t, g, p) -> t.apply(Point.ofLinear(g.logOdds()))),
                transform(
                        "tx-log-hazard",
                        "F = R(ln(-ln(1 - G)))",
                        REAL_T,
                        (t, g, p) -> t.apply(Point.ofLinear(g.logCumulativeHazard()))),
                Part.pair(
                                "mixture",
                                "F = p*A + (1 - p)*B",
                                Combinations::mixture,
                                Parameter.shape("p", Range.between(0, false, 1, false), 0.5))
                        .tendingTo("%1$s", "%2$s", "limited(%1$s)", "limited(%2$s)")
                        .with(Part.Trait.MIXTURE),
                Part.pair(
                                "competing",
                                "S = (1 - A)*(1 - B)",
                                (a, b, p) -> Curve.ofLogCumulativeHazard(
                                        Forms.logSum(a.logCumulativeHazard(), b.logCumulativeHazard())))
                        .tendingTo("%1$s", "%2$s"));
    }

    private static Curve mixture(Curve a, Curve b, Values p) {
        Expr first = p.log("p");
        Expr second = p.get("p").negate().plus(1).log();
        Ramp lower = Forms.logSum(
                new Ramp(a.logCdf(), a.logReversedHazard()).plus(first),
                new Ramp(b.logCdf(), b.logReversedHazard()).plus(second));
        Ramp upper = Forms.logSum(
                new Ramp(a.logSurvival(), a.logHazard()).plus(first),
                new Ramp(b.logSurvival(), b.logHazard()).plus(second));
        Expr logOdds = lower.value().minus(upper.value());
        Expr slope = logOdds.ifNegative(
                lower.logSlope().minus(upper.value()), upper.logSlope().minus(lower.value()));
        return Curve.ofLogOdds(new Ramp(logOdds, slope))
                .withLogPdf(a.logPdf().plus(first).logAddExp(b.logPdf().plus(second)));
    }
}
