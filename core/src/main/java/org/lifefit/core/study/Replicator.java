package org.lifefit.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.regression.Determinacy;

/** Draws and fits the replicates of one scenario. Not safe for use by several threads. */
public final class Replicator {
    private final Study study;
    private final Model model;
    private final Distribution truth;
    private final Draws draws;
    private final double[] start;
    private final double[] trueValues;
    private final double[] trueQuantiles;
    private final List<String> names;
    private final List<String> quantileNames;
    private final double normalQuantile;
    /** Kept for its table of quantiles, which costs more to build than many samples do to draw. */
    private @Nullable Sample latest;

    public Replicator(Study study, Scenario scenario, Pilot pilot) {
        this.study = study;
        this.model = scenario.fit();
        this.truth = scenario.truth().distribution();
        this.draws = Draws.of(study.seed()).split(scenario.truth().toString());
        this.start = pilot.start();
        this.trueValues = scenario.trueValues();
        this.trueQuantiles =
                study.quantiles().stream().mapToDouble(truth::quantile).toArray();
        this.names = model.free().stream().map(Parameter::name).toList();
        this.quantileNames = study.quantileNames();
        this.normalQuantile = StandardNormal.critical(study.level());
    }

    /** The outcomes of a span's samples, cell by cell. Each sample is drawn and fitted only when it is reached. */
    public static void run(Study study, List<Pilot> pilots, Span span, Consumer<Outcome> sink) {
        Replicator replicator = null;
        int scenario = 0;
        for (int index = 0; index < study.cells(); index++) {
            int last = span.replicatesThrough(index, study.cells());
            for (int done = span.replicatesBefore(index, study.cells()); done < last; done++) {
                Cell cell = study.cell(index);
                if (replicator == null || cell.scenario() != scenario) {
                    scenario = cell.scenario();
                    replicator = new Replicator(study, study.scenario(cell), pilots.get(scenario - 1));
                }
                replicator.fit(cell, done + 1).forEach(sink);
            }
        }
    }

    /** The lives depend only on the seed, the truth, the size and the replicate's number. */
    public Sample sample(Cell cell, int replicate) {
        Draws own = draws.split(cell.size()).split(replicate);
        latest = latest == null
                ? new Sample(truth, cell.censoring(), own, cell.size())
                : latest.redrawn(cell.censoring(), own, cell.size());
        return latest;
    }

    /** Every method's outcome on the one sample. A sample that cannot be drawn or fitted is a failure, not an error. */
    public List<Outcome> fit(Cell cell, int replicate) {
        List<Outcome> outcomes = new ArrayList<>();
        Fitter fitter = null;
        for (Method method : study.methods()) {
            try {
                fitter = fitter == null
                        ? new Fitter(Source.of(sample(cell, replicate).forFitting()))
                        : fitter;
                Estimate estimate = start.length > 0
                        ? fitter.fitFrom(model, method, start)
                        : fitter.fit(List.of(model), method).get(0);
                outcomes.add(outcome(cell, replicate, estimate));
            } catch (RuntimeException e) {
                // Thrown on, it would stop the study at this same sample in every run.
                String reason = e instanceof BadInputException ? String.valueOf(e.getMessage()) : e.toString();
                outcomes.add(empty(cell, replicate, method, Status.FAILED, reason));
            }
        }
        return outcomes;
    }

    private Outcome outcome(Cell cell, int replicate, Estimate estimate) {
        String warning = estimate.status() == Status.CONVERGED ? "" : String.join(" ", estimate.warnings());
        if (!estimate.usable()) {
            return empty(cell, replicate, estimate.method(), estimate.status(), warning);
        }
        Distribution fitted = estimate.distribution();
        Determinacy determinacy = estimate.determinacy();
        return new Outcome(
                cell,
                replicate,
                estimate.method(),
                estimate.status(),
                warning,
                IntStream.range(0, names.size())
                        .mapToObj(i -> parameter(estimate, i))
                        .toList(),
                points(quantileNames, trueQuantiles, i -> {
                    double quantile = fitted.quantileNear(study.quantiles().get(i), trueQuantiles[i]);
                    return determinacy.at(new double[0], quantile) ? quantile : Double.NaN;
                }));
    }

    private Outcome.Value parameter(Estimate estimate, int i) {
        double value = estimate.limit(i);
        if (Double.isInfinite(value)) {
            return Outcome.Value.point(names.get(i), trueValues[i], Double.NaN);
        }
        double se = estimate.standardError(i);
        double[] bounds = study.interval() == Study.Interval.WALD
                ? estimate.wald(i, study.level())
                : new double[] {value - normalQuantile * se, value + normalQuantile * se};
        return new Outcome.Value(names.get(i), trueValues[i], value, se, bounds[0], bounds[1]);
    }

    private Outcome empty(Cell cell, int replicate, Method method, Status status, String warning) {
        return new Outcome(
                cell,
                replicate,
                method,
                status,
                warning,
                points(names, trueValues, i -> Double.NaN),
                points(quantileNames, trueQuantiles, i -> Double.NaN));
    }

    private static List<Outcome.Value> points(List<String> names, double[] truths, IntToDoubleFunction estimate) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> Outcome.Value.point(names.get(i), truths[i], estimate.applyAsDouble(i)))
                .toList();
    }
}
