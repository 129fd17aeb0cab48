package org.lifefit.jobs.input.warranty;

import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.table.MemoryTable.HeldCell;

/**
 * The units of one shipment, and their returns.
 *
 * @param traits the label of its period, and then the cells that tell it from others of that period
 * @param period as the {@link PeriodAxis} numbers it
 * @param returns by the periods since then; there is an entry for each cell that was filled, be it with 0
 */
record Cohort(List<HeldCell> traits, long period, double units, NavigableMap<Long, Double> returns) {
    double returned() {
        return returns.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    String name() {
        return name(traits);
    }

    static String name(List<HeldCell> traits) {
        return traits.stream()
                .map(HeldCell::text)
                .filter(text -> !text.isEmpty())
                .map(Labels::quoted)
                .collect(Collectors.joining(" "));
    }
}
