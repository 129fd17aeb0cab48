package org.lifefit.core.fit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Lbfgs;
import org.lifefit.core.optim.Minimum;
import org.lifefit.core.optim.Newton;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.Vectors;

/**
 * Follows an optimum as a ridge penalty is relaxed.
 *
 * <p>A weak penalty toward an anchor gives every loss a minimum. As it is relaxed, that minimum settles on a regular
 * optimum, or stays put on a ridge, or keeps drifting toward an edge. {@link Verdict} says which.
 */
final class PenaltyPath {
    /** A move this long between two penalties is no time to look for a regular optimum. */
    private static final double STRIDE = 2;

    /** Share of the penalty at a length of 1. A step that gains less moves the optimum by under a tenth of a length. */
    private static final double STAGE_TOLERANCE = 1e-2;

    /** A surface that changes within this length may turn on single failures, which thinning would blur. */
    private static final double SHARP = 0.05;

    private static final int MOST_STEPS = 60;

    private final Landscape landscape;
    private final Verdict verdict;
    private final Objective inTheta;
    private final Objective plain;
    private final double size;

    PenaltyPath(Landscape landscape) {
        this.landscape = landscape;
        this.verdict = new Verdict(landscape);
        this.inTheta = new LatestEvaluation(landscape.problem().fine().objective(landscape.parameters()));
        this.plain = landscape.coordinates().of(inTheta);
        this.size = landscape.size();
    }

    Optimum from(double[] start, double[] anchor, double[] lengths) {
        double[] point = start;
        for (int attempt = 0;
                landscape.canRetreat(attempt) && !Evaluation.of(plain, point).finite();
                attempt++) {
            point = landscape.retreated(point, attempt);
        }
        return verdict.screened(follow(point, anchor, lengths));
    }

    private Optimum follow(double[] start, double[] anchor, double[] lengths) {
        Newton newton = new Newton(Tolerances.REGULAR, size, lengths);
        Newton.Stop stop = newton.polish(
                plain,
                start,
                landscape.thinsFaithfully()
                        ? landscape.plain(landscape.problem().coarse())
                        : plain);
        Optional<Optimum> found = verdict.regular(stop);
        if (found.isPresent()) {
            return found.get();
        }
        Minimum first = Lbfgs.minimise(penalised(anchor, 0), start, lengths, 1e-5 * size, 200);
        if (!Double.isFinite(first.value())) {
            return verdict.failed();
        }
        List<Evaluation> path = new ArrayList<>();
        double[] point = first.point();
        for (int stage = 0; stage < Tolerances.PENALTIES.size() && found.isEmpty(); stage++) {
            double[] before = stage == 0 ? start : point;
            if (stage > 0 || !first.converged()) {
                point = descend(newton, anchor, stage, point);
            }
            path.add(Evaluation.of(plain, point));
            double moved = Vectors.largest(Vectors.plus(point, -1, before));
            boolean last = path.size() == Tolerances.PENALTIES.size();
            // Unless L-BFGS has moved, the first point has been tried already.
            if (last || !(stage == 0 ? moved < 1e-2 : moved > STRIDE)) {
                stop = newton.polish(plain, point, last);
                found = verdict.regular(stop);
            }
            if (found.isEmpty() && maySpike(path, last, stop)) {
                found = verdict.spike(path.get(stage), stop.curvature(), first.point(), anchor);
            }
        }
        return found.isPresent() ? found.get() : verdict.irregular(path, anchor, stop);
    }

    /** The optimum under a stage's penalty. Most of the way there is found on thinned points, if it leads down on all. */
    private double[] descend(Newton newton, double[] anchor, int stage, double[] start) {
        double penalty = Tolerances.PENALTIES.get(stage);
        double tolerance = STAGE_TOLERANCE * penalty * size;
        Objective fine = penalised(anchor, stage);
        double[] from = start;
        if (landscape.thinsFaithfully() && !sharp(newton.lengths())) {
            double before = Evaluation.of(fine, start).value();
            Objective coarse = landscape.penalised(landscape.problem().coarse(), anchor, penalty);
            double[] lead = newton.descend(coarse, start, tolerance, MOST_STEPS).point();
            from = Evaluation.of(fine, lead).value() < before ? lead : start;
        }
        return newton.descend(fine, from, tolerance, MOST_STEPS).point();
    }

    /** Looking for a spike is costly, and there is none where the path has levelled off on a smooth surface. */
    private boolean maySpike(List<Evaluation> path, boolean last, Newton.Stop stop) {
        double reach = Vectors.largest(path.get(path.size() - 1).point());
        if (!last) {
            return path.size() == 2 && reach > 2 * Tolerances.FAR;
        }
        double rise = path.get(path.size() - 2).value() - stop.at().value();
        return sharp(stop.curvature().lengths()) || rise > 1e-5 * size || reach > 3 * Tolerances.FAR;
    }

    private static boolean sharp(double[] lengths) {
        return Arrays.stream(lengths).anyMatch(length -> length < SHARP);
    }

    private Objective penalised(double[] anchor, int stage) {
        return landscape.penalised(inTheta, anchor, Tolerances.PENALTIES.get(stage));
    }
}
