package org.lifefit.core.model;

import static org.lifefit.core.model.Forms.scaled;
import static org.lifefit.core.model.Parameter.exponent;
import static org.lifefit.core.model.Parameter.scale;
import static org.lifefit.core.model.Parameter.shape;
import static org.lifefit.core.model.Part.baseline;

import java.util.List;
import java.util.function.Function;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Tail;
import org.lifefit.core.model.Parameter.Role;
import org.lifefit.core.model.ProbabilityPaper.Ordinate;

/** The baselines that shift and stretch a standard distribution, in time or in its log. */
final class LocationBaselines implements PartProvider {
    @Override
    public List<Part> parts() {
        return List.of(
                real("normal", "F = Phi((x - mean)/sd)", "mean", "sd", Ordinate.NORMAL, Curve::ofProbit),
                real(
                        "logistic",
                        "F/S = exp((x - location)/scale)",
                        "location",
                        "scale",
                        Ordinate.LOGISTIC,
                        Curve::ofLogOdds),
                real(
                        "gumbel",
                        "F = exp(-exp(-(x - location)/scale))",
                        "location",
                        "scale",
                        Ordinate.LARGEST_EXTREME,
                        z -> Curve.ofLogNegativeLogCdf(z.negate())),
                real(
                        "gumbel-min",
                        "H = exp((x - location)/scale)",
                        "location",
                        "scale",
                        Ordinate.SMALLEST_EXTREME,
                        Curve::ofLogCumulativeHazard),
                baseline(
                                "lognormal",
                                "F = Phi((ln x - meanlog)/sdlog)",
                                (x, p) -> Curve.ofProbit(
                                        x.log().minus(p.get("meanlog")).over(p.get("sdlog"))),
                                logCentre("meanlog"),
                                logDeviation("sdlog"))
                        .straightOn(new ProbabilityPaper(true, Ordinate.NORMAL, "meanlog", "sdlog", false)),
                baseline(
                                "log-logistic",
                                "F/S = (x/scale)^shape",
                                (x, p) -> Curve.ofLogOdds(scaled(x, p).times(p.get("shape"))),
                                exponent("shape"),
                                scale("scale"))
                        .straightOn(ProbabilityPaper.ofPower(Ordinate.LOGISTIC)),
                baseline(
                        "gamma",
                        "F = P(shape, rate*x), the regularised incomplete gamma function",
                        LocationBaselines::gamma,
                        Parameter.of("shape", Range.POSITIVE, Role.SHAPE, LocationBaselines::gammaShape),
                        Parameter.of("rate", Range.POSITIVE, Role.SCALE, data -> gammaShape(data) / data.scale())
                                .tied(new Tie(1, false))),
                baseline(
                        "generalized-gamma",
                        "F = P(1/q^2, exp(q*(ln x - mu)/sigma)/q^2), or 1 - P if q < 0; lognormal at q = 0",
                        (x, p) -> logGamma(x.log().minus(p.get("mu")).over(p.get("sigma")), p.get("q")),
                        logCentre("mu"),
                        logDeviation("sigma"),
                        shape("q", Range.REAL, 0.5)),
                baseline(
                                "frechet",
                                "F = exp(-(scale/x)^shape)",
                                (x, p) -> Curve.ofLogNegativeLogCdf(
                                        scaled(x, p).times(p.get("shape")).negate()),
                                exponent("shape"),
                                scale("scale"))
                        .straightOn(ProbabilityPaper.ofPower(Ordinate.LARGEST_EXTREME)),
                baseline(
                                "lomax",
                                "S = (1 + x/scale)^-shape",
                                (x, p) -> Forms.pareto(scaled(x, p), p.get("shape")),
                                shape("shape"),
                                scale("scale"))
                        .tendingTo("exponential"),
                baseline(
                                "burr12",
                                "S = (1 + (x/scale)^c)^-k",
                                (x, p) -> Forms.pareto(scaled(x, p).times(p.get("c")), p.get("k")),
                                exponent("c"),
                                shape("k"),
                                scale("scale"))
                        .tendingTo("weibull"),
                baseline(
                        "birnbaum-saunders",
                        "F = Phi((sqrt(x/scale) - sqrt(scale/x))/shape)",
                        LocationBaselines::birnbaumSaunders,
                        logDeviation("shape"),
                        scale("scale")));
    }

    private static Part real(
            String name,
            String definition,
            String location,
            String scale,
            Ordinate ordinate,
            Function<Ramp, Curve> standard) {
        return baseline(
                        name,
                        definition,
                        (x, p) ->
                                standard.apply(x.linear().minus(p.get(location)).over(p.get(scale))),
                        Parameter.of(location, Range.REAL, Role.LOCATION, Spread::centre),
                        Parameter.of(scale, Range.POSITIVE, Role.SHAPE, Spread::deviation))
                .onRealLine()
                .straightOn(new ProbabilityPaper(false, ordinate, location, scale, false));
    }

    private static Parameter logCentre(String name) {
        return Parameter.of(name, Range.REAL, Role.SCALE, data -> Math.log(data.scale()));
    }

    private static Parameter logDeviation(String name) {
        return Parameter.of(name, Range.POSITIVE, Role.SHAPE, Spread::logDeviation);
    }

    private static double gammaShape(Spread data) {
        return 1 / Math.min(data.logDeviation(), data.logDeviation() * data.logDeviation());
    }

    private static Curve gamma(Point x, Values p) {
        Expr q = p.log("shape").times(-0.5).exp();
        return logGamma(x.log().plus(p.log("rate").minus(p.log("shape"))).over(q), q);
    }

    private static Curve logGamma(Ramp w, Expr q) {
        return Curve.ofTail(Tail.logGamma(w.value(), q), w.logSlope());
    }

    private static Curve birnbaumSaunders(Point x, Values p) {
        Ramp half = scaled(x, p).times(p.get("scale").constant(0.5));
        Ramp up = half.exp();
        Ramp down = half.negate().exp();
        return Curve.ofProbit(
                new Ramp(up.value().minus(down.value()), up.logSlope().logAddExp(down.logSlope()))
                        .over(p.get("shape")));
    }
}
