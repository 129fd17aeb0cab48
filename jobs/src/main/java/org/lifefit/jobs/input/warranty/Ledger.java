package org.lifefit.jobs.input.warranty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.table.InputTable;
import org.lifefit.jobs.input.table.MemoryTable.HeldCell;

/**
 * Shipments and returns as they are written, whether in one table or two.
 *
 * @param traits the column of the period of shipment, and then those that tell cohorts apart
 * @param joined the places among those that the returns have too
 * @param headings the columns of returns, if they are charted
 * @param aged whether a list of returns gives their ages, and not their periods
 */
record Ledger(
        String name,
        List<String> traits,
        List<Integer> joined,
        Map<List<HeldCell>, Double> shipments,
        List<Returned> returns,
        List<String> headings,
        boolean aged) {
    /** One filled cell of returns, with the cells that find its cohort. */
    record Returned(List<HeldCell> cohort, String when, double units) {}

    /** From a chart that has both. */
    static Ledger ofChart(InputTable table, WarrantyColumns columns, List<String> used, List<String> numeric) {
        String shipped = columns.shipped(null);
        List<String> counts = Stream.concat(columns.units(true).stream(), headings(table, columns).stream())
                .toList();
        List<String> traits = Stream.of(List.of(shipped), columns.descriptions(), spelt(table, used))
                .flatMap(List::stream)
                .distinct()
                .toList();
        Map<List<HeldCell>, double[]> rows = CountScan.of(table, traits, counts, numeric);
        return new Ledger(
                table.name(),
                traits,
                IntStream.range(0, traits.size()).boxed().toList(),
                units(rows),
                charted(rows, columns.charted, 1),
                columns.charted,
                false);
    }

    /** From a table of shipments, and a list or chart of returns. */
    static Ledger ofTables(InputTable sold, InputTable back, InputSpec spec, List<String> used, List<String> numeric) {
        WarrantyColumns ofSold = new WarrantyColumns(sold, spec, used);
        WarrantyColumns ofBack = new WarrantyColumns(back, spec, used);
        List<String> traits = Stream.concat(Stream.of(ofSold.shipped(null)), spelt(sold, used).stream())
                .distinct()
                .toList();
        List<Integer> joined = IntStream.range(0, traits.size())
                .filter(i -> i == 0 || Labels.indexOf(back.columns(), traits.get(i)) >= 0)
                .boxed()
                .toList();
        List<String> keys = new ArrayList<>(List.of(ofBack.shipped(traits.get(0))));
        keys.addAll(spelt(back, joined.stream().skip(1).map(traits::get).toList()));
        Map<List<HeldCell>, Double> shipments = units(CountScan.of(sold, traits, ofSold.units(false), numeric));
        String name = sold.name().equals(back.name()) ? sold.name() : sold.name() + " with " + back.name();
        if (!ofBack.charted.isEmpty()) {
            List<String> headings = headings(back, ofBack);
            return new Ledger(
                    name,
                    traits,
                    joined,
                    shipments,
                    charted(CountScan.of(back, keys, headings, numeric), headings, 0),
                    headings,
                    false);
        }
        String when = ofBack.returned();
        keys.add(when);
        List<Returned> returns = new ArrayList<>();
        CountScan.of(back, keys, ofBack.returns(), numeric).forEach((key, units) -> {
            if (Double.isNaN(units[0])) {
                throw new BadInputException(back.name() + " has a return from "
                        + Labels.quoted(key.get(0).text()) + " with no count.");
            }
            returns.add(new Returned(
                    key.subList(0, joined.size()), key.get(joined.size()).text(), units[0]));
        });
        return new Ledger(name, traits, joined, shipments, returns, List.of(), WarrantyColumns.namesAge(when));
    }

    private static List<String> headings(InputTable table, WarrantyColumns columns) {
        if (!columns.stragglers().isEmpty()) {
            throw new BadInputException(table.name() + ": the columns of returns must stand together, but "
                    + Labels.listed(columns.stragglers()) + " stand apart. Remove what is between them.");
        }
        return columns.charted;
    }

    private static List<String> spelt(InputTable table, List<String> names) {
        return names.stream().map(name -> table.spelling(name, ".", "")).toList();
    }

    private static Map<List<HeldCell>, Double> units(Map<List<HeldCell>, double[]> rows) {
        Map<List<HeldCell>, Double> units = new LinkedHashMap<>();
        rows.forEach((key, counts) -> units.put(key, Double.isNaN(counts[0]) ? 0 : counts[0]));
        return units;
    }

    private static List<Returned> charted(Map<List<HeldCell>, double[]> rows, List<String> headings, int first) {
        return rows.entrySet().stream()
                .flatMap(row -> IntStream.range(0, headings.size())
                        .filter(i -> !Double.isNaN(row.getValue()[first + i]))
                        .mapToObj(i -> new Returned(row.getKey(), headings.get(i), row.getValue()[first + i])))
                .toList();
    }

    /** The labels of the periods of shipment, of the shipments and then of the returns. */
    List<String> shipped() {
        return Stream.concat(shipments.keySet().stream(), returns.stream().map(Returned::cohort))
                .map(key -> key.get(0).text())
                .distinct()
                .toList();
    }

    /** The labels of the returns' periods or ages. */
    List<String> returned() {
        return headings.isEmpty()
                ? returns.stream().map(Returned::when).distinct().toList()
                : headings;
    }
}
