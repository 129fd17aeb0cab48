package org.lifefit.core.formula;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The functions that expressions are made of, in arithmetic that gives the same bits on every machine. Each puts its
 * values first among its results, then the partial derivatives of each value in turn.
 */
enum Primitive {
    EXP(1, 1, 1) {
        @Override
        void apply(double[] in, double[] out) {
            out[0] = exp(in[0]);
        }

        @Override
        int partial(int value, int argument) {
            return 0;
        }
    },
    LOG(1, 1, 2) {
        @Override
        void apply(double[] in, double[] out) {
            boolean outside = in[0] < SMALLEST;
            out[0] = outside ? LOG_OF_ZERO : FastMath.log(in[0]);
            out[1] = outside ? 0 : 1 / in[0];
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return results.apply(1).square().negate();
        }
    },
    RECIPROCAL(1, 1, 2) {
        @Override
        void apply(double[] in, double[] out) {
            out[0] = 1 / in[0];
            out[1] = -out[0] * out[0];
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return results.apply(1).times(results.apply(0)).times(-2);
        }
    },
    /** ln(1 + e^x) and ln(1 + e^−x), which share their work. */
    LOG1P_EXP(1, 2, 4) {
        @Override
        void apply(double[] in, double[] out) {
            double x = in[0];
            double small = exp(-Math.abs(x));
            double sum = 1 + small;
            double inverse = 1 / sum;
            double log = FastMath.log(sum) + (small - (sum - 1)) * inverse;
            out[0] = x < 0 ? log : log + x;
            out[1] = x < 0 ? log - x : log;
            out[2] = x < 0 ? small * inverse : inverse;
            out[3] = x < 0 ? -inverse : -small * inverse;
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return results.apply(2).times(results.apply(3)).negate();
        }
    },
    /** ln(1 − exp(−e^u)), given both u and e^u. */
    LOG1M_EXP_EXP(1, 1, 2) {
        @Override
        void apply(double[] in, double[] out) {
            double h = in[1];
            if (h < SERIES_BELOW) {
                out[0] = in[0] + (polynomial(LOG_EXPREL_SERIES, h * h) - h / 2);
                out[1] = polynomial(BERNOULLI_SERIES, h * h) - h / 2;
                return;
            }
            double small = exp(-h);
            double rest = 1 - small;
            double inverse = 1 / rest;
            out[0] = FastMath.log(rest) + (1 - rest - small) * inverse;
            out[1] = h * small * inverse;
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return results.apply(1)
                    .times(results.apply(1).plus(arguments.get(1)).negate().plus(1));
        }
    },
    /** (e^x − 1 − x)/x². */
    EXPREL2(1, 1, 2) {
        @Override
        void apply(double[] in, double[] out) {
            double x = in[0];
            if (Math.abs(x) < SERIES_BELOW) {
                out[0] = polynomial(EXPREL2_SERIES, x);
                out[1] = polynomial(EXPREL2_SLOPE_SERIES, x);
                return;
            }
            double inverse = 1 / x;
            double expm1 = exp(x) - 1;
            out[0] = (expm1 - x) * inverse * inverse;
            out[1] = (expm1 * inverse - 2 * out[0]) * inverse;
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            Expr x = arguments.get(0);
            Expr small = x.abs().plus(-SERIES_BELOW);
            Expr far = small.ifNegative(x.constant(1), x);
            return small.ifNegative(
                    small.ifNegative(x, x.constant(0)).polynomial(derivative(EXPREL2_SLOPE_SERIES)),
                    far.plus(-3).times(results.apply(1)).plus(results.apply(0)).times(far.reciprocal()));
        }
    },
    /** The sine and the cosine. */
    SINE(1, 2, 4) {
        @Override
        void apply(double[] in, double[] out) {
            out[0] = FastMath.sin(in[0]);
            out[1] = FastMath.cos(in[0]);
            out[2] = out[1];
            out[3] = -out[0];
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return results.apply(result - 2).negate();
        }
    },

    ARCTANGENT(1, 1, 2) {
        @Override
        void apply(double[] in, double[] out) {
            out[0] = FastMath.atan(in[0]);
            out[1] = 1 / (1 + in[0] * in[0]);
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return results.apply(1)
                    .times(arguments.get(0))
                    .times(results.apply(1))
                    .times(-2);
        }
    },

    LOG_MILLS(1, 1, 2) {
        @Override
        void apply(double[] in, double[] out) {
            Mills.apply(in[0], out);
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return arguments
                    .get(0)
                    .minus(results.apply(1))
                    .times(results.apply(1))
                    .plus(1);
        }
    },
    /** The last result is the second derivative. */
    STIRLING(1, 1, 3) {
        @Override
        void apply(double[] in, double[] out) {
            Stirling.apply(in[0], out);
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return results.apply(2);
        }
    },
    /** The last result is the side, as in {@link Tail}. */
    GAMMA_TAIL(2, 1, 4) {
        @Override
        void apply(double[] in, double[] out) {
            GammaTail.apply(in[0], in[1], out);
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return GAMMA_CURVATURE.entry(result - 1, argument, arguments, results.apply(3));
        }
    },
    /** The last result is the side, as in {@link Tail}. */
    BETA_TAIL(3, 1, 5) {
        @Override
        void apply(double[] in, double[] out) {
            BetaTail.apply(in[0], in[1], in[2], out);
        }

        @Override
        Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
            return BETA_CURVATURE.entry(result - 1, argument, arguments, results.apply(4));
        }
    },
    /** The second partials of a tail are a call of their own, which only a Hessian pays for. They are not differentiated. */
    GAMMA_CURVATURE(0, 3, 3) {
        @Override
        void apply(double[] in, double[] out) {
            TailCurvature.gamma(in[0], in[1], in[2], out);
        }
    },
    BETA_CURVATURE(0, 6, 6) {
        @Override
        void apply(double[] in, double[] out) {
            TailCurvature.beta(in[0], in[1], in[2], in[3], out);
        }
    };

    static final double LARGEST_EXPONENT = 660;
    static final double SMALLEST = 1e-307;
    static final double LOG_OF_ZERO = -1e100;
    static final double SERIES_BELOW = 0.1;
    static final int MOST_RESULTS = 6;

    /** ln((e^x − 1)/x) − x/2 in powers of x², highest first. */
    static final double[] LOG_EXPREL_SERIES = {-1.0 / 9_676_800, 1.0 / 181_440, -1.0 / 2880, 1.0 / 24, 0};

    /** x/(e^x − 1) + x/2 in powers of x², highest first. */
    static final double[] BERNOULLI_SERIES = {-1.0 / 1_209_600, 1.0 / 30_240, -1.0 / 720, 1.0 / 12, 1};

    /** (e^x − 1 − x)/x², highest power first. */
    static final double[] EXPREL2_SERIES = GammaTail.exprel2Series(9);

    static final double[] EXPREL2_SLOPE_SERIES = derivative(GammaTail.exprel2Series(10));

    /** How many arguments, from the first, have partial derivatives. */
    final int differentiable;

    final int values;
    final int results;

    Primitive(int differentiable, int values, int results) {
        this.differentiable = differentiable;
        this.values = values;
        this.results = results;
    }

    abstract void apply(double[] in, double[] out);

    /** Which result is the derivative of a value in an argument. */
    int partial(int value, int argument) {
        return values + value * differentiable + argument;
    }

    /** The derivative of a result that is itself a derivative, in one argument, from the results and the arguments. */
    Expr second(int result, int argument, IntFunction<Expr> results, List<Expr> arguments) {
        throw new IllegalStateException("No second derivative of " + this);
    }

    /** Of a tail's curvature, the partial in two arguments. A row after the last is that of the side, which has none. */
    Expr entry(int row, int column, List<Expr> arguments, Expr side) {
        if (row == arguments.size()) {
            return side.constant(0);
        }
        int later = Math.max(row, column);
        return side.graph.call(
                this,
                later * (later + 1) / 2 + Math.min(row, column),
                Stream.concat(arguments.stream(), Stream.of(side)).toArray(Expr[]::new));
    }

    static double exp(double x) {
        return x < -746 ? 0 : FastMath.exp(x > LARGEST_EXPONENT ? LARGEST_EXPONENT : x);
    }

    static double[] derivative(double[] highestFirst) {
        double[] slope = new double[highestFirst.length - 1];
        for (int i = 0; i < slope.length; i++) {
            slope[i] = (slope.length - i) * highestFirst[i];
        }
        return slope;
    }

    static double polynomial(double[] highestFirst, double x) {
        double sum = 0;
        for (double coefficient : highestFirst) {
            sum = sum * x + coefficient;
        }
        return sum;
    }
}
