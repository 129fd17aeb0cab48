package org.lifefit.core.data;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which covariate columns are the indicators of one categorical variable. Any other column is a factor with two levels,
 * 0 and the rest. A level is numbered by its column, and each factor's reference level follows all of those. The
 * levels of an index come last.
 */
public final class Factors implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<String> terms;
    private final List<String> sources;

    /** The column that is an index of many levels, or −1, and the names of those after its reference. */
    private final int index;

    private final List<String> indexed;

    /** Each factor's first column, and then the number of columns. */
    private final int[] starts;

    /** For rows without covariates. */
    public static final Factors NONE = new Factors(List.of(), List.of());

    /** Each column has its name, and that of its variable. The indicators of a variable stand together. */
    public Factors(List<String> terms, List<String> sources) {
        this(terms, sources, List.of());
    }

    /** With the levels that each column is an index of, which one at most has. */
    public Factors(List<String> terms, List<String> sources, List<List<String>> levels) {
        this.index = IntStream.range(0, levels.size())
                .filter(j -> !levels.get(j).isEmpty())
                .findFirst()
                .orElse(-1);
        this.indexed = index < 0 ? List.of() : levels.get(index);
        this.terms = List.copyOf(terms);
        this.sources = List.copyOf(sources);
        this.starts = IntStream.rangeClosed(0, terms.size())
                .filter(j -> j == 0 || j == terms.size() || !sources.get(j).equals(sources.get(j - 1)))
                .toArray();
    }

    int count() {
        return starts.length - 1;
    }

    public int columns() {
        return terms.size();
    }

    int levels() {
        return columns() + count() + indexed.size();
    }

    /** Whether the column numbers levels, so that its values are no quantities. */
    public boolean isIndex(int column) {
        return column == index;
    }

    private int indexedLevel(double value) {
        return columns() + count() + (int) value - 1;
    }

    int level(int factor, double[][] covariates, int row) {
        for (int j = starts[factor]; j < starts[factor + 1]; j++) {
            if (covariates[j][row] != 0) {
                return j == index ? indexedLevel(covariates[j][row]) : j;
            }
        }
        return columns() + factor;
    }

    /** The levels that some row of the block has. */
    BitSet levelsIn(Block block) {
        BitSet present = new BitSet();
        for (int factor = 0; factor < count(); factor++) {
            int others = 0;
            for (int j = starts[factor]; j < starts[factor + 1]; j++) {
                int own = 0;
                for (double value : block.covariates()[j]) {
                    own += value != 0 ? 1 : 0;
                    if (j == index && value != 0) {
                        present.set(indexedLevel(value));
                    }
                }
                present.set(j, own > 0 && j != index);
                others += own;
            }
            present.set(columns() + factor, others < block.rows());
        }
        return present;
    }

    /** The levels, in words, that have units in these rows but no failure. */
    public List<String> withoutFailures(List<Block> rows) {
        BitSet seen = new BitSet();
        BitSet failed = new BitSet();
        rows.forEach(block -> (block.kind().failed() ? failed : seen).or(levelsIn(block)));
        seen.andNot(failed);
        return seen.stream()
                .mapToObj(this::label)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    /** The rows in which every column of an interaction is 0 are no level that a user would know. */
    private Optional<String> label(int level) {
        if (level >= indexedLevel(1)) {
            return Optional.of(indexed.get(level - indexedLevel(1)));
        }
        int column = level < columns() ? level : starts[level - columns()];
        String term = terms.get(column);
        String source = sources.get(column);
        if (term.equals(source) && column != index) {
            return Optional.of(term + (level < columns() ? " other than 0" : " = 0"));
        }
        return level < columns()
                ? Optional.of(term)
                : Optional.of(source + " at its reference level").filter(label -> !source.contains(":"));
    }
}
