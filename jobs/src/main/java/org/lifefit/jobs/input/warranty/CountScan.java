package org.lifefit.jobs.input.warranty;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.file.FileCursor;
import org.lifefit.jobs.input.table.InputTable;
import org.lifefit.jobs.input.table.MemoryTable.HeldCell;
import org.lifefit.jobs.input.table.TableScan;

/**
 * Adds up a table's counts over the rows that agree in its first columns. A sum of empty cells is NaN. With no column of
 * counts, each row counts 1. No row is ever skipped but one of totals: the units of its returns would count as survivors.
 *
 * @param keys how many of the columns tell rows apart; the rest are counts
 * @param numeric the keys that may be wanted as numbers
 */
record CountScan(List<String> columns, int keys, List<String> numeric)
        implements TableScan<Map<List<HeldCell>, double[]>> {
    private static final int MOST_CELLS = 1_000_000;

    static Map<List<HeldCell>, double[]> of(
            InputTable table, List<String> keys, List<String> counts, List<String> numeric) {
        List<String> columns = Stream.concat(keys.stream(), counts.stream()).toList();
        columns.forEach(table::require);
        return table.fold(columns, new CountScan(columns, keys.size(), numeric));
    }

    @Override
    public Map<List<HeldCell>, double[]> scan(RowCursor rows) {
        Map<List<HeldCell>, double[]> sums = new LinkedHashMap<>();
        boolean[] wanted = new boolean[keys];
        IntStream.range(0, keys).forEach(i -> wanted[i] = Labels.indexOf(numeric, columns.get(i)) >= 0);
        while (rows.next()) {
            String fault = rows.fault();
            if ((fault != null && fault.startsWith(RowCursor.TOTALS))
                    || FileCursor.TOTAL.matcher(rows.text(0)).matches()) {
                continue;
            }
            if (fault != null) {
                throw new BadInputException(rows.file() + ": a row " + fault + ".");
            }
            List<HeldCell> key = IntStream.range(0, keys)
                    .mapToObj(i -> new HeldCell(Labels.label(rows.text(i)), wanted[i] ? rows.number(i) : Double.NaN))
                    .toList();
            double[] counts = keys == columns.size()
                    ? new double[] {1}
                    : IntStream.range(keys, columns.size())
                            .mapToDouble(i -> count(rows, i))
                            .toArray();
            if (sums.containsKey(key)
                    && PeriodLabel.possible(rows.text(0))
                            .filter(label -> label.grain() == PeriodLabel.Grain.MONTH_NAME)
                            .isPresent()) {
                throw new BadInputException(rows.file() + " has two rows for " + Labels.quoted(rows.text(0))
                        + ", which could be of different years. Add the years.");
            }
            add(sums, key, counts);
        }
        return sums;
    }

    private double count(RowCursor rows, int column) {
        String text = rows.text(column);
        if (Labels.missing(text) || text.equalsIgnoreCase("nan")) {
            return Double.NaN;
        }
        double count = rows.number(column);
        if (!(count >= 0 && count == Math.rint(count) && Double.isFinite(count))) {
            throw new BadInputException(rows.file() + ", shipment " + Labels.quoted(rows.text(0)) + ", column "
                    + Labels.quoted(columns.get(column)) + ": " + Labels.quoted(text)
                    + " is not a number of units. A warranty table holds whole counts, not rates.");
        }
        return count;
    }

    private static void add(Map<List<HeldCell>, double[]> sums, List<HeldCell> key, double[] counts) {
        double[] sum = sums.putIfAbsent(key, counts);
        for (int i = 0; sum != null && i < sum.length; i++) {
            sum[i] = Double.isNaN(sum[i]) ? counts[i] : sum[i] + (Double.isNaN(counts[i]) ? 0 : counts[i]);
        }
        if ((long) sums.size() * counts.length > MOST_CELLS) {
            throw new BadInputException(
                    "A warranty table has more than 1,000,000 different cells, which is the limit. Use longer periods.");
        }
    }

    @Override
    public Map<List<HeldCell>, double[]> merge(
            Map<List<HeldCell>, double[]> earlier, Map<List<HeldCell>, double[]> later) {
        later.forEach((key, counts) -> add(earlier, key, counts));
        return earlier;
    }
}
