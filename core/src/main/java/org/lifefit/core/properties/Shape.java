package org.lifefit.core.properties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.typed.TypedParts;

/** The modes, the hazard's shape and the measures of shape that need only quantiles. */
public final class Shape {
    /** The grid's log-odds are 2·sinh(k·STEP) for |k| ≤ HALF_GRID: 0.05 apart in the middle, out to ±660. */
    private static final double STEP = 0.025;

    private static final int HALF_GRID = 260;

    private final Distribution distribution;
    private final double origin;
    private final double[] grid;
    private final double[] noise;

    public Shape(Distribution distribution) {
        CentredDistribution centred = CentredDistribution.of(distribution);
        this.distribution = centred.distribution();
        this.origin = centred.origin();
        this.grid = grid(this.distribution);
        double roughness = distribution.model().typedParts().stream()
                .mapToDouble(TypedParts::roughness)
                .sum();
        this.noise = Arrays.stream(grid).map(x -> noise(x) + roughness).toArray();
    }

    private static double[] grid(Distribution distribution) {
        double mass = distribution.mass();
        DoubleStream quantiles = IntStream.rangeClosed(-HALF_GRID, HALF_GRID)
                .mapToDouble(k -> 2 * Math.sinh(k * STEP))
                .filter(z -> mass == 1 || z < 30)
                .map(z -> mass == 1
                        ? distribution.quantileAtLogOdds(z)
                        : distribution.quantile(mass / (1 + Math.exp(-z))));
        return DoubleStream.concat(quantiles, Arrays.stream(Landmarks.of(distribution)))
                .filter(x -> x > distribution.lowerBound() + 1e-300 && Math.abs(x) < 1e300)
                .sorted()
                .distinct()
                .toArray();
    }

    /** A generous bound on the rounding error in the logarithms of density and hazard. */
    private double noise(double x) {
        double size = Math.abs(distribution.logOdds(x)) + (x == 0 ? 0 : Math.abs(Math.log(Math.abs(x))));
        return 1e-12 * (10 + size);
    }

    public double median() {
        return origin + octile(4);
    }

    /** (Q₃ − 2Q₂ + Q₁)/(Q₃ − Q₁), from the quartiles. */
    public double bowleySkewness() {
        return (octile(6) - 2 * octile(4) + octile(2)) / (octile(6) - octile(2));
    }

    /** (E₇ − E₅ + E₃ − E₁)/(E₆ − E₂), from the octiles; 1.233 for a normal distribution. */
    public double moorsKurtosis() {
        return (octile(7) - octile(5) + octile(3) - octile(1)) / (octile(6) - octile(2));
    }

    private double octile(int number) {
        double share = number / 8.0;
        double quantile = distribution.quantile(share);
        boolean overflowed = Double.isInfinite(quantile) && share < distribution.mass();
        return overflowed ? Double.NaN : quantile;
    }

    /** The density's local maxima in order, including the start of the support if the density falls from there. */
    public List<Double> modes() {
        List<MonotoneRuns.Run> runs = runs(distribution::logPdf);
        List<Double> modes = new ArrayList<>();
        if (!runs.isEmpty() && !runs.get(0).rising() && Double.isFinite(distribution.lowerBound())) {
            modes.add(origin + distribution.lowerBound());
        }
        for (MonotoneRuns.Run run : runs) {
            if (run.rising() && run.end() + 1 < grid.length) {
                modes.add(origin + peak(run.end()));
            }
        }
        return List.copyOf(modes);
    }

    /** Maximising gives half the digits; the root of the slope gives the rest, unless the peak is a corner. */
    private double peak(int index) {
        double centre = grid[index];
        if (grid[index - 1] == Math.nextDown(centre)
                && distribution.logPdf(grid[index - 1]) < distribution.logPdf(centre) - noise[index]) {
            return grid[index - 1]; // The density jumps at a component's threshold.
        }
        double gap = 1e-6 * (grid[Math.min(index + 2, grid.length - 1)] - grid[Math.max(index - 2, 0)]);
        double from = index > 1 && centre - grid[index - 1] < gap ? grid[index - 2] : grid[index - 1];
        double to = index + 2 < grid.length && grid[index + 1] - centre < gap ? grid[index + 2] : grid[index + 1];
        double width = to - from;
        UnivariateFunction height = u -> distribution.logPdf(centre + u * width);
        double rough = new BrentOptimizer(1e-9, 1e-12)
                .optimize(
                        new MaxEval(1000),
                        new UnivariateObjectiveFunction(height),
                        GoalType.MAXIMIZE,
                        new SearchInterval((from - centre) / width, (to - centre) / width, 0))
                .getPoint();
        double h = Math.min(0.01, 0.002 * (centre + rough * width - distribution.lowerBound()) / width);
        UnivariateFunction slope = u ->
                8 * (height.value(u + h) - height.value(u - h)) - (height.value(u + 2 * h) - height.value(u - 2 * h));
        if (slope.value(rough - h) > 0 && slope.value(rough + h) < 0) {
            double root = new BrentSolver(1e-15, 1e-13, 0).solve(1000, slope, rough - h, rough + h);
            if (height.value(root) >= height.value(rough) - noise[index]) {
                return centre + root * width;
            }
        }
        return centre + rough * width;
    }

    /** The shape over the whole support, however improbable the part in which the hazard turns. */
    public HazardShape hazardShape() {
        List<MonotoneRuns.Run> runs = runs(distribution::logHazard);
        if (runs.isEmpty()) {
            return HazardShape.CONSTANT;
        }
        boolean risesFirst = runs.get(0).rising();
        // Past the grid, the hazard must end by falling if it tends to 0, and by rising if it has no bound.
        double limit =
                TailDecay.upper(distribution, TailDecay.logScale(distribution)).rate();
        boolean turnsLater = runs.get(runs.size() - 1).rising() ? limit == 0 : limit == Double.POSITIVE_INFINITY;
        return switch (runs.size() + (turnsLater ? 1 : 0)) {
            case 1 -> risesFirst ? HazardShape.INCREASING : HazardShape.DECREASING;
            case 2 -> risesFirst ? HazardShape.UPSIDE_DOWN : HazardShape.BATHTUB;
            default -> HazardShape.OTHER;
        };
    }

    private List<MonotoneRuns.Run> runs(DoubleUnaryOperator curve) {
        return MonotoneRuns.of(Arrays.stream(grid).map(curve).toArray(), noise);
    }
}
