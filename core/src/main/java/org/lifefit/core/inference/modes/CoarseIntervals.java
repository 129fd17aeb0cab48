package org.lifefit.core.inference.modes;

import java.util.List;
import java.util.Optional;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.empirical.Observation;

/** Finds inspections so far apart that it matters where in its interval another mode ended a unit. */
final class CoarseIntervals {
    /** The whole unit's hazard within an interval from which a mode's may be off by a few percent. */
    private static final double COARSE = 0.5;

    /** The share of the failures that may lie in such intervals unremarked. */
    private static final double FEW = 0.1;

    static final String ASSUMPTION =
            "Where a failure is known only to an interval, the other modes take that unit as running to the middle of it.";

    private CoarseIntervals() {}

    static boolean any(List<ModeFit> modes) {
        return modes.stream()
                .map(mode -> mode.analysis().summary())
                .anyMatch(data -> data.failures() > data.units(Kind.EXACT));
    }

    /** For modes that all have fits. */
    static Optional<String> warning(List<ModeFit> modes) {
        List<Estimate> heaviest =
                modes.stream().map(mode -> mode.weighted().get(0)).toList();
        double coarse = modes.stream()
                .flatMap(mode ->
                        Observation.gather(Source.of(mode.analysis().summary().blocks())).stream())
                .filter(row -> row.failed() && row.lower() < row.upper() && hazardWithin(row, heaviest) > COARSE)
                .mapToDouble(Observation::count)
                .sum();
        double share = Math.min(
                1, coarse / modes.stream().mapToDouble(ModeFit::failures).sum());
        return share > FEW
                ? Optional.of(Math.round(100 * share) + "% of the failures lie in intervals in which over "
                        + Math.round(-100 * Math.expm1(-COARSE))
                        + "% of the running units fail. The other modes take such a unit as running to the middle, so the fits may be"
                        + " biased, which the bounds do not allow for. A fit without modes is free of this.")
                : Optional.empty();
    }

    private static double hazardWithin(Observation row, List<Estimate> modes) {
        return modes.stream()
                .map(estimate -> estimate.distributionAt(estimate.theta(), row.covariates()))
                .mapToDouble(life -> life.cumulativeHazard(row.upper()) - life.cumulativeHazard(row.lower()))
                .sum();
    }
}
