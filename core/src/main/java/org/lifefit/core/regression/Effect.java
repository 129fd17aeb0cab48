package org.lifefit.core.regression;

import java.io.Serializable;
import java.util.List;

/** One coefficient of a regression: that of a term in the predictor of a link. */
public record Effect(Link link, String term) implements Serializable {
    /** Effects that multiply life. */
    public static List<Effect> onLife(List<String> terms) {
        return terms.stream().map(term -> new Effect(new LifeLink(), term)).toList();
    }

    public static List<String> terms(List<Effect> effects) {
        return effects.stream().map(Effect::term).toList();
    }

    /** What it is reported as. */
    public String name() {
        return link.effectName(term);
    }
}
