"""Prints ratios.csv: the primitive, its arguments, ln(tail / density) with its partials, and its second partials.

python3 tail_ratio_references.py > ../resources/org/lifefit/core/formula/ratios.csv
"""

from mpmath import betainc, diff, exp, gammainc, inf, log, mp, mpf

mp.dps = 80


def gamma_ratio(lower):
    def ratio(w, q):
        a = 1 / q**2
        y = a * exp(q * w)
        return log(gammainc(a, 0, y) if lower else gammainc(a, y, inf)) - (a * log(y) - y + log(abs(q)))

    return ratio


def beta_ratio(lower):
    def ratio(z, a, b):
        x, y = 1 / (1 + exp(-z)), 1 / (1 + exp(z))
        return log(betainc(a, b, 0, x) if lower else betainc(b, a, 0, y)) - a * log(x) - b * log(y)

    return ratio


def row(name, f, at):
    point = [mpf(v) for v in at]
    orders = [[int(i == j) for i in range(len(at))] for j in range(len(at))]
    results = [f(*point)] + [diff(f, point, order, h=mpf(10) ** -20) for order in orders]
    pairs = [[x + y for x, y in zip(orders[i], orders[j], strict=True)] for i in range(len(at)) for j in range(i + 1)]
    seconds = [diff(f, point, order, h=mpf(10) ** -20) for order in pairs]
    print(name, *(" ".join(repr(float(v)) for v in numbers) for numbers in (at, results, seconds)), sep=",")


for q in [0.03, -0.09, 0.11, -0.3, 0.63, 1.0, -1.7, 12.0]:
    a = 1 / mpf(q) ** 2
    for share in [1e-30, 0.2, 0.6, 0.99, 1.01, 2, 3, 1e4]:
        turn = 1 if abs(q) < 0.1 else (a + 2) / a  # y/a where the lower tail gives way to the upper
        row("GAMMA_TAIL", gamma_ratio(share < 1), [float(log(share * turn) / q), q])
for a, b in [(2.3, 1.4), (1.0, 3.0), (0.02, 0.3), (40.5, 0.1), (150.2, 320.7)]:
    for gap in [-40, -1.5, -0.01, 0.01, 1.5, 40]:
        row("BETA_TAIL", beta_ratio(gap < 0), [float(log((a + 1) / (b + 1)) + gap), a, b])
