package org.lifefit.jobs.input.file;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.jobs.input.cell.ColumnValues;

/** R's write.table starts each row with its name, and gives that column no name in the header. */
public final class RowNames {
    /** What the column is called, as in R. */
    public static final String COLUMN = "row.names";

    private RowNames() {}

    /** Whether every row has one more cell than the first, which holds only names. */
    static boolean oneShort(List<Line> head) {
        Line header = head.get(0);
        int names = header.cells().length;
        List<Line> rows = head.subList(1, head.size());
        return IntStream.range(0, names).noneMatch(header::holdsValue)
                && rows.stream().allMatch(row -> row.cells().length == names + 1)
                && rows.stream().anyMatch(row -> row.width() > names);
    }

    /**
     * The rows with a name for that column, if they surely have one. It might as well be the last column that lacks a name,
     * or a decimal comma that adds a cell, so the first cells must be quoted as only text is, or count the rows.
     *
     * @param secondLine reads the file's second line, as it is written
     */
    static List<Line> named(List<Line> head, Separator separator, Supplier<String> secondLine) {
        if (separator == Separator.NONE || !oneShort(head)) {
            return head;
        }
        List<String> firsts = head.stream().skip(1).map(row -> row.text(0)).toList();
        String second = secondLine.get();
        boolean quoted = second.startsWith("\"")
                && Pattern.compile("\\" + separator.mark + "[-\\d]")
                        .matcher(second.replaceAll("\"[^\"]*\"", ""))
                        .find();
        boolean counting = separator != Separator.COMMA && new ColumnValues(firsts).counting();
        if (!(quoted || counting) || firsts.stream().distinct().count() < firsts.size()) {
            return head;
        }
        Line header = head.get(0);
        Object[] names =
                Stream.concat(Stream.of(COLUMN), Arrays.stream(header.cells())).toArray();
        return Stream.concat(
                        Stream.of(new Line(names, header.number(), header.guessed(), null)),
                        head.stream().skip(1))
                .toList();
    }
}
