package org.lifefit.core.fit.pipeline;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/**
 * Minus the log-likelihood, from a summary's points. Where those are not all the rows, it is corrected to have the
 * value and slope of all rows at the estimate, and their curvature too if the points are only a sample.
 */
final class LikelihoodSurface implements Objective, Serializable {
    private static final long serialVersionUID = 1L;

    private final LocalLoss rows;
    private final Parameterisation parameters;

    private final double[] centre;
    private final double[] slope;
    private final double[][] bend;
    private final double offset;
    private transient @Nullable Objective objective;

    LikelihoodSurface(KernelChoice choice, Summary summary, Estimate estimate) {
        this.rows = LocalLoss.of(choice, Method.MLE, summary.points());
        this.parameters = estimate.parameterisation();
        this.centre = estimate.theta();
        int count = centre.length;
        this.slope = new double[count];
        this.bend = new double[count][count];
        Objective plain = rows.objective(parameters);
        Evaluation at = summary.lossless() ? null : Evaluation.of(plain, centre);
        this.offset = at == null ? 0 : -estimate.logLikelihood() - at.value();
        if (at == null || estimate.method() != Method.MLE) {
            return;
        }
        Vectors.addTo(slope, -1, at.gradient());
        if (!summary.fine() && estimate.status() == Status.CONVERGED && count > 0) {
            double[][] exact = new LUDecomposition(new Array2DRowRealMatrix(estimate.covariance()), 0)
                    .getSolver()
                    .getInverse()
                    .getData();
            double size = Math.max(1, summary.failures() / 100);
            double[][] sampled = ScaledHessian.of(plain, centre, new ScaledHessian(exact, size).lengths(), size)
                    .matrix();
            Arrays.setAll(bend, j -> Vectors.plus(exact[j], -1, sampled[j]));
        }
    }

    @Override
    public double evaluate(double[] theta, double[] gradient) {
        if (!parameters.representable(theta)) {
            return Double.POSITIVE_INFINITY;
        }
        Objective plain = objective;
        if (plain == null) {
            plain = rows.objective(parameters);
            objective = plain;
        }
        double value = plain.evaluate(theta, gradient);
        double[] away = Vectors.plus(theta, -1, centre);
        double[] bent = Vectors.times(bend, away);
        Vectors.addTo(gradient, 1, Vectors.plus(slope, 1, bent));
        return value + offset + Vectors.dot(away, Vectors.plus(slope, 0.5, bent));
    }
}
