package org.lifefit.core.optim;

/**
 * Ends a minimisation that has stopped gaining, by refusing every further point. A quantity's gradient comes from
 * differences, and their noise would otherwise keep the minimiser busy to its last iteration.
 */
public final class EarlyStopping implements Objective {
    private static final int PATIENCE = 40;
    private static final double GAIN = 1e-5;

    private final Objective objective;
    private double mark = Double.POSITIVE_INFINITY;
    private int idle;

    private EarlyStopping(Objective objective) {
        this.objective = objective;
    }

    public static Minimum minimise(Objective objective, double[] start) {
        return Lbfgs.minimise(new EarlyStopping(objective), start);
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        if (++idle > PATIENCE) {
            return Double.POSITIVE_INFINITY;
        }
        double value = objective.evaluate(point, gradient);
        if (value < mark - GAIN) {
            mark = value;
            idle = 0;
        }
        return value;
    }
}
