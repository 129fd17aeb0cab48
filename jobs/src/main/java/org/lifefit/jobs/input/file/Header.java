package org.lifefit.jobs.input.file;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.Labels;

/**
 * A table's column names, and where its data begin.
 *
 * @param index the header's place among the first rows; with no header, the place before the first row of data
 * @param names distinct names: a column with none has its number, and a repeat of x is x#2
 * @param present whether the file has a header
 * @param matches how many of the names the run looks for
 */
record Header(int index, List<String> names, boolean present, int matches) implements Serializable {
    /** How many rows are searched for a header. */
    static final int SEARCHED = 200;

    private static final Pattern BROKEN_VALUE = Pattern.compile("(?i)[-+#<>~]? ?[.,]?\\d.*|nan|#.*[!?]|#n/a");

    /** The row that names most of the wanted columns before data begin, or null if none names a time. */
    static @Nullable Header named(List<Line> head, WantedNames wanted) {
        Header best = null;
        int anchor = -1;
        for (int i = 0; i < head.size(); i++) {
            Line line = head.get(i);
            boolean pastData = i > 0 && line.onlyValues() && head.get(i - 1).onlyValues();
            if (best == null ? pastData : line.holdsValue(anchor)) {
                break;
            }
            List<String> names = names(line);
            List<String> keys = names.stream().map(Labels::key).toList();
            int at = IntStream.range(0, keys.size())
                    .filter(column -> wanted.anchors().contains(keys.get(column)) && !line.holdsValue(column))
                    .filter(column -> !line.text(column).isEmpty())
                    .findFirst()
                    .orElse(-1);
            int matches = (int) keys.stream().filter(wanted.known()::contains).count();
            if (at >= 0 && (best == null || matches >= best.matches())) {
                best = new Header(i, names, true, matches);
                anchor = at;
            }
        }
        return best;
    }

    /** The row with one of a layout's headings above values, or null. Its other names may be dates or numbers. */
    static @Nullable Header headed(List<Line> head, WantedNames wanted) {
        Header found = null;
        for (int i = 0; i + 1 < head.size() && !head.get(i).onlyValues(); i++) {
            Line line = head.get(i);
            // A title is narrower than the table, and a first cell may be bad.
            List<Line> below = head.subList(
                    i + 1,
                    Math.min(head.size(), i + (line.width() < head.get(i + 1).width() ? 2 : 4)));
            int matches = (int) IntStream.range(0, line.width())
                    .filter(column -> wanted.headings()
                                    .matcher(Labels.spaced(line.text(column)))
                                    .matches()
                            && below.stream().anyMatch(row -> row.holdsValue(column)))
                    .count();
            if (matches > 0 && line.width() > 1 && head.get(i + 1).width() > 1) {
                // Of headings in two tiers, the lower names the columns.
                found = new Header(i, names(line), true, matches);
                if (IntStream.range(0, line.width())
                                .noneMatch(column -> line.text(column).isEmpty())
                        && line.width() >= head.get(i + 1).width()) {
                    break;
                }
            } else if (found != null) {
                break;
            }
        }
        return found;
    }

    /** Where no row names a time: the header, if there is one, is just above the first full row with a value in it. */
    static Header guessed(List<Line> head) {
        int width = usualWidth(head);
        int data = 0;
        while (data < head.size() && !startsData(head.get(data), width)) {
            data++;
        }
        if (data == head.size()) {
            return new Header(0, names(head.get(0)), true, 0);
        }
        boolean present = data > 0 && head.get(data - 1).width() >= width;
        return present ? new Header(data - 1, names(head.get(data - 1)), true, 0) : absent(data, width);
    }

    /** No header: the columns are known by number. */
    static Header absent(int firstData, int width) {
        List<String> numbers =
                IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
        return new Header(firstData - 1, numbers, false, 0);
    }

    private static boolean startsData(Line line, int width) {
        if (width == 1) {
            String text = line.text(0);
            return line.holdsValue(0)
                    || Labels.missing(text)
                    || BROKEN_VALUE.matcher(text).matches();
        }
        return line.onlyValues()
                || (line.width() >= width && IntStream.range(0, width).anyMatch(line::holdsValue));
    }

    /** The commonest width; of two as common, the later, since titles come first. */
    static int usualWidth(List<Line> head) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (Line line : head) {
            if (counts.merge(line.width(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
                usual = line.width();
            }
        }
        return usual;
    }

    private static List<String> names(Line line) {
        List<String> names = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (String text : line.texts()) {
            String bare = names.isEmpty() && text.startsWith("#") ? Labels.trim(text.substring(1)) : text;
            String name = bare.isEmpty() ? Integer.toString(names.size() + 1) : Labels.label(bare);
            int times = seen.merge(Labels.key(name), 1, Integer::sum);
            names.add(times == 1 ? name : name + "#" + times);
        }
        return names;
    }

    /** Without a first cell that is only the comment mark in "# time event", which no row has a cell for. */
    Header uncommented(List<Line> head) {
        boolean marked = head.get(index).text(0).equals("#") && usualWidth(below(head)) == names.size() - 1;
        return marked ? new Header(index, List.copyOf(names.subList(1, names.size())), present, matches) : this;
    }

    /** The rows below the header. */
    List<Line> below(List<Line> head) {
        return head.subList(Math.min(index + 1, head.size()), head.size());
    }

    /** Whether it has several names, and every row below has one more cell. */
    boolean oneShort(List<Line> head) {
        return index == 0 && names.size() > 1 && RowNames.oneShort(head);
    }

    /** The share of the rows below that have a cell for each name. */
    double fit(List<Line> head) {
        return below(head).stream()
                .mapToInt(line -> line.width() <= names.size() && line.cells().length >= names.size() ? 1 : 0)
                .average()
                .orElse(0);
    }
}
