package org.lifefit.jobs.input.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.spark.SparkJobs;

/**
 * What Spark SQL reads: Parquet, ORC, a table of its catalogue or a user's data frame.
 *
 * @param parts one for each schema that the files have
 * @param live whether each query sees the table as it is then, rather than files that were listed once
 * @param samples those that have been taken
 */
record FrameTable(
        TableRequest request,
        List<FrameScan> parts,
        boolean live,
        List<String> notes,
        Map<String, List<String>> samples)
        implements SparkTable {
    private static final int SAMPLED = 200;

    FrameTable(TableRequest request, List<FrameScan> parts, boolean live, List<String> notes) {
        this(request, parts, live, notes, new HashMap<>());
    }

    /** One job samples all the columns of text, or all the others. */
    @Override
    public List<String> sample(String column) {
        if (!samples.containsKey(column)) {
            List<String> alike = columns().stream()
                    .filter(other -> typed(other) == typed(column) && single(other))
                    .toList();
            int width = alike.size();
            List<String[]> rows = SparkJobs.take(
                    rows(alike, false)
                            .flatMap(cursor -> Iterators.whileThere(
                                    cursor::next,
                                    () -> IntStream.range(0, width)
                                            .mapToObj(cursor::text)
                                            .toArray(String[]::new))),
                    SAMPLED);
            IntStream.range(0, width)
                    .forEach(i -> samples.put(
                            alike.get(i), rows.stream().map(row -> row[i]).toList()));
        }
        return samples.computeIfAbsent(column, unreadable -> List.of());
    }

    private boolean single(String column) {
        return sources()
                .flatMap(part -> part.field(column).stream())
                .noneMatch(field -> CellType.of(field.dataType()) == CellType.OTHER);
    }

    @Override
    public JavaRDD<RowCursor> rows(List<String> columns, boolean located) {
        return union(parts.stream()
                .map(part -> part.rows(request, columns, located, parts.size() > 1))
                .toList());
    }

    /** By halves, since a long chain of unions overflows the stack. */
    private static JavaRDD<RowCursor> union(List<JavaRDD<RowCursor>> each) {
        int half = each.size() / 2;
        return half == 0 ? each.get(0) : union(each.subList(0, half)).union(union(each.subList(half, each.size())));
    }

    /** Makes every reading keep the same rows, where the condition or a view draws lots or reads the clock. */
    FrameTable settled() {
        parts.stream().filter(FrameScan::varies).forEach(FrameScan::pin);
        return this;
    }

    @Override
    public SparkTable frozen() {
        if (live) {
            parts.forEach(FrameScan::pin);
        }
        return this;
    }

    @Override
    public void close() {
        parts.forEach(FrameScan::release);
    }

    @Override
    public String name() {
        return request.location();
    }

    @Override
    public SparkSession session() {
        return parts.get(0).source.frame().sparkSession();
    }

    @Override
    public StructType schema() {
        return parts.size() > 1
                ? Columns.asText(columns())
                : parts.get(0).source.frame().schema();
    }

    @Override
    public List<String> columns() {
        return parts.size() > 1
                ? Columns.union(sources().map(NamedFrame::columns))
                : parts.get(0).source.columns();
    }

    private Stream<NamedFrame> sources() {
        return parts.stream().map(part -> part.source);
    }

    @Override
    public void require(String column) {
        for (NamedFrame part : sources().toList()) {
            Columns.require(part.name(), part.columns(), column);
            DataType type = part.field(column).orElseThrow().dataType();
            if (CellType.of(type) == CellType.OTHER) {
                throw new BadInputException(part.name() + ", column " + Labels.quoted(column) + ": the type "
                        + type.simpleString() + " is not a number, boolean, date or text.");
            }
        }
    }

    @Override
    public boolean typed(String column) {
        return sources()
                .flatMap(part -> part.field(column).stream())
                .allMatch(field -> CellType.of(field.dataType()) != CellType.TEXT);
    }
}
