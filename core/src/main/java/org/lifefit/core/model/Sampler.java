package org.lifefit.core.model;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The quantile function as Chebyshev polynomials over short stretches of log odds. Each is built when first needed,
 * and checked against the quantile; where it is not close enough, the quantile itself is used.
 */
public final class Sampler implements DoubleUnaryOperator {
    private static final int NODES = 12;
    private static final int PIECES_A_UNIT = 2;
    private static final int REACH = 20;
    private static final double TOLERANCE = 3e-12;

    private record Piece(double[] coefficients, boolean logged) {}

    /** Where the quantile itself is used. */
    private static final Piece NONE = new Piece(new double[0], false);

    private final Distribution distribution;
    private final double mass;
    private final @Nullable Piece[] pieces = new Piece[2 * REACH * PIECES_A_UNIT];

    public Sampler(Distribution distribution) {
        this.distribution = distribution;
        this.mass = distribution.mass();
    }

    @Override
    public double applyAsDouble(double uniform) {
        double place = place(uniform);
        Piece piece = piece(place);
        return piece.coefficients.length == 0 ? direct(uniform) : value(piece, within(place));
    }

    /** The same numbers for many at once. Each stage is a loop of its own, so that the processor overlaps the rows. */
    public double[] times(double[] uniforms) {
        double[] times = new double[uniforms.length];
        Piece[] used = new Piece[times.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = place(uniforms[i]);
        }
        for (int i = 0; i < times.length; i++) {
            used[i] = piece(times[i]);
            times[i] = used[i].coefficients.length == 0 ? direct(uniforms[i]) : series(used[i], within(times[i]));
        }
        for (int i = 0; i < times.length; i++) {
            times[i] = used[i].logged ? FastMath.exp(times[i]) : times[i];
        }
        return times;
    }

    /** The number of the piece, and the share of it that lies below. */
    private double place(double uniform) {
        return (FastMath.log(uniform / (mass - uniform)) + REACH) * PIECES_A_UNIT;
    }

    private static double within(double place) {
        return 2 * (place - (int) place) - 1;
    }

    private Piece piece(double place) {
        if (!(place >= 0 && place < pieces.length)) {
            return NONE;
        }
        Piece piece = pieces[(int) place];
        if (piece == null) {
            piece = build((int) place);
            pieces[(int) place] = piece;
        }
        return piece;
    }

    private double direct(double uniform) {
        return uniform >= mass ? Double.POSITIVE_INFINITY : distribution.quantile(uniform);
    }

    private double exact(int index, double t) {
        double logOdds = (index + (t + 1) / 2) / PIECES_A_UNIT - REACH;
        return distribution.quantileAtLogOdds(FastMath.log(mass) - FastMath.log(1 - mass + FastMath.exp(-logOdds)));
    }

    private Piece build(int index) {
        boolean logged = distribution.lowerBound() >= 0;
        double[] coefficients = new double[NODES];
        for (int node = 0; node < NODES; node++) {
            double angle = Math.PI * (node + 0.5) / NODES;
            double x = exact(index, FastMath.cos(angle));
            double y = logged ? FastMath.log(x) : x;
            for (int j = 0; j < NODES; j++) {
                coefficients[j] += y * FastMath.cos(j * angle) * (j == 0 ? 1 : 2) / NODES;
            }
        }
        Piece piece = new Piece(coefficients, logged);
        double width = exact(index, 1) - exact(index, -1);
        for (int t = -1; t <= 1; t++) {
            double x = exact(index, t);
            double error = Math.abs(value(piece, t) - x);
            if (!(error <= TOLERANCE * (logged ? x : Math.abs(x) + width) && error <= 1e-7 * width)) {
                return NONE;
            }
        }
        return piece;
    }

    private static double value(Piece piece, double t) {
        return piece.logged ? FastMath.exp(series(piece, t)) : series(piece, t);
    }

    private static double series(Piece piece, double t) {
        double[] coefficients = piece.coefficients;
        double next = 0;
        double last = 0;
        for (int j = NODES - 1; j > 0; j--) {
            double current = 2 * t * next + (coefficients[j] - last);
            last = next;
            next = current;
        }
        return t * next + (coefficients[0] - last);
    }
}
