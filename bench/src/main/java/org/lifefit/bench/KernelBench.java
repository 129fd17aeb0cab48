package org.lifefit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Objective;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** ExOW-Weibull's value and gradient for one row: the compiled formula against loops derived by hand. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBench.ROWS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(2)
public class KernelBench {
    static final int ROWS = 4096;

    private final double[] theta = {Math.log(0.95), Math.log(39.6), Math.log(1.6), Math.log(4.2)};
    private final double[] gradient = new double[4];
    private final double[] logTimes;
    private final Objective formula;
    private final VectorByHand vectorLoop = new VectorByHand();

    /** Refuses to time things that do not agree. All have the logs of the times ready. */
    public KernelBench() {
        Model model = Model.parse("exow(weibull)");
        double[] truth = Arrays.stream(theta).map(Math::exp).toArray();
        double[] times = new SplittableRandom(1)
                .doubles(ROWS)
                .map(model.at(truth).sampler())
                .toArray();
        logTimes = Arrays.stream(times).map(Math::log).toArray();
        Fitter fitter = new Fitter(Source.of(List.of(Block.of(Kind.EXACT, times))));
        formula = fitter.surface(fitter.fitFrom(model, Method.MLE, truth));
        double[] other = new double[4];
        double value = formula.evaluate(theta, gradient);
        requireAgreement(value, gradient, byHand(theta, logTimes, other), other);
        requireAgreement(value, gradient, vectorLoop.evaluate(theta, logTimes, other), other);
    }

    private static void requireAgreement(double value, double[] gradient, double otherValue, double[] otherGradient) {
        double gap = Math.abs(value - otherValue);
        for (int j = 0; j < gradient.length; j++) {
            gap += Math.abs(gradient[j] - otherGradient[j]);
        }
        if (!(gap < 1e-7)) {
            throw new IllegalStateException("The two differ by " + gap);
        }
    }

    static void report() throws RunnerException {
        List<RunResult> results = List.copyOf(new Runner(new OptionsBuilder()
                        .include(KernelBench.class.getName())
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run());
        RunResult hand = results.get(0);
        RunResult compiled = results.get(1);
        RunResult vector = results.get(2);
        Timing.ratio(
                "ExOW-Weibull: " + hand.getPrimaryResult().getLabel() + " / "
                        + compiled.getPrimaryResult().getLabel() + " (ns a row)",
                best(hand),
                best(compiled),
                ">= 5");
        Timing.ratio(
                "ExOW-Weibull: " + compiled.getPrimaryResult().getLabel() + " / "
                        + vector.getPrimaryResult().getLabel() + " (ns a row)",
                best(compiled),
                best(vector),
                "<= 1.25");
        System.out.printf(
                Locale.ROOT,
                "  %.2f bytes allocated a row%n",
                Objects.requireNonNull(compiled.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }

    private static double best(RunResult result) {
        return result.getPrimaryResult().getStatistics().getMin();
    }

    @Benchmark
    public double compiled() {
        return formula.evaluate(theta, gradient);
    }

    @Benchmark
    public double byHand() {
        return byHand(theta, logTimes, gradient);
    }

    @Benchmark
    public double vectorByHand() {
        return vectorLoop.evaluate(theta, logTimes, gradient);
    }

    private static double byHand(double[] theta, double[] logTimes, double[] gradient) {
        double shape = Math.exp(theta[0]);
        double alpha = Math.exp(theta[2]);
        double beta = Math.exp(theta[3]);
        double sum = 0;
        Arrays.fill(gradient, 0);
        for (double logTime : logTimes) {
            double u = shape * (logTime - theta[1]);
            double h = Math.exp(u);
            double cdf = -Math.expm1(-h);
            double logCdf = Math.log(cdf);
            double z = alpha * (h + logCdf);
            double odds = beta * Math.exp(z);
            double log1p = Math.log1p(odds);
            double inZ = 1 - (1 / beta + 1) * odds / (1 + odds);
            double inU = 1 - h * (1 - cdf) / cdf + inZ * alpha * h / cdf;
            sum += theta[2] + theta[0] + u - logTime - logCdf + z - (1 / beta + 1) * log1p;
            gradient[0] -= 1 + inU * u;
            gradient[1] += inU * shape;
            gradient[2] -= 1 + inZ * z;
            gradient[3] -= log1p / beta + inZ - 1;
        }
        return -sum;
    }
}
