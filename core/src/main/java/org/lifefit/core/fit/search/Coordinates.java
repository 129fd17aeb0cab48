package org.lifefit.core.fit.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Range;
import org.lifefit.core.model.Splines;
import org.lifefit.core.model.Spread;
import org.lifefit.core.model.Tie;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Jacobian;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Link;
import org.lifefit.core.regression.Parameterisation;

/**
 * The coordinates that a search works in. They are 0 at start values taken from the data and have no unit, so a search
 * takes the same steps whatever the unit of time, and wherever a covariate's zero lies.
 */
public final class Coordinates {
    /** The standard deviation that the indicator of a level of an index is taken to have. Its own would make a length mean too much. */
    private static final double LEVEL_DEVIATION = 0.25;

    /** Length. The step of a central difference of the map itself, which has no rows and so little rounding. */
    private static final double BEND_STEP = 1e-5;

    private final Parameterisation parameters;
    private final List<Parameter> free;
    private final List<Range> ranges;
    private final Spread spread;

    private final double[] origin;
    private final double[] steps;
    private final Intercepts intercepts;

    private final List<SplineChart> charts;
    private final boolean linear;

    Coordinates(Parameterisation parameters, Problem problem) {
        this.parameters = parameters;
        free = parameters.model().free();
        ranges = parameters.ranges();
        spread = problem.spread();
        origin = start(spread);
        charts = Splines.free(parameters.model()).stream()
                .map(spline -> new SplineChart(spline, origin))
                .toList();
        intercepts = new Intercepts(parameters, problem, this::start);
        steps = new double[parameters.size()];
        for (int j = 0; j < free.size(); j++) {
            steps[j] = free.get(j).role() == Parameter.Role.LOCATION ? spread.deviation() : 1;
        }
        for (int j = free.size(); j < steps.length; j++) {
            int c = j - free.size();
            double deviation = j < parameters.dense() ? problem.deviations()[parameters.column(c)] : LEVEL_DEVIATION;
            steps[j] = j > parameters.dense()
                    ? steps[j - 1]
                    : predictorStep(parameters.effects().get(c).link()) / deviation;
        }
        linear = charts.isEmpty() && intercepts.linear() && free.stream().allMatch(each -> each.tie() == null);
    }

    /** A change of the predictor that moves the curve by about its own width. */
    private double predictorStep(Link link) {
        int target = link.parameter(parameters.model()).orElse(-1);
        boolean onLogLife =
                link instanceof LifeLink || (target >= 0 && free.get(target).role() == Parameter.Role.SCALE);
        return onLogLife ? Math.min(1, spread.logDeviation()) : target >= 0 ? steps[target] : 1;
    }

    /** The θ at which a search of data with this spread would start. */
    double[] start(Spread data) {
        double[] theta = new double[ranges.size()];
        for (int j = 0; j < free.size(); j++) {
            Range range = ranges.get(j);
            boolean threshold = free.get(j).role() == Parameter.Role.THRESHOLD;
            theta[j] = !threshold
                    ? range.unconstrain(free.get(j).start(data))
                    : Double.isFinite(range.upper()) ? 0 : Math.log(data.scale()) - 3 - 5 * data.logDeviation();
            theta[j] = Math.max(0.9 * range.smallestTheta(), Math.min(0.9 * range.largestTheta(), theta[j]));
        }
        return theta;
    }

    int size() {
        return origin.length;
    }

    public Range range(int j) {
        return ranges.get(j);
    }

    public double step(int j) {
        return steps[j];
    }

    public double[] theta(double[] point) {
        double[] moved = charts.isEmpty() ? point : point.clone();
        for (SplineChart chart : charts) {
            chart.displace(point, moved);
        }
        return uncharted(moved);
    }

    /** As {@link #theta}, but with a spline's coordinates for its coefficients, so that a move in either is a length. */
    double[] uncharted(double[] point) {
        double[] theta = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            theta[j] = origin[j] + steps[j] * point[j];
        }
        for (int j = 0; j < free.size(); j++) {
            theta[j] = centre(j, theta) + steps[j] * point[j];
        }
        intercepts.apply(theta);
        return theta;
    }

    public double[] point(double[] theta) {
        double[] typical = intercepts.typical(theta);
        double[] point = new double[theta.length];
        Arrays.setAll(point, j -> (typical[j] - centre(j, typical)) / steps[j]);
        charts.forEach(chart -> chart.locate(point));
        return point;
    }

    /** Where θ_j of a typical unit lies at a coordinate of 0, which depends on the shape that it is tied to. */
    private double centre(int j, double[] theta) {
        double centre = origin[j];
        Tie tie = j < free.size() ? free.get(j).tie() : null;
        if (tie == null) {
            return centre;
        }
        int shape = j - tie.placesBefore();
        return centre + (tie.logValue(Math.exp(theta[shape]), spread) - tie.logValue(Math.exp(origin[shape]), spread));
    }

    /** Turns a gradient in θ into one in these coordinates, in place. */
    void pullBack(double[] point, double[] theta, double[] gradient) {
        pullBackUncharted(theta, gradient);
        for (SplineChart chart : charts) {
            chart.pullBack(point, gradient);
        }
    }

    private void pullBackUncharted(double[] theta, double[] gradient) {
        double[] typical = intercepts.typical(theta);
        intercepts.pullBack(typical, gradient);
        for (int j = free.size() - 1; j >= 0; j--) {
            Tie tie = free.get(j).tie();
            if (tie != null) {
                int shape = j - tie.placesBefore();
                gradient[shape] += gradient[j] * tie.slope(Math.exp(typical[shape]), spread);
            }
        }
        for (int j = 0; j < gradient.length; j++) {
            gradient[j] *= steps[j];
        }
    }

    /** That of θ. */
    public Jacobian jacobian(double[] point) {
        Jacobian jacobian = unchartedJacobian(point);
        charts.forEach(chart -> Arrays.stream(jacobian.rows()).forEach(row -> chart.pullBack(point, row)));
        return jacobian;
    }

    /** That of {@link #uncharted}. */
    public Jacobian unchartedJacobian(double[] point) {
        double[] theta = theta(point);
        int dense = parameters.dense();
        double[][] rows = new double[dense][dense];
        for (int j = 0; j < dense; j++) {
            rows[j][j] = 1;
            pullBackUncharted(theta, rows[j]);
        }
        return new Jacobian(rows, dense < steps.length ? steps[dense] : 1);
    }

    /** Turns a Hessian in θ into one in these coordinates. Where the map bends, the gradient in θ adds to it. */
    Hessian pullBack(double[] point, Hessian inTheta, double[] gradient) {
        Hessian hessian = inTheta.pulledBack(jacobian(point));
        for (int j = 0; !linear && j < hessian.dense(); j++) {
            for (double step : new double[] {BEND_STEP, -BEND_STEP}) {
                double[] beside = point.clone();
                beside[j] += step;
                double[] pulled = Arrays.copyOf(gradient, hessian.dense());
                pullBack(beside, theta(beside), pulled);
                for (int i = 0; i < pulled.length; i++) {
                    hessian.rows()[j][i] += pulled[i] / (2 * step);
                }
            }
        }
        return hessian;
    }

    /** For each coordinate, a length that evens out the curvatures: that of a level is less by its share of the failures. */
    double[] evenLengths() {
        double[] lengths = Vectors.filled(size(), 1);
        Arrays.fill(lengths, parameters.dense(), lengths.length, LEVEL_DEVIATION * Math.sqrt(parameters.levels()));
        return lengths;
    }

    /** How far θ_j is into the crowded end of what can be represented: from −1 at one end to 1 at the other. */
    double crowding(int j, double theta) {
        double share = theta
                / (theta < 0 ? ranges.get(j).smallestTheta() : ranges.get(j).largestTheta());
        return share > Tolerances.CROWDED
                ? Math.copySign((share - Tolerances.CROWDED) / (1 - Tolerances.CROWDED), theta)
                : 0;
    }

    /** Whether the distance of the covariates from their origin has pushed a factor or some θ to the end of what can be held. */
    public boolean pushedOut(double[] theta) {
        return intercepts.largestPredictor(theta) > Tolerances.CROWDED * Range.POSITIVE.largestTheta()
                || IntStream.range(0, free.size())
                        .anyMatch(j -> crowding(j, theta[j]) != 0 && intercepts.distance(j, theta) > 200);
    }

    public Objective of(Objective inTheta) {
        return penalised(inTheta, origin, 0, 0);
    }

    /** With a ridge penalty toward the anchor, and with barriers of this stiffness at the ends of what can be represented. */
    Objective penalised(Objective inTheta, double[] anchor, double penalty, double barrier) {
        return new PenalisedLoss(this, parameters, inTheta, anchor, penalty, barrier);
    }
}
