package org.lifefit.core.inference.resampling;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.model.Parameter;

/**
 * What refitting one model to resampled units gave.
 *
 * @param replicates the number drawn
 * @param interior the measurements of each refit that has an interior maximum
 * @param onEdge those of each refit that ended on an edge but still gives a valid curve
 */
public record Bootstrap(int replicates, List<double[]> interior, List<double[]> onEdge) {
    private static final double INTERIOR_SHARE = 0.9;

    /** The numbers that are wanted from each refit. */
    public interface Measurement extends Serializable {
        double[] of(Estimate refit);
    }

    /** Refits every estimate, from its own values, to the same resamples. */
    public static List<Bootstrap> run(
            List<Observation> rows,
            List<Estimate> estimates,
            Measurement measure,
            int count,
            long seed,
            Workers workers) {
        Resampler resampler = new Resampler(rows);
        List<Estimate> fitted = List.copyOf(estimates);
        List<double[][]> replicates =
                Replicates.run(random -> replicate(resampler.draw(random), fitted, measure), count, seed, workers);
        return IntStream.range(0, fitted.size())
                .mapToObj(m -> new Bootstrap(count, column(replicates, 2 * m), column(replicates, 2 * m + 1)))
                .toList();
    }

    /** Two rows for each model, of which an interior refit fills the first and one on an edge the second. */
    private static double[][] replicate(List<Block> sample, List<Estimate> estimates, Measurement measure) {
        Fitter fitter = new Fitter(
                Source.of(sample), estimates.get(0).parameterisation().design(), Workers.inline());
        double[][] rows = new double[2 * estimates.size()][0];
        for (int m = 0; m < estimates.size(); m++) {
            Estimate refit = fitter.refit(estimates.get(m));
            if (refit.usable()) {
                rows[2 * m + (refit.status() == Status.BOUNDARY ? 1 : 0)] = measured(measure, refit, estimates.get(m));
            }
        }
        return rows;
    }

    /** A refit that had to be centred has its scale at other covariates, so that is left out. */
    private static double[] measured(Measurement measure, Estimate refit, Estimate original) {
        double[] values = measure.of(refit);
        List<Parameter> free = refit.model().free();
        for (int j = 0;
                j < free.size()
                        && refit.parameterisation().centred()
                                != original.parameterisation().centred();
                j++) {
            values[j] = free.get(j).role() == Parameter.Role.SHAPE ? values[j] : Double.NaN;
        }
        return values;
    }

    private static List<double[]> column(List<double[][]> replicates, int index) {
        return replicates.stream()
                .map(rows -> rows[index])
                .filter(row -> row.length > 0)
                .toList();
    }

    /** The number of replicates that gave a fit. */
    public int used() {
        return interior.size() + onEdge.size();
    }

    /** The percentile interval of a measurement; NaN if fewer than half the replicates gave one. */
    public double[] interval(int index, double level) {
        return interval(row -> row[index], level);
    }

    /** The same of a function of each refit's measurements. */
    public double[] interval(ToDoubleFunction<double[]> function, double level) {
        double[] sorted = Stream.concat(interior.stream(), onEdge.stream())
                .mapToDouble(function)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        if (2 * sorted.length < replicates) {
            return new double[] {Double.NaN, Double.NaN};
        }
        // Order statistics, not interpolated, since a life may be infinite.
        int outside = Math.max(0, (int) Math.floor((sorted.length + 1) * (1 - level) / 2 + 1e-9) - 1);
        return new double[] {sorted[outside], sorted[sorted.length - 1 - outside]};
    }

    /** The mean of a measurement over the interior refits; NaN where more than a tenth are not interior. */
    public double mean(int index) {
        if (interior.size() < INTERIOR_SHARE * replicates) {
            return Double.NaN;
        }
        return interior.stream().mapToDouble(row -> row[index]).average().orElse(Double.NaN);
    }
}
