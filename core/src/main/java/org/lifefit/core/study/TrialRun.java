package org.lifefit.core.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Estimates how long a study takes by timing samples from all over its grid. */
public final class TrialRun {
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final long TIMED_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** Larger samples are timed at this size, and scaled by their cost. */
    private static final int LARGEST = 100_000;

    private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

    private final Study study;
    private final List<Pilot> pilots;
    private final Map<Integer, Replicator> replicators = new HashMap<>();
    private int tried;

    private TrialRun(Study study, List<Pilot> pilots) {
        this.study = study;
        this.pilots = pilots;
    }

    /** The seconds that one core of this machine needs to draw and fit everything. */
    public static double seconds(Study study, List<Pilot> pilots) {
        TrialRun trial = new TrialRun(study, pilots);
        double total = study.workload().cost(study.all());
        double cold = total * trial.secondsPerCost(WARM_UP_NANOS);
        return trial.tried == study.all().length() ? cold : total * trial.secondsPerCost(TIMED_NANOS);
    }

    private double secondsPerCost(long budget) {
        long began = System.nanoTime();
        double cost = 0;
        do {
            Cell cell = shrunk(study.cell((int) (++tried * GOLDEN_SECTION % 1 * study.cells())));
            replicators
                    .computeIfAbsent(
                            cell.scenario(),
                            number -> new Replicator(study, study.scenario(cell), pilots.get(number - 1)))
                    .fit(cell, tried);
            cost += study.cost(cell);
        } while (System.nanoTime() - began < budget && tried < study.all().length());
        return (double) (System.nanoTime() - began) / 1e9 / cost;
    }

    private static Cell shrunk(Cell cell) {
        if (cell.size() <= LARGEST) {
            return cell;
        }
        Censoring censoring = cell.censoring();
        if (censoring.scheme() == Censoring.Scheme.FAILURES) {
            censoring = new Censoring(censoring.scheme(), Math.ceil(censoring.value() * LARGEST / cell.size()));
        }
        return new Cell(cell.scenario(), censoring, LARGEST);
    }
}
