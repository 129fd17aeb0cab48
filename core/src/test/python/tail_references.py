"""Prints tails.csv: ln f, ln F and ln S far into both tails, from the plain definitions at 500 digits.

python3 tail_references.py > ../resources/org/lifefit/core/model/tails.csv
"""

import re

from mpmath import betainc, exp, gammainc, log, mp, mpf, ncdf, sinh, sqrt, tanh

mp.dps = 500
LOG_ODDS = [-250, -40, -3, 0.5, 40, 250]


def from_hazard(h):
    return 1 - exp(-min(h, 10**6))


def odds(g):
    return g / (1 - g)


def from_odds(o):
    return o / (1 + o)


def gamma_p(a, x):
    return 1 if x > 100 * a + 2000 else gammainc(a, 0, x, regularized=True)


def beta_i(a, b, g):
    return betainc(a, b, 0, g, regularized=True) if g < 0.5 else 1 - betainc(b, a, 0, 1 - g, regularized=True)


def lindley(x, rate):
    return 1 - (1 + rate * x / (1 + rate)) * exp(-rate * x)


def generalized_gamma(x, mu, sigma, q):
    p = gamma_p(q**-2, q**-2 * exp(q * (log(x) - mu) / sigma))
    return p if q > 0 else 1 - p


def w(g, alpha):
    return odds(g) ** log(alpha)


# Each takes x, or the inner cdf's value, and then its parameters in the order in which MODELS writes them.
BASELINES = {
    "exponential": lambda x, rate: from_hazard(rate * x),
    "weibull": lambda x, k, s: from_hazard((x / s) ** k),
    "weibull3": lambda x, k, s, at: from_hazard((max(x - at, 0) / s) ** k),
    "rayleigh": lambda x, s: from_hazard(x**2 / (2 * s**2)),
    "extended-weibull": lambda x, a, b, lam: 1 - (1 + b * lam * x**a) ** (-1 / b),
    "very-flexible-weibull": lambda x, a, g, lam: from_hazard(exp(max(-(10**6), min(a * x**2 - lam / x**g, 99)))),
    "normal": lambda x, m, s: ncdf(max(-999, min((x - m) / s, 999))),
    "logistic": lambda x, m, s: from_odds(exp((x - m) / s)),
    "gumbel": lambda x, m, s: exp(-exp(min(-(x - m) / s, 99))),
    "gumbel-min": lambda x, m, s: from_hazard(exp(min((x - m) / s, 99))),
    "lognormal": lambda x, m, s: ncdf((log(x) - m) / s),
    "log-logistic": lambda x, k, s: from_odds((x / s) ** k),
    "gamma": lambda x, k, rate: gamma_p(k, rate * x),
    "generalized-gamma": generalized_gamma,
    "gompertz": lambda x, k, rate: from_hazard(rate / k * (exp(min(k * x, 99)) - 1)),
    "frechet": lambda x, k, s: exp(-min((s / x) ** k, 10**6)),
    "lomax": lambda x, k, s: 1 - (1 + x / s) ** -k,
    "burr12": lambda x, c, k, s: 1 - (1 + (x / s) ** c) ** -k,
    "half-logistic": lambda x, s: tanh(x / (2 * s)),
    "lindley": lindley,
    "power-lindley": lambda x, k, rate: lindley(x**k, rate),
    "nadarajah-haghighi": lambda x, k, rate: from_hazard((1 + rate * x) ** k - 1),
    "chen": lambda x, b, lam: from_hazard(lam * (exp(min(x**b, 99)) - 1)),
    "linear-failure-rate": lambda x, a, b: from_hazard(a * x + b * x**2 / 2),
    "birnbaum-saunders": lambda x, k, s: ncdf(max(-999, min((sqrt(x / s) - sqrt(s / x)) / k, 999))),
}
GENERATORS = {
    "ntx-weibull": lambda g, a, lam, c: from_hazard(lam * w(g, a) ** c),
    "ntx-rayleigh": lambda g, a, lam: from_hazard(lam * w(g, a) ** 2),
    "ntx-exponential": lambda g, a, lam: from_hazard(lam * w(g, a)),
    "ntx-frechet": lambda g, a, c, t: exp(-min((c / w(g, a)) ** t, 10**6)),
    "ntx-lomax": lambda g, a, lam, k: 1 - (1 + lam * w(g, a)) ** -k,
    "ntx-burr": lambda g, a, lam, k: 1 - (1 + w(g, a) ** lam) ** -k,
    "new-weighted": lambda g, a, b: g**a / (2 - g**b),
    "erm": lambda g, a: g * a ** (1 - g),
    "exow": lambda g, a, b: 1 - (1 + b * odds(g) ** a) ** (-1 / b),
    "weibull-g": lambda g, a, b: from_hazard(a * odds(g) ** b),
    "exponentiated": lambda g, a: g**a,
    "lehmann2": lambda g, a: 1 - (1 - g) ** a,
    "kumaraswamy": lambda g, a, b: 1 - (1 - g**a) ** b,
    "exponentiated-generalized": lambda g, a, b: (1 - (1 - g) ** a) ** b,
    "beta": lambda g, a, b: beta_i(a, b, g),
    "mcdonald": lambda g, a, b, c: beta_i(a, b, g**c),
    "marshall-olkin": lambda g, a: from_odds(odds(g) / a),
    "alpha-power": lambda g, a: (a**g - 1) / (a - 1),
    "transmuted": lambda g, lam: g * (1 + lam * (1 - g)),
    "odd-log-logistic": lambda g, a: from_odds(odds(g) ** a),
    "generalized-odd-log-logistic": lambda g, a, t: from_odds(odds(g**t) ** a),
    "new-odd-log-logistic": lambda g, a, b: from_odds(g**a / (1 - g) ** b),
    "odd-burr": lambda g, a, b: 1 - (1 + odds(g) ** a) ** -b,
    "limited": lambda g, p: p * g,
}
LINKS = {
    "ntx": lambda t, g, a: t(w(g, a)),
    "tx-odds": lambda t, g: t(odds(g)),
    "tx-hazard": lambda t, g: t(-log(1 - g)),
    "tx-reversed": lambda t, g: 1 - t(-log(g)),
    "tx-logit": lambda t, g: t(log(odds(g))),
    "tx-log-hazard": lambda t, g: t(log(-log(1 - g))),
}
PAIRS = {"mixture": lambda a, b, p: p * a + (1 - p) * b, "competing": lambda a, b: 1 - (1 - a) * (1 - b)}

MODELS = """
exponential(rate=3e-5)
weibull(shape=0.6, scale=7e4)
weibull3(shape=1.7, scale=3, location=0.5)
rayleigh(scale=0.02)
extended-weibull(alpha=0.8, beta=1e-9, lambda=2)
very-flexible-weibull(alpha=0.3, gamma=1.4, lambda=2)
normal(mean=-3, sd=0.4)
logistic(location=5, scale=0.7)
gumbel(location=-1, scale=3)
gumbel-min(location=40, scale=2)
lognormal(meanlog=-2, sdlog=2.5)
log-logistic(shape=3.3, scale=90)
gamma(shape=0.45, rate=2)
gamma(shape=800, rate=0.1)
generalized-gamma(mu=1, sigma=0.6, q=0.9)
generalized-gamma(mu=1, sigma=0.6, q=-0.02)
gompertz(shape=0.09, rate=2e-5)
frechet(shape=2.2, scale=11)
lomax(shape=0.7, scale=4)
burr12(c=3, k=0.4, scale=2)
half-logistic(scale=6)
lindley(rate=0.001)
power-lindley(shape=0.7, rate=3)
nadarajah-haghighi(shape=0.4, rate=5)
chen(beta=0.6, lambda=0.02)
linear-failure-rate(a=0.01, b=3)
birnbaum-saunders(shape=0.3, scale=130)
ntx-weibull(exponential(rate=1), alpha=1.8, lambda=0.3, gamma=0.9)
ntx-rayleigh(lognormal(meanlog=0, sdlog=1), alpha=1.5, lambda=2)
ntx-exponential(normal(mean=0, sd=1), alpha=4, lambda=0.5)
ntx-frechet(exponential(rate=1), alpha=2, gamma=0.6, theta=1.1)
ntx-lomax(half-logistic(scale=2), alpha=3, lambda=0.2, k=2.5)
ntx-burr(log-logistic(shape=2, scale=1), alpha=2.5, lambda=1.4, k=0.6)
new-weighted(half-logistic(scale=1), alpha=0.9, beta=0.6)
erm(weibull(shape=0.9, scale=63), alpha=0.0034)
erm(weibull(shape=2, scale=1), alpha=2.718)
exow(normal(mean=0.5, sd=2), alpha=0.5, beta=0.5)
exow(weibull(shape=1.2, scale=40), alpha=1.6, beta=1e-11)
weibull-g(exponential(rate=1), a=0.015, b=2.9)
exponentiated(gumbel(location=0, scale=1), alpha=40)
lehmann2(frechet(shape=3, scale=1), alpha=0.5)
kumaraswamy(lognormal(meanlog=1, sdlog=0.5), a=0.4, b=7)
exponentiated-generalized(normal(mean=0, sd=1), a=0.3, b=5)
beta(exponential(rate=1), a=60, b=0.4)
mcdonald(log-logistic(shape=3, scale=2), a=0.7, b=9, c=2.5)
marshall-olkin(gamma(shape=2, rate=1), alpha=1e-4)
alpha-power(weibull(shape=2, scale=1), alpha=1.0000000001)
alpha-power(weibull(shape=2, scale=1), alpha=1e-6)
transmuted(rayleigh(scale=1), lambda=1)
transmuted(rayleigh(scale=1), lambda=-1)
odd-log-logistic(normal(mean=0, sd=1), alpha=0.3)
generalized-odd-log-logistic(lindley(rate=1), alpha=2, theta=0.4)
new-odd-log-logistic(half-logistic(scale=1), alpha=3, beta=0.4)
odd-burr(gompertz(shape=1, rate=1), a=0.8, b=3)
limited(weibull(shape=2, scale=9), p=0.8)
ntx(lognormal(meanlog=0, sdlog=2), exponential(rate=2), alpha=2)
tx-odds(lomax(shape=2, scale=3), normal(mean=0, sd=1))
tx-hazard(weibull(shape=2, scale=3), lomax(shape=1.5, scale=1))
tx-reversed(gamma(shape=3, rate=1), logistic(location=0, scale=1))
tx-logit(normal(mean=1, sd=2), weibull(shape=1.5, scale=1))
tx-log-hazard(gumbel-min(location=1, scale=0.8), lognormal(meanlog=0, sdlog=1))
mixture(weibull(shape=0.7, scale=1), lognormal(meanlog=6, sdlog=0.3), p=0.02)
competing(weibull(shape=0.6, scale=900), weibull(shape=6, scale=80))
exow(erm(kumaraswamy(weibull(shape=1.3, scale=2), a=2, b=0.6), alpha=2), alpha=0.8, beta=1.5)
new-weighted(beta(marshall-olkin(normal(mean=0, sd=1), alpha=3), a=2, b=3), alpha=0.5, beta=2)
""".strip().splitlines()


def cdf_of(tokens):
    name, inner, values = tokens.pop(0), [], []
    while tokens.pop(0) != ")":
        if tokens[1] == "=":
            values.append(mpf(float(tokens[2])))
            del tokens[:3]
        else:
            inner.append(cdf_of(tokens))

    def cdf(x):
        if name in BASELINES:
            return mpf(BASELINES[name](x, *values))
        g = inner[-1](x)
        if name in PAIRS:
            return PAIRS[name](inner[0](x), g, *values)
        if name != "limited" and not 0 < g < 1:
            return g
        return GENERATORS[name](g, *values) if name in GENERATORS else LINKS[name](inner[0], g, *values)

    return cdf


def point_near(cdf, log_odds, real_line):
    x_of = sinh if real_line else exp
    low, high = (mpf(-9), mpf(9)) if real_line else (mpf(-600), mpf(600))
    for _ in range(28):
        middle = (low + high) / 2
        low, high = (middle, high) if cdf(x_of(middle)) < from_odds(exp(log_odds)) else (low, middle)
    return float(mp.nstr(x_of(high), 12))


print("model;x;logPdf;logCdf;logSurvival")
for model in MODELS:
    cdf = cdf_of(re.findall(r"[\w.-]+|[(),=]", model))
    real_line = re.match(r"normal|logistic|gumbel", re.findall(r"([\w-]+)\([^()]*\)", model)[-1])
    targets = [z for z in LOG_ODDS if z < 1 or not model.startswith("limited")]
    for x in sorted({point_near(cdf, z, real_line) for z in targets}):
        step = mpf(abs(x) or 1) * mpf(10) ** -30
        pdf = (cdf(x + step) - cdf(x - step)) / (2 * step)
        logs = [log(pdf), log(cdf(mpf(x))), log(1 - cdf(mpf(x)))]
        print(";".join([model, repr(x), *(repr(float(value)) for value in logs)]), flush=True)
