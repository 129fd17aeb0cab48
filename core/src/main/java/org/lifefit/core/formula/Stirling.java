package org.lifefit.core.formula;

import org.apache.commons.math3.util.FastMath;

/**
 * The error of Stirling's formula, ln Γ(a) − (a − ½) ln a + a − ½ ln 2π, and its first two derivatives, as functions of 1/a.
 * commons-math3's digamma is good to only eight digits, too few for a gradient.
 */
final class Stirling {
    private static final double SERIES_FROM = 12;
    private static final double[] SERIES = {
        1.0 / 156, -691.0 / 360_360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12
    };
    private static final double[] SLOPE = {
        1.0 / 12, -691.0 / 32_760, 1.0 / 132, -1.0 / 240, 1.0 / 252, -1.0 / 120, 1.0 / 12
    };

    private static final double[] BEND = Primitive.derivative(SLOPE);

    private Stirling() {}

    static void apply(double reciprocal, double[] out) {
        if (!(reciprocal > 1 / SERIES_FROM)) {
            out[0] = reciprocal * Primitive.polynomial(SERIES, reciprocal * reciprocal);
            out[1] = Primitive.polynomial(SLOPE, reciprocal * reciprocal);
            out[2] = 2 * reciprocal * Primitive.polynomial(BEND, reciprocal * reciprocal);
            return;
        }
        double a = 1 / reciprocal;
        double product = 1;
        double harmonic = 0;
        double squares = 0;
        for (int i = 1; i < SERIES_FROM; i++) {
            product *= a + i;
            harmonic += 1 / (a + i);
            squares += 1 / ((a + i) * (a + i));
        }
        double raised = a + SERIES_FROM;
        double logRaised = FastMath.log(raised);
        double log = FastMath.log(a);
        apply(1 / raised, out);
        double slope = -out[1] / (raised * raised) + logRaised - 0.5 / raised - log - 0.5 * reciprocal - harmonic;
        double bend = ((out[2] / raised + 2 * out[1]) / raised + 0.5) / (raised * raised) + 1 / raised + squares;
        out[0] += (raised - 0.5) * logRaised - (a + 0.5) * log - SERIES_FROM - FastMath.log(product);
        out[1] = -slope * a * a;
        out[2] = ((bend * a + 2 * slope - 1) * a + 0.5) * a * a;
    }
}
