package org.lifefit.core.model;

import java.util.List;
import java.util.stream.Stream;
import org.lifefit.core.model.typed.TypedParts;

/** Families as their authors would type them. */
public final class TypedFormulas {
    /** Each has the name of its twin in the catalogue, after "my-", and the same parameters. */
    public static final List<String> TWINS = List.of(
            "my-ntx-weibull(G, alpha in (1, inf), lambda, gamma): H = lambda*(alpha^ln(G/(1 - G)))^gamma",
            "my-ntx-frechet(G, alpha in (1, inf), gamma, theta): F = exp(-(gamma/alpha^ln(G/(1 - G)))^theta)",
            "my-ntx-lomax(G, alpha in (1, inf), lambda, k): S = (1 + lambda*(G/(1 - G))^ln(alpha))^-k",
            "my-new-weighted(G, alpha, beta): F = G^alpha/(2 - G^beta)",
            "my-erm(G, alpha in (0, e]): F = G*alpha^(1 - G)",
            "my-exow(G, alpha, beta): S = (1 + beta*(G/(1 - G))^alpha)^(-1/beta)",
            "my-weibull-g(G, a, b): H = a*(G/(1 - G))^b",
            "my-kumaraswamy(G, a, b): F = 1 - (1 - G^a)^b",
            "my-marshall-olkin(G, alpha): F = G/(1 - (1 - alpha)*(1 - G))",
            "my-alpha-power(G, alpha): F = (alpha^G - 1)/(alpha - 1)",
            "my-transmuted(G, lambda in [-1, 1]): F = (1 + lambda)*G - lambda*G^2",
            "my-odd-log-logistic(G, alpha): F = G^alpha/(G^alpha + (1 - G)^alpha)",
            "my-weibull(shape, scale): F = 1 - exp(-(x/scale)^shape)",
            "my-log-logistic(shape, scale): F = x^shape/(x^shape + scale^shape)",
            "my-gompertz(shape, rate): H = rate/shape*(exp(shape*x) - 1)",
            "my-half-logistic(scale): F = (exp(x/scale) - 1)/(exp(x/scale) + 1)",
            "my-lindley(rate): S = (1 + rate*x/(1 + rate))*exp(-rate*x)",
            "my-chen(beta, lambda): H = lambda*(exp(x^beta) - 1)");

    private static final List<String> OTHERS = List.of(
            "topp-leone(G, b): F = (1 - (1 - G)^2)^b",
            "sine(G): F = sin(pi/2*G)",
            "cosine(G, a): F = 1 - cos(pi/2*G^a)",
            "tangent(G): F = tan(pi/4*G)",
            "arcsine(G): F = 2/pi*asin(sqrt(G))",
            "cauchy(G, a): F = 1/2 + atan(a*ln(G/(1 - G)))/pi",
            "arctangent(G, a): F = atan(a*G)/atan(a)",
            "cubic(G): F = 3*G^2 - 2*G^3",
            "logarithmic(G, p in (0, 1)): F = ln(1 - p*G)/ln(1 - p)",
            "erlang(rate): S = (1 + rate*x)*exp(-rate*x)",
            "modified-weibull(a, b, lambda): H = a*x^b*exp(lambda*x)",
            "flexible-weibull(a, b): H = exp(a*x - b/x)");

    private TypedFormulas() {}

    public static Stream<Part> parts() {
        return Stream.concat(TWINS.stream(), OTHERS.stream()).map(TypedParts::of);
    }
}
