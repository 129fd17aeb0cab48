package org.lifefit.core.data;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which covariate columns are the indicators of one categorical variable. Any other column is a factor with two levels,
 * 0 and the rest. A level is numbered by its column, and each factor's reference level follows all of those.
 */
public final class Factors implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<String> terms;

    /** Each factor's first column, and then the number of columns. */
    private final int[] starts;

    /** An indicator is named COLUMN=LEVEL, and stands beside the others of its column. */
    public Factors(List<String> terms) {
        this.terms = List.copyOf(terms);
        this.starts = IntStream.rangeClosed(0, terms.size())
                .filter(j ->
                        j == 0 || j == terms.size() || !column(terms.get(j)).equals(column(terms.get(j - 1))))
                .toArray();
    }

    private static String column(String term) {
        return term.contains("=") ? term.substring(0, term.indexOf('=')) : term;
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

    /** The levels, in words, that have units in these rows but no failure. */
    public List<String> withoutFailures(List<Block> rows) {
        BitSet seen = new BitSet();
        BitSet failed = new BitSet();
        for (Block block : rows) {
            for (int factor = 0; factor < count(); factor++) {
                for (int i = 0; i < block.rows(); i++) {
                    (block.kind().failed() ? failed : seen).set(level(factor, block.covariates(), i));
                }
            }
        }
        seen.andNot(failed);
        return seen.stream().mapToObj(this::label).toList();
    }

    private String label(int level) {
        String term = terms.get(level < columns() ? level : starts[level - columns()]);
        if (term.contains("=")) {
            return level < columns() ? term : column(term) + " at its reference level";
        }
        return term + (level < columns() ? " other than 0" : " = 0");
    }
}
