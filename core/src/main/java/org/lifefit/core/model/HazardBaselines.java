package org.lifefit.core.model;

import static org.lifefit.core.model.Curve.ofLogCumulativeHazard;
import static org.lifefit.core.model.Forms.logExpm1;
import static org.lifefit.core.model.Forms.rated;
import static org.lifefit.core.model.Forms.scaled;
import static org.lifefit.core.model.Parameter.exponent;
import static org.lifefit.core.model.Parameter.rate;
import static org.lifefit.core.model.Parameter.scale;
import static org.lifefit.core.model.Parameter.shape;
import static org.lifefit.core.model.Part.baseline;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Parameter.Role;
import org.lifefit.core.model.ProbabilityPaper.Ordinate;

/** The baselines that are defined by their cumulative hazard. */
final class HazardBaselines implements PartProvider {
    private static final double LOG_HALF = -0.6931471805599453;

    @Override
    public List<Part> parts() {
        return List.of(
                baseline("exponential", "H = rate*x", (x, p) -> ofLogCumulativeHazard(rated(x, p)), rate("rate"))
                        .straightOn(new ProbabilityPaper(false, Ordinate.EXPONENTIAL, null, "rate", true)),
                baseline("weibull", "H = (x/scale)^shape", HazardBaselines::weibull, exponent("shape"), scale("scale"))
                        .straightOn(ProbabilityPaper.ofPower(Ordinate.SMALLEST_EXTREME)),
                baseline(
                                "weibull3",
                                "H = ((x - location)/scale)^shape; a fitted location lies before the first failure",
                                (x, p) -> weibull(Point.ofLinear(x.linear().minus(p.get("location"))), p),
                                exponent("shape"),
                                scale("scale"),
                                Parameter.of("location", Range.NOT_NEGATIVE, Role.THRESHOLD, data -> 0))
                        .straightOn(ProbabilityPaper.ofPower(Ordinate.SMALLEST_EXTREME))
                        .tendingTo("weibull"),
                baseline(
                        "rayleigh",
                        "H = x^2/(2*scale^2)",
                        (x, p) -> ofLogCumulativeHazard(halfSquare(scaled(x, p))),
                        scale("scale")),
                baseline(
                                "extended-weibull",
                                "S = (1 + beta*lambda*x^alpha)^(-1/beta)",
                                (x, p) -> Forms.extended(
                                        x.log().times(p.get("alpha")).plus(p.log("lambda")), p.get("beta")),
                                exponent("alpha"),
                                shape("beta"),
                                positive("lambda", data -> Math.pow(data.scale(), -data.shape()))
                                        .tied(new Tie(2, true)))
                        .tendingTo("weibull"),
                baseline(
                        "very-flexible-weibull",
                        "H = exp(alpha*x^2 - lambda/x^gamma)",
                        HazardBaselines::veryFlexible,
                        positive("alpha", data -> 0.1 / (data.scale() * data.scale())),
                        shape("gamma"),
                        positive("lambda", Spread::scale)),
                baseline(
                                "gompertz",
                                "H = (rate/shape)*(exp(shape*x) - 1)",
                                (x, p) -> ofLogCumulativeHazard(logExpm1(x.log().plus(p.log("shape")))
                                        .plus(p.log("rate").minus(p.log("shape")))),
                                positive("shape", data -> 0.3 / Math.max(data.deviation(), data.scale() / 30)),
                                rate("rate"))
                        .tendingTo("exponential"),
                baseline("half-logistic", "F = tanh(x/(2*scale))", HazardBaselines::halfLogistic, scale("scale")),
                baseline(
                        "lindley",
                        "S = (1 + rate*x/(1 + rate))*exp(-rate*x)",
                        (x, p) -> lindley(x.log(), p.get("rate")),
                        rate("rate")),
                baseline(
                        "power-lindley",
                        "lindley of x^shape",
                        (x, p) -> lindley(x.log().times(p.get("shape")), p.get("rate")),
                        exponent("shape"),
                        positive("rate", data -> Math.pow(data.scale(), -data.shape()))
                                .tied(new Tie(1, true))),
                baseline(
                                "nadarajah-haghighi",
                                "H = (1 + rate*x)^shape - 1",
                                (x, p) -> ofLogCumulativeHazard(Forms.pareto(rated(x, p), p.get("shape"))
                                        .logOdds()),
                                shape("shape"),
                                rate("rate"))
                        .tendingTo("gompertz"),
                baseline(
                        "chen",
                        "H = lambda*(exp(x^beta) - 1)",
                        (x, p) -> ofLogCumulativeHazard(
                                logExpm1(x.log().times(p.get("beta"))).plus(p.log("lambda"))),
                        positive("beta", data -> 1 / (1 + Math.abs(Math.log(data.scale())))),
                        shape("lambda", Range.POSITIVE, 0.3)),
                baseline(
                                "linear-failure-rate",
                                "H = a*x + b*x^2/2",
                                (x, p) -> ofLogCumulativeHazard(Forms.logSum(
                                        x.log().plus(p.log("a")),
                                        halfSquare(x.log()).plus(p.log("b")))),
                                positive("a", data -> 0.5 / data.scale()),
                                positive("b", data -> 1 / (data.scale() * data.scale())))
                        .tendingTo("exponential", "rayleigh"));
    }

    private static Parameter positive(String name, ToDoubleFunction<Spread> start) {
        return Parameter.of(name, Range.POSITIVE, Role.SHAPE, start);
    }

    private static Curve weibull(Point x, Values p) {
        return ofLogCumulativeHazard(scaled(x, p).times(p.get("shape")));
    }

    private static Ramp halfSquare(Ramp log) {
        return log.times(log.value().constant(2)).plus(log.value().constant(LOG_HALF));
    }

    private static Curve halfLogistic(Point x, Values p) {
        return Curve.ofLogOdds(logExpm1(scaled(x, p)).plus(p.get("scale").constant(LOG_HALF)));
    }

    private static Curve veryFlexible(Point x, Values p) {
        Ramp rising =
                x.log().times(p.get("alpha").constant(2)).plus(p.log("alpha")).exp();
        Ramp falling =
                x.log().times(p.get("gamma")).negate().plus(p.log("lambda")).exp();
        return ofLogCumulativeHazard(new Ramp(
                rising.value().minus(falling.value()), rising.logSlope().logAddExp(falling.logSlope())));
    }

    /** With t = rate·x/(1 + rate), H = t·(rate + (t − ln(1 + t))/t), in which nothing cancels. */
    private static Curve lindley(Ramp logX, Expr rate) {
        Ramp logT = logX.minus(rate.log().negate().log1pExp());
        Expr log1p = logT.value().log1pExp();
        Expr ratio = logT.value().logLog1pExp().minus(logT.value()).exp();
        Expr excess = logT.value()
                .ifNegative(
                        log1p.atMost(1).exprel2().times(log1p).times(ratio),
                        ratio.negate().plus(1));
        Expr logMean = rate.plus(excess).log();
        Expr logSlope =
                rate.plus(logT.value().negate().log1pExp().negate().exp()).log();
        return ofLogCumulativeHazard(
                new Ramp(logT.value().plus(logMean), logT.logSlope().plus(logSlope.minus(logMean))));
    }
}
