package org.lifefit.core.model;

import java.util.function.DoublePredicate;

/**
 * Roots of rising functions anywhere among the doubles. Halving the doubles' own order, not their values, needs no
 * bracket and no scale, and ends within 64 steps.
 */
public final class Roots {
    /** Writes the function's value and slope. */
    interface Sloped {
        void at(double x, double[] out);
    }

    private Roots() {}

    /**
     * The x above {@code start} at which the function reaches the target; infinite if no double is large enough. The
     * guess is tried first, if it is finite and above the start.
     */
    static double solve(double start, double target, double guess, Sloped function) {
        double low = start;
        double high = Double.POSITIVE_INFINITY;
        double lastStep = Double.POSITIVE_INFINITY;
        double[] out = new double[2];
        double x = guess > low && guess < high ? guess : start > 0 ? 2 * start : 1;
        while (true) {
            function.at(x, out);
            double miss = out[0] - target;
            boolean above = Double.isNaN(miss) ? x > 1 : miss >= 0;
            high = above ? x : high;
            low = above ? low : x;
            double next = x - miss / out[1];
            boolean near = Math.abs(miss) < 1e-9 * (1 + Math.abs(target));
            if (miss == 0 || (near && Math.abs(next - x) <= 1e-12 * Math.abs(x - Math.max(0, start)))) {
                return miss == 0 ? x : Math.max(low, Math.min(high, next));
            }
            double step = Math.abs((double) rank(next) - (double) rank(x));
            boolean newton = next > low
                    && next < high
                    && step < lastStep / 2
                    && (near || Math.abs(miss) < 3 + Math.abs(target) / 2);
            lastStep = newton ? step : Double.POSITIVE_INFINITY;
            x = newton ? next : between(low, high);
            if (x == low || x == high) {
                return low == Double.NEGATIVE_INFINITY ? low : high;
            }
        }
    }

    /** The largest x ≥ 0 that passes a test which, once failed, fails for all larger x; 0 if none is above 1e-290. */
    public static double lastWhere(DoublePredicate test) {
        double low = 1e-290;
        double high = Double.MAX_VALUE;
        if (!test.test(low)) {
            return 0;
        }
        for (double x = between(low, high); x != low && x != high; x = between(low, high)) {
            if (test.test(x)) {
                low = x;
            } else {
                high = x;
            }
        }
        return low;
    }

    private static double between(double low, double high) {
        long a = rank(low);
        long b = rank(high);
        long middle = (a & b) + ((a ^ b) >> 1);
        return middle < 0 ? -Double.longBitsToDouble(-middle) : Double.longBitsToDouble(middle);
    }

    private static long rank(double x) {
        long bits = Double.doubleToLongBits(Math.abs(x));
        return x < 0 ? -bits : bits;
    }
}
