package org.lifefit.core.formula;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/** {@link Tail#logitBeta}'s ratio and partials, by the continued fraction of DiDonato and Morris (1992). */
final class BetaTail {
    private BetaTail() {}

    static void apply(double z, double a, double b, double[] out) {
        double odds = Primitive.exp(-Math.abs(z));
        double x = (z < 0 ? odds : 1) / (1 + odds);
        double y = (z < 0 ? 1 : odds) / (1 + odds);
        if (x * (b + 1) < y * (a + 1)) {
            lower(x, y, a, b, out);
            out[4] = -1;
            return;
        }
        lower(y, x, b, a, out);
        double inB = out[2];
        out[1] = -out[1];
        out[2] = out[3];
        out[3] = inB;
        out[4] = 1;
    }

    private static void lower(double x, double y, double a, double b, double[] out) {
        double lambda = a * y - b * x + 1;
        double share = a / (a + 1);
        Fraction fraction = new Fraction(
                share * lambda, -x * y * share * (a + b), lambda / ((a + 1) * (a + 1)) + share * y, -share * x);
        for (int m = 1; m < Fraction.MOST_TERMS; m++) {
            double odd = 1 / (a + (2 * m - 1));
            double next = 1 / (a + (2 * m + 1));
            double rising = a + (m - 1);
            double both = rising + b;
            double common = m * x * x * odd * odd;
            double top = rising * both * common * (b - m);
            double middle = m * (b - m) * odd;
            double weight = (a + m) * next;
            double rest = lambda + m * (1 + y);
            if (fraction.add(
                    top,
                    2 * y * top,
                    (rising + both) * common * (b - m) - 2 * odd * top,
                    rising * common * (b - m + both),
                    m + middle * x + weight * rest,
                    x * y * (middle - weight * (a + b + m)),
                    -middle * x * odd + rest * (m + 1) * next * next + weight * y,
                    (m * odd - weight) * x)) {
                fraction.negativeLog(out);
                if (a < Tail.LEAST_COMPLEMENT && a * (1 + 1 / b - FastMath.log(x)) < Tail.LEAST_COMPLEMENT) {
                    out[2] = Double.NaN;
                }
                return;
            }
        }
        Arrays.fill(out, Double.NaN);
    }
}
