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

    private final Landscape landscape;
    private final Verdict verdict;
    private final Objective plain;
    private final double size;

    PenaltyPath(Landscape landscape) {
        this.landscape = landscape;
        this.verdict = new Verdict(landscape);
        this.plain = landscape.plain(landscape.problem().fine());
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
        Newton.Stop stop = newton.polish(plain, start, false);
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
                point = newton.descend(
                                penalised(anchor, stage), point, 1e-2 * Tolerances.PENALTIES.get(stage) * size, 60)
                        .point();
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

    /** Looking for a spike is costly, and there is none where the path has levelled off on a smooth surface. */
    private boolean maySpike(List<Evaluation> path, boolean last, Newton.Stop stop) {
        double reach = Vectors.largest(path.get(path.size() - 1).point());
        if (!last) {
            return path.size() == 2 && reach > 2 * Tolerances.FAR;
        }
        double rise = path.get(path.size() - 2).value() - stop.at().value();
        boolean sharp = Arrays.stream(stop.curvature().lengths()).anyMatch(length -> length < 0.05);
        return sharp || rise > 1e-5 * size || reach > 3 * Tolerances.FAR;
    }

    private Objective penalised(double[] anchor, int stage) {
        return landscape.penalised(landscape.problem().fine(), anchor, Tolerances.PENALTIES.get(stage));
    }
}
