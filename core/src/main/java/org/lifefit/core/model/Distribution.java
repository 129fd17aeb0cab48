package org.lifefit.core.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.model.Functions.Output;

/**
 * A model with a value for every parameter. Thread-safe. Every function of one time gives the same bits on every
 * machine.
 */
public final class Distribution implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** A log of this size has passed through a saturated exp, and is in truth beyond any double. */
    private static final double SATURATED = 1e270;

    private static final int MOST_QUANTILES = 128;

    /** Fewer times than this are not worth starting the vector kernels for. */
    private static final int MANY_TIMES = 4096;

    /** The model that the free values belong to. Filling them in is slow, and a search never asks for it. */
    private final transient Model family;

    private final transient double[] free;
    private final transient double factor;

    /** The inputs of the functions: every parameter, then room for a time and its log. */
    private final transient double[] values;

    private final transient Functions functions;

    /** Where the support starts before scaling. */
    private final transient double start;

    /** Shared by scaled copies, which ask for the same few quantiles for each of many units; null in an original. */
    private final transient @Nullable Map<Double, Double> quantiles;

    /** Keeps the array, whose values lie within their ranges. */
    Distribution(Model family, double[] free) {
        this.family = family;
        this.free = free;
        this.factor = 1;
        this.quantiles = null;
        this.values = family.slots().filled(free, 2);
        this.functions = family.functions();
        this.start = functions.realLine ? -INFINITY : functions.hasThreshold ? threshold() : 0;
    }

    /** Up to a threshold the log odds stand at minus infinity, or are level at whatever a T has made of that. */
    private double threshold() {
        Tape tape = functions.tape(Output.ODDS);
        double lowest = raw(Output.ODDS, 1e-290);
        return Roots.lastWhere(x -> {
            double[] state = begin(tape, x);
            double logOdds = tape.result(state, 0);
            return x < 1e300 && (logOdds < -1e80 || (logOdds == lowest && tape.result(state, 1) < -1e80));
        });
    }

    private Distribution(Distribution other, double factor) {
        this.family = other.family;
        this.free = other.free;
        this.factor = factor;
        this.quantiles = other.quantiles == null ? new ConcurrentHashMap<>() : other.quantiles;
        this.values = other.values;
        this.functions = other.functions;
        this.start = other.start;
    }

    /** Under a generator of one positive parameter, which leaves the support as it is. */
    private Distribution(Distribution inner, Model generated, double value) {
        if (!(value > 0 && value < INFINITY)) {
            throw new BadInputException("A hazard or odds can be multiplied only by a positive number.");
        }
        this.family = generated;
        this.free = Arrays.copyOf(inner.free, inner.free.length + 1);
        this.free[inner.free.length] = value;
        this.factor = inner.factor;
        this.quantiles = null;
        this.values = generated.slots().filled(free, 2);
        this.functions = generated.functions();
        this.start = inner.start;
    }

    /** The model, before any {@link #scaled scaling}. */
    public Model model() {
        return free.length == 0 ? family : family.filled(free);
    }

    /** What the model's lifetime has been {@link #scaled scaled} by. */
    public double factor() {
        return factor;
    }

    /** The distribution of this lifetime multiplied by a positive factor. */
    public Distribution scaled(double by) {
        if (!(by > 0 && by < INFINITY)) {
            throw new BadInputException("A lifetime can be scaled only by a positive number, not " + by + ".");
        }
        return new Distribution(this, factor * by);
    }

    /** The distribution whose hazard is this one's multiplied by a positive factor. */
    public Distribution withHazardTimes(double by) {
        return by == 1 ? this : new Distribution(this, family.inside("lehmann2"), by);
    }

    /** The distribution whose odds of having failed are this one's multiplied by a positive factor. */
    public Distribution withOddsTimes(double by) {
        return by == 1 ? this : new Distribution(this, family.inside("marshall-olkin"), 1 / by);
    }

    /** The time up to which nothing fails: 0, a threshold, or minus infinity. */
    public double lowerBound() {
        return start * factor;
    }

    /** The share of units that ever fail. */
    public double mass() {
        return cdf(INFINITY);
    }

    public double logPdf(double x) {
        return density(Output.PDF, x);
    }

    public double logCdf(double x) {
        return x / factor <= start
                ? -INFINITY
                : x == INFINITY && !functions.defective ? 0 : raw(Output.CDF, x / factor);
    }

    public double logSurvival(double x) {
        return x / factor <= start
                ? 0
                : x == INFINITY && !functions.defective ? -INFINITY : raw(Output.SURVIVAL, x / factor);
    }

    /** ln(F/S). */
    public double logOdds(double x) {
        return x / factor <= start
                ? -INFINITY
                : x == INFINITY && !functions.defective ? INFINITY : raw(Output.ODDS, x / factor);
    }

    public double logHazard(double x) {
        double log = density(Output.HAZARD, x);
        return log > 300 && logSurvival(x) == -INFINITY ? INFINITY : log;
    }

    public double pdf(double x) {
        return FastMath.exp(logPdf(x));
    }

    public double cdf(double x) {
        return FastMath.exp(logCdf(x));
    }

    public double survival(double x) {
        return FastMath.exp(logSurvival(x));
    }

    public double hazard(double x) {
        return FastMath.exp(logHazard(x));
    }

    /** f/F; NaN where nothing has yet failed. */
    public double reversedHazard(double x) {
        if (x / factor <= start) {
            return Double.NaN;
        }
        double log = density(Output.REVERSED_HAZARD, x);
        return log > 300 && logCdf(x) == -INFINITY ? INFINITY : FastMath.exp(log);
    }

    public double cumulativeHazard(double x) {
        return 0 - logSurvival(x);
    }

    /** The time by which this share has failed; infinite if so many never do. */
    public double quantile(double probability) {
        return quantileAtLogOdds(logit(probability));
    }

    /** As {@link #quantile}, in fewer steps if the guess is close. */
    public double quantileNear(double probability, double guess) {
        return probability == 0 ? lowerBound() : factor * unscaledQuantile(logit(probability), guess / factor);
    }

    /** The time that this share outlives. */
    public double upperQuantile(double survival) {
        return quantileAtLogOdds(-logit(survival));
    }

    /** The time at which ln(F/S) has this value, which reaches further into either tail than a probability can. */
    public double quantileAtLogOdds(double logOdds) {
        if (Double.isNaN(logOdds) || logOdds == -INFINITY) {
            return Double.isNaN(logOdds) ? logOdds : lowerBound();
        }
        if (quantiles == null || (quantiles.size() >= MOST_QUANTILES && !quantiles.containsKey(logOdds))) {
            return factor * unscaledQuantile(logOdds, Double.NaN);
        }
        return factor * quantiles.computeIfAbsent(logOdds, key -> unscaledQuantile(key, Double.NaN));
    }

    private double unscaledQuantile(double logOdds, double guess) {
        if (logOdds >= logOdds(INFINITY)) {
            return INFINITY;
        }
        Tape tape = functions.tape(Output.ODDS);
        return Roots.solve(start, logOdds, guess, (x, out) -> {
            double[] state = begin(tape, x);
            out[0] = tape.result(state, 0);
            out[1] = FastMath.exp(tape.result(state, 1));
        });
    }

    /**
     * Turns a uniform number in (0, 1) into a lifetime, as {@link #quantile} does to eleven digits but far faster. Keep
     * it for many draws.
     */
    public DoubleUnaryOperator sampler() {
        return new Sampler(this);
    }

    /** ln f, ln F and ln S at many times at once, on the fastest kernels. */
    public double[][] logs(double[] times) {
        LogValues logs = logValues(times);
        return new double[][] {logs.pdf(), logs.cdf(), logs.survival()};
    }

    /** As {@link #logs}, by name. */
    public LogValues logValues(double[] times) {
        return logValues(times, times.length < MANY_TIMES ? KernelChoice.QUICK_START : KernelChoice.THROUGHPUT);
    }

    /** For a caller that knows whether it will ask often. */
    public LogValues logValues(double[] times, KernelChoice choice) {
        Tape tape = functions.tape(Output.COLUMNS);
        Kernels kernels = choice.kernels();
        double[] state = tape.begin(values);
        double[][] columns = new double[2][Math.min(Kernels.ROWS, Kernels.padded(times.length))];
        LogValues logs = new LogValues(new double[times.length], new double[times.length], new double[times.length]);
        double logFactor = FastMath.log(factor);
        for (int from = 0; from < times.length; from += Kernels.ROWS) {
            int rows = Math.min(Kernels.ROWS, times.length - from);
            for (int i = 0; i < rows; i++) {
                columns[0][i] = times[from + i] / factor;
            }
            kernels.log(columns[0], columns[1], Kernels.padded(rows));
            tape.add(kernels, state, columns, Kernels.padded(rows));
            System.arraycopy(tape.column(0), 0, logs.pdf(), from, rows);
            System.arraycopy(tape.column(1), 0, logs.cdf(), from, rows);
            System.arraycopy(tape.column(2), 0, logs.survival(), from, rows);
        }
        for (int i = 0; i < times.length; i++) {
            logs.pdf()[i] -= logFactor;
            if (!(times[i] / factor > start && logs.pdf()[i] > -SATURATED && times[i] < INFINITY)) {
                logs.pdf()[i] = logPdf(times[i]);
                logs.cdf()[i] = logCdf(times[i]);
                logs.survival()[i] = logSurvival(times[i]);
            }
        }
        return logs;
    }

    private static double logit(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new BadInputException("A probability must lie between 0 and 1, not " + probability + ".");
        }
        return FastMath.log(probability) - FastMath.log1p(-probability);
    }

    private double density(Output kind, double time) {
        double x = time / factor;
        if (x == 0 && start == 0) {
            // The limit from the right: the log has either settled or is still moving.
            double near = raw(kind, 1e-290);
            double rise = near - raw(kind, 1e-250);
            return Math.abs(rise) < 1e-9 ? near - FastMath.log(factor) : rise > 0 ? INFINITY : -INFINITY;
        }
        return x <= start || (x == INFINITY && kind == Output.PDF) ? -INFINITY : raw(kind, x) - FastMath.log(factor);
    }

    private double raw(Output kind, double x) {
        Tape tape = functions.tape(kind);
        double value = tape.result(begin(tape, x), 0);
        return Math.abs(value) > SATURATED ? value * INFINITY : value;
    }

    private double[] begin(Tape tape, double x) {
        double[] inputs = values.clone();
        inputs[inputs.length - 2] = x == INFINITY ? 1e150 : x;
        inputs[inputs.length - 1] = x == INFINITY ? 1e50 : x <= 0 ? -1e100 : FastMath.log(x);
        return tape.begin(inputs);
    }

    private Object writeReplace() {
        return new Serialised(model(), factor);
    }

    private record Serialised(Model model, double factor) implements Serializable {
        private Object readResolve() {
            return new Distribution(model.distribution(), factor);
        }
    }

    @Override
    public String toString() {
        return factor == 1 ? model().toString() : Notation.number(factor) + " * " + model();
    }
}
