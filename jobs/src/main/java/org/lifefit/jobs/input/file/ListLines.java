package org.lifefit.jobs.input.file;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads every cell as a row of its own: a list of lifetimes as papers print them, many to a line. */
final class ListLines implements Lines {
    private static final Pattern GAP = Pattern.compile("[\\s;|]+|,(?=\\s|$)");

    private final Lines lines;
    private @Nullable Line line;
    private int column;

    private ListLines(Lines lines) {
        this.lines = lines;
    }

    static DataFile examine(StoredFile file, LineSource content, List<Line> head, DataFile.FormatHints hints) {
        LineSource list = (from, to) -> new ListLines(content.open(from, to));
        long firstData = head.stream()
                .filter(line -> Objects.requireNonNull(divided(line)).holdsValue(0))
                .mapToLong(Line::number)
                .findFirst()
                .orElse(0);
        try (Lines lines = list.open(0, Long.MAX_VALUE)) {
            List<Line> cells = lines.take(DataFile.EXAMINED);
            int above = (int)
                    cells.stream().filter(cell -> cell.number() < firstData).count();
            return new DataFile(file, list, Header.absent(above, 1), cells, hints);
        }
    }

    @Override
    public @Nullable Line next() {
        while (true) {
            if (line == null || column == line.cells().length) {
                line = divided(lines.next());
                column = 0;
            }
            if (line == null) {
                return null;
            }
            Object cell = line.cell(column++);
            if (!"".equals(cell)) {
                return new Line(new Object[] {cell}, line.number(), line.guessed(), null);
            }
        }
    }

    private static @Nullable Line divided(@Nullable Line line) {
        if (line == null) {
            return null;
        }
        Object[] cells = Arrays.stream(line.cells())
                .flatMap(cell -> cell instanceof String text
                        ? Stream.<Object>of((Object[]) GAP.split(text, -1))
                        : Stream.of(cell))
                .toArray();
        return new Line(cells, line.number(), line.guessed(), null);
    }

    @Override
    public long consumed() {
        return lines.consumed();
    }

    @Override
    public void close() {
        lines.close();
    }
}
