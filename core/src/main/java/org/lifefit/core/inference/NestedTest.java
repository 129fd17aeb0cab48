package org.lifefit.core.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.special.Gamma;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;

/** The likelihood-ratio test of a generated model against its inner one, where a chi-squared reference holds. */
final class NestedTest {
    /** Log odds that span a distribution, at which its dependence on the parameters is examined. */
    private static final double[] LOG_ODDS = {-8, -6, -4.5, -3, -2, -1, 0, 1, 2, 3, 4.5, 6};

    private static final double NEGLIGIBLE = 1e-6;

    private NestedTest() {}

    /** The models, followed by any others that their tests need. */
    static List<Model> withInnerModels(List<Model> models, Method method) {
        Stream<Model> further = models.stream()
                .flatMap(model -> inner(model, method).stream())
                .filter(inner -> !models.contains(inner))
                .distinct();
        return Stream.concat(models.stream(), further).toList();
    }

    static Optional<LikelihoodRatio> of(Estimate outer, List<Estimate> all) {
        if (outer.status() != Status.CONVERGED && outer.status() != Status.UNIDENTIFIED) {
            return Optional.empty();
        }
        return inner(outer.model(), outer.method())
                .flatMap(model -> all.stream()
                        .filter(other -> other.model().equals(model))
                        .findFirst())
                .filter(inner -> inner.status() == Status.CONVERGED
                        && inner.parameterisation().centred()
                                == outer.parameterisation().centred()
                        && outer.identifiable() > inner.identifiable()
                        && outer.logLikelihood() > inner.logLikelihood() - 1e-3
                        && rankAt(inner, outer)
                                        + outer.parameterisation().effects().size()
                                == outer.identifiable())
                .map(inner -> test(outer, inner));
    }

    /** A threshold moves the support, so the usual theory does not cover it. */
    private static Optional<Model> inner(Model model, Method method) {
        boolean regular = method == Method.MLE
                && model.nestsRegularly()
                && model.free().stream().noneMatch(parameter -> parameter.role() == Parameter.Role.THRESHOLD);
        return regular ? model.nested() : Optional.empty();
    }

    private static LikelihoodRatio test(Estimate outer, Estimate inner) {
        double gain = Math.max(0, outer.logLikelihood() - inner.logLikelihood());
        int freedom = outer.identifiable() - inner.identifiable();
        return new LikelihoodRatio(
                inner.model().toString(), 2 * gain, freedom, Gamma.regularizedGammaQ(freedom / 2.0, gain));
    }

    /** In how many independent ways the outer model can move away from the inner fit. */
    private static int rankAt(Estimate inner, Estimate outer) {
        List<Parameter> free = outer.model().free();
        int shared = inner.model().free().size();
        double[] theta = outer.theta().clone();
        for (int i = 0; i < free.size(); i++) {
            theta[i] = i < shared
                    ? inner.theta()[i]
                    : outer.range(i).unconstrain(free.get(i).neutral());
        }
        double[] times = Arrays.stream(LOG_ODDS)
                .map(inner.distribution()::quantileAtLogOdds)
                .filter(Double::isFinite)
                .toArray();
        double[][] directions = new double[free.size()][];
        for (int i = 0; i < directions.length; i++) {
            double step = 1e-5 * Math.max(1, Math.abs(theta[i]));
            directions[i] = direction(
                    outer,
                    theta,
                    i,
                    i < shared ? Math.min(step, 1e-3 * Math.sqrt(inner.errors().at(i, i))) : step,
                    times);
        }
        if (times.length == 0
                || !Arrays.stream(directions).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return 0;
        }
        double[] sizes =
                new SingularValueDecomposition(new Array2DRowRealMatrix(directions, false)).getSingularValues();
        return (int) Arrays.stream(sizes).filter(size -> size > NEGLIGIBLE).count();
    }

    /** The change in the log odds at the times as one parameter moves: of length 1, or 0 if it is only rounding. */
    private static double[] direction(Estimate outer, double[] theta, int index, double step, double[] times) {
        double[] moved = theta.clone();
        double[] covariates = outer.parameterisation().origin();
        moved[index] = theta[index] + step;
        Distribution above = outer.distributionAt(moved, covariates);
        moved[index] = theta[index] - step;
        Distribution below = outer.distributionAt(moved, covariates);
        double[] change = Arrays.stream(times)
                .map(time -> above.logOdds(time) - below.logOdds(time))
                .toArray();
        double length = Math.sqrt(Arrays.stream(change).map(part -> part * part).sum());
        return Arrays.stream(change)
                .map(part -> length < 1e-11 ? 0 : part / length)
                .toArray();
    }
}
