package org.lifefit.core.regression.terms;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Link;

/** One term of a formula: the product of some columns, and the link in whose predictor it stands. */
public record Term(Link link, List<Transform> factors) implements Serializable {
    /** A column that multiplies life. */
    public static Term covariate(String column) {
        return new Term(new LifeLink(), List.of(Transform.plain(column)));
    }

    /**
     * The terms of a formula such as {@code life ~ arrhenius(celsius) + log(volts)}.
     *
     * @throws BadInputException with a pointer into the text, if it is no formula
     */
    public static List<Term> parse(String formula) {
        return new FormulaReader(formula).formula();
    }

    public boolean isPlain() {
        return factors.size() == 1 && factors.get(0).isPlain();
    }

    /** Whether the two differ at most in the order of their factors. */
    public boolean same(Term other) {
        return link.equals(other.link) && Set.copyOf(factors).equals(Set.copyOf(other.factors));
    }

    /** A formula of this term alone, which {@link #parse} reads back. */
    public String formula() {
        return link.target() + " ~ " + factors.stream().map(Transform::notation).collect(Collectors.joining(":"));
    }

    /** As it is reported. */
    @Override
    public String toString() {
        return factors.stream().map(Transform::toString).collect(Collectors.joining(":"));
    }
}
