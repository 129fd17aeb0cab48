package org.lifefit.core.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.model.Parameter;

/**
 * All that a summary needs to know of some outcomes. The same outcomes give the same summary to the bit, however they
 * are ordered and divided. Not safe for use by several threads.
 */
public final class StudySums implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<FitKey, FitSums> fits = new HashMap<>();

    /** The fits of one cell by one method. */
    private record FitKey(Cell cell, Method method) implements Serializable {}

    private record FitSums(
            Map<Status, Long> statuses, Map<String, QuantitySums> parameters, Map<String, QuantitySums> quantiles)
            implements Serializable {
        FitSums() {
            this(new EnumMap<>(Status.class), new HashMap<>(), new HashMap<>());
        }

        void add(Outcome outcome) {
            statuses.merge(outcome.status(), 1L, Long::sum);
            add(outcome.parameters(), parameters);
            add(outcome.quantiles(), quantiles);
        }

        private static void add(List<Outcome.Value> values, Map<String, QuantitySums> sums) {
            for (Outcome.Value value : values) {
                sums.computeIfAbsent(value.name(), name -> new QuantitySums()).add(value);
            }
        }

        FitSums merge(FitSums other) {
            other.statuses.forEach((status, count) -> statuses.merge(status, count, Long::sum));
            other.parameters.forEach((name, sums) -> parameters.merge(name, sums, QuantitySums::merge));
            other.quantiles.forEach((name, sums) -> quantiles.merge(name, sums, QuantitySums::merge));
            return this;
        }

        long count(Status status) {
            return statuses.getOrDefault(status, 0L);
        }
    }

    public void add(Outcome outcome) {
        fits.computeIfAbsent(new FitKey(outcome.cell(), outcome.method()), key -> new FitSums())
                .add(outcome);
    }

    /** Takes over the other's sums, which must not be used again, and returns this. */
    public StudySums merge(StudySums other) {
        other.fits.forEach((key, sums) -> fits.merge(key, sums, FitSums::merge));
        return this;
    }

    /** Gives up the sums, cell by cell, so that the cells can be merged in different places. */
    public Map<Cell, StudySums> byCell() {
        Map<Cell, StudySums> cells = new HashMap<>();
        fits.forEach((key, sums) ->
                cells.computeIfAbsent(key.cell, cell -> new StudySums()).fits.put(key, sums));
        return cells;
    }

    /**
     * The summary of the whole study.
     *
     * @throws IllegalStateException if some cell has more or fewer outcomes than the study has replicates
     */
    public StudySummary summary(String name, Study study, List<Pilot> pilots) {
        return new StudySummary(
                name,
                study.seed(),
                study.replicates(),
                study.level(),
                pilots.stream().flatMap(pilot -> pilot.warnings().stream()).toList(),
                rows(study, pilots, false),
                rows(study, pilots, true));
    }

    private List<SummaryRow> rows(Study study, List<Pilot> pilots, boolean quantiles) {
        List<SummaryRow> rows = new ArrayList<>();
        for (int index = 0; index < study.cells(); index++) {
            Cell cell = study.cell(index);
            Scenario scenario = study.scenario(cell);
            String truth = scenario.truth().toString();
            String fit = scenario.fit().toString();
            List<String> names = quantiles
                    ? study.quantileNames()
                    : scenario.fit().free().stream().map(Parameter::name).toList();
            for (Method method : study.methods()) {
                FitSums sums = fits.getOrDefault(new FitKey(cell, method), new FitSums());
                for (String name : names) {
                    QuantitySums quantity = (quantiles ? sums.quantiles : sums.parameters).get(name);
                    if (quantity == null || quantity.replicates() != study.replicates()) {
                        throw new IllegalStateException("The folder does not hold each replicate once for " + name
                                + " by " + method.key() + " in " + cell);
                    }
                    rows.add(new SummaryRow(
                            cell.scenario(),
                            truth,
                            fit,
                            cell.censoring().toString(),
                            cell.size(),
                            method.key(),
                            name,
                            quantity.trueValue(),
                            !pilots.get(cell.scenario() - 1).unidentified().contains(name),
                            quantity.replicates(),
                            sums.count(Status.CONVERGED),
                            sums.count(Status.UNIDENTIFIED),
                            sums.count(Status.BOUNDARY),
                            sums.count(Status.FAILED),
                            quantity.performance()));
                }
            }
        }
        return rows;
    }
}
