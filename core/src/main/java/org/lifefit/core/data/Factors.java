package org.lifefit.core.data;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which covariate columns are the indicators of one categorical variable. Any other column is a factor with two levels,
 * 0 and the rest. A level is numbered by its column, and each factor's reference level follows all of those.
 */
public final class Factors implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<String> terms;
    private final List<String> sources;

    /** Each factor's first column, and then the number of columns. */
    private final int[] starts;

    /** For rows without covariates. */
    public static final Factors NONE = new Factors(List.of(), List.of());

    /** Each column has its name, and that of its variable. The indicators of a variable stand together. */
    public Factors(List<String> terms, List<String> sources) {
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
        return columns() + count();
    }

    int level(int factor, double[][] covariates, int row) {
        for (int j = starts[factor]; j < starts[factor + 1]; j++) {
            if (covariates[j][row] != 0) {
                return j;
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
                }
                present.set(j, own > 0);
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
        int column = level < columns() ? level : starts[level - columns()];
        String term = terms.get(column);
        String source = sources.get(column);
        if (term.equals(source)) {
            return Optional.of(term + (level < columns() ? " other than 0" : " = 0"));
        }
        return level < columns()
                ? Optional.of(term)
                : Optional.of(source + " at its reference level").filter(label -> !source.contains(":"));
    }
}
