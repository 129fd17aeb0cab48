package org.lifefit.core.fit.pipeline;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.loss.LossSum;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.fit.search.Tolerances;
import org.lifefit.core.fit.search.Verdict;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.LbfgsMemory;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.Probes;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;

/**
 * Takes one model from its optimum on the summary to its optimum on all rows, by L-BFGS scaled with the summary's
 * Hessian. It asks for points and is told their sums, so that all models can share each pass.
 *
 * <p>Where the summary is only a sample, or proves to be off, the Hessian too is taken from all rows, in the same pass.
 * That costs several evaluations, so for a regular optimum of a sample it waits until the optimum is near.
 */
final class Refinement {
    private static final int MOST_PASSES = 25;
    private static final int MOST_PASSES_ON_AN_EDGE = 4;

    /** Length. After a step this short by a sample's Hessian, the next is a thirtieth of it, and so within the reach below. */
    private static final double CLOSING = 0.01;

    /** Length. A Hessian that was measured this near gives standard errors to a thousandth. */
    private static final double HESSIAN_REACH = 5e-4;

    private final Landscape landscape;
    private final Verdict verdict;
    private final double size;
    private final boolean sampled;
    private final boolean regular;
    private final double tolerance;
    private final LbfgsMemory memory = new LbfgsMemory();
    private final Optimum found;
    private @Nullable Optimum refined;
    private ScaledHessian curvature;
    private boolean measuring;

    /** Whether the tape gives the Hessian. If not, it is differenced. */
    private boolean exact;

    private final Probes probes;

    /** Whether the Hessian of all rows is taken only near the optimum, and where it last was. */
    private final boolean deferring;

    private double @Nullable [] measuredAt;

    private @Nullable Evaluation best;
    private double[] trial;
    private double radius = 2;
    private int passes;

    /** The tolerance is on the squared distance to the optimum, in standard errors. */
    Refinement(Landscape landscape, Optimum found, boolean rough, double tolerance) {
        this.landscape = landscape;
        this.verdict = new Verdict(landscape);
        this.size = landscape.size();
        this.found = found;
        this.curvature = new ScaledHessian(found.hessian(), size);
        this.sampled = !landscape.parameters().design().isEmpty() && found.usable();
        this.regular = found.status() == Status.CONVERGED;
        this.deferring = rough && sampled && regular;
        this.measuring = rough && found.usable() && !deferring;
        this.tolerance = tolerance;
        this.probes = new Probes(
                landscape.parameters().dense(), landscape.parameters().levels());
        this.exact = true;
        // An edge of a sample need not be an edge of all rows.
        this.trial = sampled ? found.inner() : found.point();
        this.refined = found.status() == Status.FAILED ? found : null;
    }

    boolean done() {
        return refined != null;
    }

    int passes() {
        return passes;
    }

    /** Once it is done. */
    Optimum optimum() {
        return Objects.requireNonNull(refined);
    }

    List<LossPass.Site> sites() {
        // The summary has every kind of row, but the terms of a loss on ranks may be others.
        exact &= !measuring
                || (landscape.problem().method() == Method.MLE
                        && landscape.problem().fine().curved());
        return points().stream()
                .map(point -> new LossPass.Site(landscape.parameters(), landscape.theta(point), measuring && exact))
                .toList();
    }

    private List<double[]> points() {
        List<double[]> points = new ArrayList<>(List.of(trial));
        double[] lengths = curvature.lengths();
        for (int probe = 0; measuring && !exact && probe < probes.count(); probe++) {
            for (double step :
                    oneSided() ? new double[] {Probes.ONE_SIDED_STEP} : new double[] {-Probes.STEP, Probes.STEP}) {
                points.add(probes.moved(trial, probe, step, lengths));
            }
        }
        return points;
    }

    /**
     * Telling a ridge from a regular optimum takes central differences. So do spacings, whose gradient has too few digits for a
     * step as short as one side needs.
     */
    private boolean oneSided() {
        return regular && landscape.problem().method() != Method.MPS;
    }

    /** Takes the sums at its sites from the head of the iterator. */
    void accept(Iterator<double[]> sums) {
        passes++;
        List<double[]> points = points();
        List<Objective> losses = points.stream()
                .map(point -> landscape.coordinates().of(LossSum.at(sums.next(), landscape.parameters())))
                .toList();
        List<Evaluation> evaluations = IntStream.range(0, points.size())
                .mapToObj(i -> Evaluation.of(losses.get(i), points.get(i)))
                .toList();
        boolean measured = measuring;
        Evaluation at = best;
        Evaluation tried = evaluations.get(0);
        if (at == null || tried.value() <= at.value() + 50 * at.noise() + 1e-12 * size) {
            if (measuring && tried.finite()) {
                measured = measure(losses.get(0), evaluations);
            } else if (at != null) {
                memory.remember(at, tried);
            }
            at = tried;
            best = tried;
            radius = Math.min(2, 2 * radius);
        } else {
            radius = Vectors.largest(Vectors.plus(trial, -1, at.point())) / 4;
        }
        if (!at.finite()) {
            best = null;
            refined = landscape.canRetreat(passes - 1) ? null : verdict.failed();
            trial = landscape.retreated(trial, passes - 1);
            return;
        }
        double[] step = step(at, measured);
        refined = outcome(at, step).orElse(null);
        trial = Vectors.plus(at.point(), -Math.min(1, radius / Vectors.largest(step)), step);
        if (deferring) {
            measuring = !measuredNear(trial) && (Vectors.largest(step) < CLOSING || passes >= 2);
        } else {
            measuring |= regular && (Vectors.dot(step, at.gradient()) > 0.1 || passes >= 3);
        }
    }

    private boolean measuredNear(double[] point) {
        return measuredAt != null && Vectors.largest(Vectors.plus(point, -1, measuredAt)) < HESSIAN_REACH;
    }

    /** Returns false if the exact Hessian overflowed, and will be differenced from the next pass on. */
    private boolean measure(Objective loss, List<Evaluation> evaluations) {
        Hessian hessian = exact
                ? loss.hessian(trial, new double[trial.length])
                : probes.hessian(probe -> oneSided()
                        ? probes.difference(evaluations.get(0), evaluations.get(probe + 1), probe)
                        : probes.difference(evaluations.get(2 * probe + 1), evaluations.get(2 * probe + 2), probe));
        if (hessian == null) {
            exact = false;
            return false;
        }
        measuredAt = trial;
        curvature = new ScaledHessian(hessian, size);
        memory.clear();
        return true;
    }

    /** Newton's step where the Hessian is that of all rows, and otherwise that of L-BFGS. */
    private double[] step(Evaluation at, boolean measured) {
        if (measured && (sampled || regular)) {
            return curvature.solveDamped(at.gradient(), curvature.positiveDefinite() ? 0 : ScaledHessian.RESOLUTION, 2);
        }
        return memory.solve(at.gradient(), 1, gradient -> curvature.solve(gradient, found.rank(curvature)));
    }

    /** The optimum of all rows, or nothing if another pass is needed. */
    private Optional<Optimum> outcome(Evaluation at, double[] step) {
        double gain = Vectors.dot(step, at.gradient());
        boolean spent = passes >= MOST_PASSES;
        // What a sample took for a ridge or an edge may prove regular on all rows.
        boolean mayBeRegular = regular || (sampled && curvature.positiveDefinite());
        Optional<Optimum> confirmed = mayBeRegular && (!deferring || measuredNear(at.point()))
                ? verdict.confirmed(at, curvature, step, tolerance)
                : Optional.empty();
        if (confirmed.isPresent()) {
            return confirmed;
        }
        boolean level = gain < Tolerances.REFINED_IRREGULAR || (!sampled && passes >= MOST_PASSES_ON_AN_EDGE);
        if (!found.usable() || (!regular && (spent || (level && !mayBeRegular)))) {
            return Optional.of(found.movedTo(at, curvature));
        }
        return spent || !Double.isFinite(gain)
                ? Optional.of(verdict.unconfirmed(found, at, curvature, step))
                : Optional.empty();
    }
}
