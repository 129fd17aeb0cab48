package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.Iterators;
import org.lifefit.jobs.input.table.SparkTable;
import org.lifefit.jobs.output.Csv;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;

/** The list of skipped rows: where each is, why it was skipped, and its cells. */
record BadRowsFile(RowSchema schema, List<String> originals) implements Serializable {
    private static final String NAME = "bad-rows.csv";

    /** What to ask of the cursor. */
    List<String> columns() {
        return schema.columnsThen(originals);
    }

    /** The lines for one cursor, given how many rows of each file earlier cursors covered. */
    Iterator<String> lines(RowCursor rows, Map<String, Long> earlier) {
        Iterator<BadRow> found = BadRow.all(schema, rows);
        return Iterators.whileThere(found::hasNext, () -> {
            BadRow bad = found.next().after(earlier);
            List<Object> cells =
                    new ArrayList<>(List.of(bad.file(), bad.row(), bad.column(), bad.value(), bad.reason()));
            for (int i = 0; i < originals.size(); i++) {
                cells.add(rows.text(schema.columns().size() + i));
            }
            return Csv.line(cells);
        });
    }

    void write(OutputFolder folder, Iterator<String> lines) {
        folder.writeLines(NAME, header(), lines);
    }

    private String header() {
        List<String> header = new ArrayList<>(List.of("file", "row", "column", "value", "reason"));
        originals.forEach(column -> header.add("data." + column));
        return Csv.line(header);
    }

    /** Writes from Spark, in the order of the rows. */
    void write(OutputFolder folder, SparkTable table) {
        JavaRDD<RowCursor> cursors = table.rows(columns(), true);
        List<Map<String, Long>> offsets = new ArrayList<>();
        Map<String, Long> covered = new HashMap<>();
        for (JavaSerialized<Map<String, Long>> extents : SparkJobs.collect(cursors.map(BadRowsFile::extents))) {
            Map<String, Long> before = new HashMap<>();
            extents.get().forEach((file, rows) -> before.put(file, covered.merge(file, rows, Long::sum) - rows));
            offsets.add(before);
        }
        folder.writeLines(
                NAME,
                header(),
                cursors.mapPartitionsWithIndex((index, one) -> lines(one.next(), offsets.get(index)), false));
    }

    private static JavaSerialized<Map<String, Long>> extents(RowCursor rows) {
        while (rows.next()) {
            // The extents are known only at the end.
        }
        return new JavaSerialized<>(rows.extents());
    }
}
