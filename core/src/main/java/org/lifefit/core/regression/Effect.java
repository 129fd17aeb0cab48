package org.lifefit.core.regression;

import java.io.Serializable;
import java.util.List;
import org.lifefit.core.data.Factors;

/**
 * One column of the design, and the link in whose predictor its coefficient stands.
 *
 * @param term the column's name, such as {@code log(volts)} or {@code site=north}
 * @param source the term of the formula that gave it, such as {@code site}; its columns are tested together
 */
public record Effect(Link link, String term, String source, Contrast contrast) implements Serializable {
    /**
     * The change of the term in which a user would read the effect.
     *
     * @param words such as "when volts doubles"
     * @param energy whether the term is 1/kT, so that its effect on life is an activation energy
     */
    public record Contrast(String words, double change, boolean energy) implements Serializable {}

    /** Of a plain covariate, or of an indicator that is named COLUMN=LEVEL. */
    public Effect(Link link, String term) {
        this(link, term, term.split("=", 2)[0], new Contrast("for each unit of " + term, 1, false));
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
        return new Factors(terms(design), design.stream().map(Effect::source).toList());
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
