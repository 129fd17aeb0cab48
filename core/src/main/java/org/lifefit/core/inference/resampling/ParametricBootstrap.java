package org.lifefit.core.inference.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.empirical.KaplanMeier;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.goodness.Distances;

/** P-values that allow for the fitted parameters: each replicate is drawn from the fit, refitted and measured. */
public final class ParametricBootstrap {
    private ParametricBootstrap() {}

    /**
     * The p-values of one fit: of KS, CvM and AD for a complete sample, or else of the distance to Kaplan-Meier.
     *
     * @param used the replicates that could be refitted and measured
     */
    public record PValues(double[] values, int used) {}

    /** For exact and right-censored rows with whole counts and no covariates. */
    public static List<PValues> run(
            List<Observation> rows,
            List<Estimate> estimates,
            List<double[]> observed,
            int count,
            long seed,
            Workers workers) {
        boolean complete = rows.stream().allMatch(row -> row.failed() && row.entry() == 0);
        ParametricSampler sampler = new ParametricSampler(rows);
        List<Estimate> fitted = List.copyOf(estimates);
        Replicates.Replicate replicate = random -> {
            long shared = random.nextLong();
            return fitted.stream()
                    .map(estimate -> measure(
                            sampler.draw(estimate.distribution(), new SplittableRandom(shared)), estimate, complete))
                    .toArray(double[][]::new);
        };
        List<double[][]> replicates = Replicates.run(replicate, count, seed, workers);
        return IntStream.range(0, fitted.size())
                .mapToObj(m -> compare(
                        observed.get(m), replicates.stream().map(all -> all[m]).toList()))
                .toList();
    }

    private static double[] measure(List<Block> sample, Estimate estimate, boolean complete) {
        if (complete && sample.stream().anyMatch(block -> block.kind() != Kind.EXACT)) {
            return new double[0];
        }
        Source source = Source.of(sample);
        Estimate refit = new Fitter(source).refit(estimate);
        if (!refit.usable()) {
            return new double[0];
        }
        if (!complete) {
            double distance = KaplanMeier.of(source).distance(refit.distribution());
            return Double.isNaN(distance) ? new double[0] : new double[] {distance};
        }
        Distances distances =
                Distances.of(source, List.of(refit.distribution())).get(0);
        return new double[] {distances.ks(), distances.cvm(), distances.ad()};
    }

    private static PValues compare(double[] observed, List<double[]> replicates) {
        List<double[]> used = replicates.stream().filter(row -> row.length > 0).toList();
        double[] values = new double[observed.length];
        Arrays.setAll(values, s -> {
            if (Double.isNaN(observed[s]) || 2 * used.size() < replicates.size()) {
                return Double.NaN;
            }
            long asFar = used.stream().filter(row -> row[s] >= observed[s]).count();
            return (1.0 + asFar) / (1 + used.size());
        });
        return new PValues(values, used.size());
    }
}
