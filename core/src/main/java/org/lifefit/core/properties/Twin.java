package org.lifefit.core.properties;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Notation;
import org.lifefit.core.model.Splines;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;

/**
 * A model of the catalogue that can give every curve of a family, as far as a few of its members show.
 *
 * @param same whether it has no more identifiable parameters, and so is the family itself, or a wider range of it
 */
public record Twin(Model model, boolean same) {
    /** In log odds. A match that is exact comes a thousand times closer. */
    private static final double MATCHED = 1e-6;
    /** A match this far out in θ is a limit, which many families share. */
    private static final double REMOTE = 11;

    private static final int STARTS = 6;
    private static final int MOST_STEPS = 60;

    /** Those with the fewest parameters. */
    public static List<Twin> of(Model family, Identifiability own) {
        FamilyCurves curves = new FamilyCurves(family);
        List<double[]> members = curves.members(3, 0.6);
        List<Twin> found = candidates(family).parallelStream()
                .filter(other -> other.free().size() >= own.identifiable() && other.realLine() == family.realLine())
                .filter(other -> members.stream().allMatch(theta -> matches(new FamilyCurves(other), curves, theta)))
                .map(other -> new Twin(other, Identifiability.of(other).identifiable() == own.identifiable()))
                .sorted(Comparator.comparing((Twin twin) -> !twin.same)
                        .thenComparing(twin -> twin.model.free().size()))
                .toList();
        return found.stream()
                .filter(twin -> twin.same == found.get(0).same
                        && twin.model.free().size() == found.get(0).model.free().size())
                .toList();
    }

    /** Every baseline, and every generator over the family's own inner model, or over the commonest two. */
    private static List<Model> candidates(Model family) {
        List<Model> inner = family.inner().size() == 1
                ? family.inner()
                : Stream.of("exponential", "weibull").map(Model::parse).toList();
        Stream<Model> all = Catalogue.parts().stream()
                .flatMap(part -> part.operands() == 0
                        ? Stream.of(Model.parse(part.name()))
                        : inner.stream()
                                .filter(each -> part.operands() == 1)
                                .map(each ->
                                        Model.parse(Notation.defining(each.definitions(), part + "(" + each + ")"))));
        return Stream.concat(inner.stream(), all)
                .filter(other -> !other.equals(family)
                        && Splines.unplaced(other).findAny().isEmpty())
                .distinct()
                .toList();
    }

    private static boolean matches(FamilyCurves other, FamilyCurves family, double[] theta) {
        double[] times = family.times(theta);
        double[] target = family.logOdds(theta, times);
        return times.length > 2 * other.family().free().size()
                && other.members(STARTS, 1).stream().anyMatch(start -> reaches(other, start, times, target));
    }

    /** By Levenberg and Marquardt's method, with steps short enough to stay among ordinary values. */
    private static boolean reaches(FamilyCurves other, double[] start, double[] times, double[] target) {
        double[] theta = start;
        double[] gap = Vectors.plus(target, -1, other.logOdds(theta, times));
        double damping = 1e-3;
        for (int step = 0;
                step < MOST_STEPS && Vectors.largest(gap) > MATCHED && Vectors.largest(theta) < REMOTE;
                step++) {
            double[][] slopes = other.slopes(theta, times, 1e-4);
            double[][] normal =
                    Arrays.stream(slopes).map(row -> Vectors.times(slopes, row)).toArray(double[][]::new);
            ScaledHessian curvature = new ScaledHessian(normal, 1e-6);
            double before = Vectors.dot(gap, gap);
            for (; damping < 1e4 && Vectors.dot(gap, gap) == before; damping *= 10) {
                double[] move = curvature.solveDamped(Vectors.times(slopes, gap), damping, 1e6);
                double[] trial = Vectors.plus(theta, 1 / Math.max(1, Vectors.largest(move)), move);
                double[] left = Double.isFinite(Vectors.dot(trial, trial))
                        ? Vectors.plus(target, -1, other.logOdds(trial, times))
                        : gap;
                if (Vectors.dot(left, left) < before) {
                    theta = trial;
                    gap = left;
                    damping /= 100;
                }
            }
            if (!(Vectors.dot(gap, gap) < (1 - 1e-4) * before)) {
                break;
            }
        }
        return Arrays.stream(gap).allMatch(each -> Math.abs(each) <= MATCHED) && Vectors.largest(theta) < REMOTE;
    }
}
