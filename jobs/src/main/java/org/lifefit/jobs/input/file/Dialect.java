package org.lifefit.jobs.input.file;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.NumberStyle;

/** How a text file is divided into cells, and where its header is. */
record Dialect(Separator separator, Header header) {
    private static final Pattern FLAG_AFTER_COMMA = Pattern.compile(".*,[01]");
    private static final Pattern RUN_OF_COMMAS = Pattern.compile("\\d,[\\d.]++,");

    /** Works it out from the first rows, as each separator in turn divides them. None of the lists is empty. */
    static Dialect detect(Map<Separator, List<Line>> heads, WantedNames wanted, FileOptions options) {
        Dialect named = named(heads, head -> Header.named(head, wanted));
        named = named != null ? named : named(heads, head -> Header.headed(head, wanted));
        if (named != null) {
            boolean oneColumn = named.header.names().size() == 1 && options.separator() == null;
            return oneColumn && !padded(heads.get(named.separator), named.header)
                    ? new Dialect(Separator.NONE, named.header)
                    : named;
        }
        List<Line> whole = heads.get(Separator.NONE);
        Dialect fallback = null;
        for (Map.Entry<Separator, List<Line>> entry : heads.entrySet()) {
            List<Line> head = entry.getValue();
            Dialect guess = new Dialect(entry.getKey(), Header.guessed(head));
            if (guess.divides(head) && (whole == null || !guess.cutsNumbers(head, whole, options))) {
                return guess;
            }
            fallback = guess;
        }
        return Objects.requireNonNull(fallback);
    }

    /** For a list, whose spaces always separate: commas do too, if one directly follows a number that follows one. */
    static Dialect ofList(Map<Separator, List<Line>> heads, FileOptions options) {
        List<String> lines = heads.getOrDefault(Separator.NONE, List.of()).stream()
                .map(line -> line.text(0))
                .toList();
        boolean commas =
                options.decimal() != NumberStyle.COMMA && lines.stream().anyMatch(RUN_OF_COMMAS.asPredicate());
        Separator separator =
                heads.size() == 1 ? heads.keySet().iterator().next() : commas ? Separator.COMMA : Separator.NONE;
        return new Dialect(separator, Header.absent(0, 1));
    }

    private static @Nullable Dialect named(
            Map<Separator, List<Line>> heads, Function<List<Line>, @Nullable Header> search) {
        Dialect best = null;
        double bestScore = 0;
        for (Map.Entry<Separator, List<Line>> entry : heads.entrySet()) {
            boolean spaced = entry.getKey() == Separator.SPACE;
            Header header = search.apply(entry.getValue());
            if (header == null) {
                continue;
            }
            header = spaced ? header.uncommented(entry.getValue()) : header;
            double fit = header.fit(entry.getValue());
            double score = 2 * header.matches() + fit;
            // Any title can be cut at its spaces, so there the rows below have to bear the header out.
            if (score > bestScore
                    && (!spaced || fit >= 0.5 || heads.size() == 1 || header.oneShort(entry.getValue()))) {
                best = new Dialect(entry.getKey(), header);
                bestScore = score;
            }
        }
        return best;
    }

    private static boolean padded(@Nullable List<Line> head, Header header) {
        return head != null && head.get(header.index()).cells().length > 1;
    }

    private boolean divides(List<Line> head) {
        List<Line> rows = header.below(head).isEmpty() && separator != Separator.SPACE ? head : header.below(head);
        return 2 * rows.stream().filter(line -> line.cells().length > 1).count() > rows.size();
    }

    /** Whether the separator is really a mark inside the numbers of a single column, as in 1,5. */
    private boolean cutsNumbers(List<Line> head, List<Line> whole, FileOptions options) {
        if (separator != Separator.COMMA || (header.present() && header.names().size() > 1)) {
            return false;
        }
        Header single = Header.guessed(whole);
        List<Line> rows = single.below(whole);
        if (!rows.stream().allMatch(Line::onlyValues)) {
            return false;
        }
        boolean uneven = header.below(head).stream()
                .anyMatch(line -> line.width() != header.names().size());
        return options.decimal() == NumberStyle.COMMA || ((single.present() || uneven) && !endsInFlags(rows));
    }

    /** Whether only 0 and 1 follow the commas, as events would. */
    private static boolean endsInFlags(List<Line> rows) {
        return rows.stream()
                .map(line -> line.text(0))
                .filter(text -> text.contains(","))
                .allMatch(FLAG_AFTER_COMMA.asMatchPredicate());
    }
}
