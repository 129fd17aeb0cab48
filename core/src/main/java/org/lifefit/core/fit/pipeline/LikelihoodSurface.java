package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Surroundings;
import org.lifefit.core.fit.search.Coordinates;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Jacobian;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;

/**
 * Minus the log-likelihood as a function of θ, from a summary's points. Where those are not all the rows, it is
 * corrected to have the value and slope of all rows at the estimate, and their curvature too if the
 * points are only a sample.
 */
public final class LikelihoodSurface implements Objective {
    /** Log-likelihood. Two parameterisations that differ by less, at and beside the estimate, are the same model. */
    private static final double SAME = 1e-5;

    /** A fall in log-likelihood that stands for any greater one. */
    private static final double IMPOSSIBLE = 1e4;

    /** Log-likelihood. A smaller fall from the estimate gives no ratio worth the name. */
    private static final double LEAST_FALL = 0.1;
    /** The most by which the log of that ratio is let change, away from where it was measured. */
    private static final double MOST_DRIFT = 1;

    private final Landscape landscape;
    private final Estimate estimate;
    private final Objective plain;
    private final Hessian bend;

    /** All rows less the points. */
    private final Evaluation gap;
    /** The log of the ratio of all rows' fall from the estimate to the points' fall, where that has been measured. */
    private final @Nullable Evaluation stretch;

    private LikelihoodSurface(
            Landscape landscape, Estimate estimate, Hessian bend, Evaluation gap, @Nullable Evaluation stretch) {
        this.stretch = stretch;
        this.landscape = landscape;
        this.estimate = estimate;
        this.plain = landscape.problem().fine().objective(landscape.parameters());
        this.bend = bend;
        this.gap = gap;
    }

    /** For a usable maximum-likelihood estimate, and the problem that it was fitted to. */
    public static LikelihoodSurface of(Problem problem, Estimate estimate) {
        Landscape landscape = new Landscape(problem, estimate.parameterisation());
        double[] theta = estimate.theta();
        int count = theta.length;
        Hessian bend = Hessian.zero(
                landscape.parameters().dense(), landscape.parameters().levels());
        if (!problem.summary().fine() && estimate.status() == Status.CONVERGED && count > 0) {
            Hessian exact = estimate.errors().inverse();
            Objective plain = problem.fine().objective(landscape.parameters());
            bend = exact.plus(
                    -1,
                    ScaledHessian.of(plain, theta, new ScaledHessian(exact, problem.size()).lengths(), problem.size())
                            .matrix());
        }
        LikelihoodSurface surface =
                new LikelihoodSurface(landscape, estimate, bend, new Evaluation(theta, 0, new double[count]), null);
        return problem.summary().lossless()
                ? surface
                : surface.shiftedTo(new Evaluation(theta, -estimate.logLikelihood(), new double[count]));
    }

    /**
     * The surface that agrees with all rows at this θ. The fall from the estimate is rescaled, so that it still agrees there
     * too: a slope added to it would tilt the whole of an edge.
     */
    public LikelihoodSurface correctedAt(Evaluation exact) {
        Evaluation own = Evaluation.of(this::unstretched, exact.point());
        double ownFall = own.value() + estimate.logLikelihood();
        double fall = exact.value() + estimate.logLikelihood();
        if (!(Math.min(ownFall, fall) > LEAST_FALL && own.finite())) {
            return shiftedTo(exact);
        }
        double[] slope = Vectors.plus(new double[own.gradient().length], 1 / fall, exact.gradient());
        Vectors.addTo(slope, -1 / ownFall, own.gradient());
        return new LikelihoodSurface(
                landscape, estimate, bend, gap, new Evaluation(exact.point(), Math.log(fall / ownFall), slope));
    }

    /** The surface with a constant and a slope added, to agree with all rows at this θ. */
    public LikelihoodSurface shiftedTo(Evaluation exact) {
        Evaluation own = Evaluation.of(plain, exact.point());
        return new LikelihoodSurface(
                landscape,
                estimate,
                bend,
                new Evaluation(
                        exact.point(), exact.value() - own.value(), Vectors.plus(exact.gradient(), -1, own.gradient())),
                null);
    }

    /**
     * The same likelihood with remote covariates centred, where the model allows it. The life at year 0 may be held in
     * a number at the estimate, and still pass out of range on the way to a bound.
     */
    public LikelihoodSurface centred() {
        Problem problem = landscape.problem();
        if (Vectors.largest(problem.centre()) == 0
                || estimate.parameterisation().centred()) {
            return this;
        }
        Landscape other = new Landscape(problem, estimate.parameterisation().centredAt(problem.centre()));
        UnaryOperator<double[]> moved = theta -> other.theta(coordinates().point(theta));
        double[] theta = estimate.theta();
        double[] beside = Vectors.plus(
                theta,
                1,
                coordinates().jacobian(coordinates().point(theta)).times(Vectors.filled(theta.length, -0.01)));
        Objective loss = problem.fine().objective(other.parameters());
        if (!Stream.of(theta, beside)
                .allMatch(at -> Math.abs(Evaluation.of(loss, moved.apply(at)).value()
                                - Evaluation.of(plain, at).value())
                        < SAME * problem.size())) {
            return this;
        }
        // The map between the two is a shift along the effects, so it is linear.
        UnaryOperator<double[]> turned =
                direction -> Vectors.plus(moved.apply(Vectors.plus(theta, 1, direction)), -1, moved.apply(theta));
        int dense = estimate.parameterisation().dense();
        double[][] columns = new double[dense][];
        for (int j = 0; j < dense; j++) {
            double[] unit = new double[theta.length];
            unit[j] = 1;
            columns[j] = Arrays.copyOf(turned.apply(unit), dense);
        }
        Surroundings around = estimate.surroundings();
        return of(
                problem,
                new Estimate(
                        other.parameters(),
                        estimate.method(),
                        estimate.status(),
                        true,
                        estimate.warnings(),
                        moved.apply(theta),
                        estimate.errors().pushed(new Jacobian(columns, 1).transposed()),
                        estimate.identified(),
                        estimate.identifiable(),
                        estimate.logLikelihood(),
                        estimate.objective(),
                        estimate.passes(),
                        estimate.edges(),
                        new Surroundings(
                                around.flat().stream().map(turned).toList(),
                                moved.apply(around.inner()),
                                around.rivals().stream().map(moved).toList())));
    }

    public Estimate estimate() {
        return estimate;
    }

    public Coordinates coordinates() {
        return landscape.coordinates();
    }

    /** Whether it is as good as all rows, wherever a bound may lie. */
    public boolean fine() {
        return landscape.problem().summary().fine();
    }

    /** At a point of the {@link #coordinates}. */
    public ScaledHessian curvature(double[] point) {
        return ScaledHessian.of(coordinates().of(this), point, Vectors.filled(point.length, 1), landscape.size());
    }

    /**
     * The normal deviate whose tail is the evidence against a θ with this loss: the root of the likelihood ratio. With
     * no failures the tail is known exactly, as the chance of seeing none.
     */
    public double root(double loss) {
        return landscape.problem().failures() == 0
                ? Math.max(0, -StandardNormal.quantile(Math.exp(-Math.min(loss, 30))))
                : Math.sqrt(2 * Math.max(0, Math.min(IMPOSSIBLE, loss + estimate.logLikelihood())));
    }

    @Override
    public double evaluate(double[] theta, double[] gradient) {
        double loss = unstretched(theta, gradient);
        if (stretch == null || !Double.isFinite(loss)) {
            return loss;
        }
        double fall = loss + estimate.logLikelihood();
        double drift =
                Math.tanh(Vectors.dot(stretch.gradient(), Vectors.plus(theta, -1, stretch.point())) / MOST_DRIFT);
        double ratio = Math.exp(stretch.value() + MOST_DRIFT * drift);
        Arrays.setAll(gradient, j -> ratio * (gradient[j] + fall * (1 - drift * drift) * stretch.gradient()[j]));
        return ratio * fall - estimate.logLikelihood();
    }

    private double unstretched(double[] theta, double[] gradient) {
        if (!landscape.parameters().representable(theta)) {
            return Double.POSITIVE_INFINITY;
        }
        double value = plain.evaluate(theta, gradient);
        double[] away = Vectors.plus(theta, -1, gap.point());
        double[] bent = correct(theta, gradient);

        return value + gap.value() + Vectors.dot(away, Vectors.plus(gap.gradient(), 0.5, bent));
    }

    /** Adds the corrections to the points' gradient, and returns the part that is due to the curvature. */
    private double[] correct(double[] theta, double[] gradient) {
        double[] bent = bend.times(Vectors.plus(theta, -1, gap.point()));
        Vectors.addTo(gradient, 1, Vectors.plus(gap.gradient(), 1, bent));
        return bent;
    }

    /** Without any rescaling of the fall, which would make levels interact. It only steers a profile, so that will do. */
    @Override
    public @Nullable Hessian hessian(double[] theta, double[] gradient) {
        Hessian hessian = plain.hessian(theta, gradient);
        if (hessian == null) {
            return null;
        }
        var unused = correct(theta, gradient);
        return hessian.plus(1, bend);
    }

    @Override
    public int levels() {
        return plain.levels();
    }
}
