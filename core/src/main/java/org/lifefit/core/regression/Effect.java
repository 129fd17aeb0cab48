package org.lifefit.core.regression;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lifefit.core.data.Factors;

/**
 * One column of the design, and the link in whose predictor its coefficient stands.
 *
 * @param term the column's name, such as {@code log(volts)} or {@code site=north}
 * @param source the term of the formula that gave it, such as {@code site}; its columns are tested together
 * @param levels empty, unless the column is an <i>index</i>, which stands for the indicators of many levels. It then holds
 *     0 for the reference level and k for the k-th of these, each of which has a coefficient. A design has one at most
 */
public record Effect(Link link, String term, String source, Contrast contrast, List<Effect> levels)
        implements Serializable {
    /** The most levels that a variable may have as indicators, and for which every pair of their effects is reported. */
    public static final int FEW_LEVELS = 200;

    /**
     * The change of the term in which a user would read the effect.
     *
     * @param words such as "when volts doubles"
     * @param energy whether the term is 1/kT, so that its effect on life is an activation energy
     */
    public record Contrast(String words, double change, boolean energy) implements Serializable {}

    /** Of a column that has one coefficient. */
    public Effect(Link link, String term, String source, Contrast contrast) {
        this(link, term, source, contrast, List.of());
    }

    /** Of a plain covariate, or of an indicator that is named COLUMN=LEVEL. */
    public Effect(Link link, String term) {
        this(link, term, term.split("=", 2)[0], new Contrast("for each unit of " + term, 1, false));
    }

    /** The index that stands for the indicators of one term. */
    public static Effect index(List<Effect> levels) {
        Effect first = levels.get(0);
        return new Effect(first.link, first.source, first.source, first.contrast, List.copyOf(levels));
    }

    public boolean indexed() {
        return !levels.isEmpty();
    }

    /** What has a coefficient: the levels of an index, or else the column itself. */
    public Stream<Effect> coefficients() {
        return indexed() ? levels.stream() : Stream.of(this);
    }

    /** A row of the design, from the values of some terms. The rest are 0. */
    public static double[] row(List<Effect> design, Map<String, Double> values) {
        return design.stream().mapToDouble(column -> column.valueAmong(values)).toArray();
    }

    private double valueAmong(Map<String, Double> values) {
        for (int k = 0; k < levels.size(); k++) {
            if (levels.get(k).valueAmong(values) != 0) {
                return k + 1;
            }
        }
        return indexed() ? 0 : values.getOrDefault(term, 0.0);
    }

    /** The value of every term in a row of the design, with an indicator for each level of an index. */
    public static Map<String, Double> values(List<Effect> design, double[] row) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int j = 0; j < design.size(); j++) {
            Effect column = design.get(j);
            for (int k = 0; k < column.levels.size(); k++) {
                values.put(column.levels.get(k).term, row[j] == k + 1 ? 1.0 : 0.0);
            }
            if (!column.indexed()) {
                values.put(column.term, row[j]);
            }
        }
        return values;
    }

    /** Effects that multiply life. */
    public static List<Effect> onLife(List<String> terms) {
        return terms.stream().map(term -> new Effect(new LifeLink(), term)).toList();
    }

    public static List<String> terms(List<Effect> effects) {
        return effects.stream().map(Effect::term).toList();
    }

    /** The categorical variables among these columns. */
    public static Factors factors(List<Effect> design) {
        return new Factors(
                terms(design),
                design.stream().map(Effect::source).toList(),
                design.stream().map(column -> terms(column.levels)).toList());
    }

    /** What it is reported as. */
    public String name() {
        return link.effectName(term);
    }

    /** Whether both come from one term of one formula. */
    public boolean sibling(Effect other) {
        return link.equals(other.link) && source.equals(other.source);
    }
}
