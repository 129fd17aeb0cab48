package org.lifefit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.fit.search.Search;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Lbfgs;
import org.lifefit.core.optim.Minimum;
import org.lifefit.core.optim.Objective;

/** How often the search misses the highest regular maximum or edge that a slow search from many random starts finds. */
final class PeakBench {
    private static final int SETS = Integer.getInteger("sets", 100);
    private static final int STARTS = 150;

    /** Log-likelihood. A smaller shortfall changes no ranking and no bound. */
    private static final double MISS = 0.05;

    /** Each is fitted with all its parameters free. */
    private static final List<String> TRUTHS = List.of(
            "mixture(weibull(shape=1.5, scale=40), weibull(shape=4, scale=100), p=0.3)",
            "mixture(weibull(shape=12, scale=50), weibull(shape=3, scale=100), p=0.15)",
            "mixture(weibull(shape=3, scale=90), weibull(shape=3, scale=110), p=0.5)",
            "competing(weibull(shape=2, scale=150), weibull(shape=2.5, scale=100))",
            "erm(weibull(shape=1, scale=300), alpha=1.5)",
            "competing(weibull(shape=0.7, scale=400), weibull(shape=4, scale=100))",
            "limited(weibull(shape=2, scale=60), p=0.6)",
            "erm(weibull(shape=0.8, scale=300), alpha=0.3)",
            "exow(weibull(shape=1.5, scale=100), alpha=0.7, beta=2)",
            "exponentiated(weibull(shape=1.2, scale=60), alpha=2)",
            "ntx-lomax(exponential(rate=0.01), alpha=3, lambda=1, k=1.5)",
            "new-weighted(half-logistic(scale=50), alpha=1.5, beta=2)",
            "weibull-g(exponential(rate=0.01), a=1, b=1.3)",
            "marshall-olkin(weibull(shape=1.5, scale=100), alpha=3)",
            "transmuted(weibull(shape=2, scale=100), lambda=0.5)",
            "alpha-power(weibull(shape=1.5, scale=100), alpha=5)",
            "odd-log-logistic(weibull(shape=2, scale=100), alpha=0.6)",
            "burr12(c=2, k=1.5, scale=100)",
            "weibull3(shape=2.5, scale=70, location=30)");

    private PeakBench() {}

    static void report() {
        for (String notation : TRUTHS) {
            if (notation.matches(System.getProperty("only", ".*"))) {
                Model truth = Model.parse(notation);
                long missed = IntStream.range(0, SETS)
                        .parallel()
                        .filter(seed -> misses(truth, sample(truth.distribution(), 100, seed), seed))
                        .count();
                System.out.printf(Locale.ROOT, "%-82s missed %d of %d  (target <= 1%%)%n", notation, missed, SETS);
            }
        }
        Model fleet = Model.parse("mixture(weibull(shape=1.2, scale=15), weibull(shape=2.5, scale=1000), p=0.001)");
        long missed = IntStream.range(0, SETS)
                .parallel()
                .filter(seed -> {
                    Source rows = sample(fleet.distribution(), 200_000, seed);
                    double[] truth = fleet.fixed().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray();
                    Fitter fitter = new Fitter(rows);
                    return fitter.fit(List.of(fleet.released()), Method.MLE)
                                    .get(0)
                                    .logLikelihood()
                            < fitter.fitFrom(fleet.released(), Method.MLE, truth)
                                            .logLikelihood()
                                    - MISS;
                })
                .count();
        System.out.printf(
                Locale.ROOT,
                "%-82s missed %d of %d  (target <= 1%%)%n",
                "0.1% weak among 200,000, against a start at the truth",
                missed,
                SETS);
    }

    /** Every other set is censored uniformly, up to three times the age by which four fifths have failed that will. */
    private static Source sample(Distribution truth, int units, int seed) {
        SplittableRandom random = new SplittableRandom(seed + Long.getLong("seed", 0));
        DoubleUnaryOperator lives = truth.sampler();
        double limit =
                seed % 2 == 0 && truth.mass() == 1 ? Double.POSITIVE_INFINITY : 3 * truth.quantile(0.8 * truth.mass());
        BlockBuilder rows = new BlockBuilder(0);
        for (int i = 0; i < units; i++) {
            double life = lives.applyAsDouble(random.nextDouble(Double.MIN_NORMAL, 1));
            double end = limit * (1 - random.nextDouble());
            rows.add(Math.min(life, end), life <= end);
        }
        return Source.of(rows.finish());
    }

    private static boolean misses(Model truth, Source rows, int seed) {
        Fitter fitter = new Fitter(rows);
        Estimate found = fitter.fit(List.of(truth.released()), Method.MLE).get(0);
        double reached = found.usable() ? found.logLikelihood() : Double.NEGATIVE_INFINITY;
        Problem problem = Problem.of(fitter.summary().points(), Method.MLE, Factors.NONE, KernelChoice.THROUGHPUT);
        Landscape landscape = new Landscape(problem, found.parameterisation());
        Objective loss = landscape.coordinates().of(problem.fine().objective(found.parameterisation()));
        SplittableRandom random = new SplittableRandom(~seed);
        for (int start = 0; start < STARTS; start++) {
            double reach = 1 + start % 6;
            Minimum end = Lbfgs.minimise(
                    loss, random.doubles(found.theta().length, -reach, reach).toArray());
            // The verdict sets spikes aside, by the same rule as for the search itself.
            Optimum other = -end.value() > reached + MISS
                    ? new Search(landscape).from(landscape.theta(end.point())).best()
                    : null;
            if (other != null && other.usable() && -other.value() > reached + MISS) {
                System.err.printf(
                        Locale.ROOT,
                        "  set %d: %.3f %s %s, but %.3f %s %s%n",
                        seed,
                        reached,
                        found.status().key(),
                        Arrays.toString(found.values()),
                        -other.value(),
                        other.status().key(),
                        Arrays.toString(found.parameterisation().values(landscape.theta(other.point()))));
                return true;
            }
        }
        return false;
    }
}
