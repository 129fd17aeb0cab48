package org.lifefit.core.model.typed;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Part;
import org.lifefit.core.model.Values;
import org.lifefit.core.model.typed.EndLimits.End;

/** Makes a part of the catalogue's kind from a typed definition, once it has been checked. Thread-safe. */
public final class TypedParts {
    private static final int MOST_KEPT = 1000;
    /** Decades of probability. A tail whose digits are gone sooner is of no use. */
    private static final double LEAST_DEPTH = 5;

    /** A generous bound on the error in the log hazard of a continued tail. */
    private static final double CONTINUED = 1e-4;

    private static final Map<String, Checked> KEPT = new ConcurrentHashMap<>();

    private record Checked(Part part, CdfCheck check, List<String> notes) {}

    private TypedParts() {}

    /** Throws {@link BadInputException} unless the text defines a distribution under a new name. */
    public static Part of(String definition) {
        return checked(definition).part;
    }

    /** Throws {@link BadInputException} unless a typed part is a distribution at these values of its own parameters. */
    public static void check(Part part, double[] values) {
        checked(part.definition()).check.at(values);
    }

    /** The error that the logs of a typed part may have beyond that of rounding, because a tail of it is continued. */
    public static double roughness(Part part) {
        return notes(part).isEmpty() ? 0 : CONTINUED;
    }

    /** What its user should know of a typed part's accuracy. */
    public static List<String> notes(Part part) {
        return checked(part.definition()).notes;
    }

    private static Checked checked(String definition) {
        String text = definition.length() > DefinitionReader.MOST_CHARACTERS
                ? definition
                : definition.strip().replaceAll("\\s+", " ");
        Checked known = KEPT.get(text);
        if (known == null) {
            known = build(DefinitionReader.read(text, Catalogue::has));
            if (KEPT.size() > MOST_KEPT) {
                KEPT.clear();
            }
            KEPT.put(text, known);
        }
        return known;
    }

    private static Checked build(Definition definition) {
        TypedCurve whole = TypedCurve.of(new EndLimits(definition));
        FormulaProbe raw = FormulaProbe.ofLogOdds(whole);
        double below = TailReach.of(definition, raw, -1);
        double above = TailReach.of(definition, raw, 1);

        List<TailEdge> edges = Stream.of(
                        TailEdge.of(whole.limits(), End.LOWER, below), TailEdge.of(whole.limits(), End.UPPER, above))
                .flatMap(Optional::stream)
                .toList();
        boolean usable = edges.size()
                        == DoubleStream.of(below, above)
                                .filter(Double::isFinite)
                                .count()
                && DoubleStream.of(below, above)
                        .allMatch(reach -> Double.isInfinite(reach) || depth(definition, raw, reach) >= LEAST_DEPTH);
        TypedCurve curve = usable ? whole.continuedBeyond(edges) : whole;
        CdfCheck check = new CdfCheck(curve);
        check.overTheRanges();
        if (!usable) {
            throw new BadInputException("So much cancels in the formula of " + definition.name()
                    + " that its tails cannot be computed. Write it another way: as F, as S or as H.");
        }
        Parameter[] parameters = new TypedParameters(definition, FormulaProbe.ofLogOdds(curve))
                .all()
                .toArray(Parameter[]::new);
        Function<Values, List<Expr>> listed =
                values -> definition.names().stream().map(values::get).toList();
        Part part = definition.generator()
                ? Part.generator(
                        definition.name(), definition.text(), (g, p) -> curve.ofInner(g, listed.apply(p)), parameters)
                : Part.baseline(
                        definition.name(),
                        definition.text(),
                        (x, p) -> curve.ofTime(x.log(), listed.apply(p)),
                        parameters);
        List<String> notes = DoubleStream.of(below, above)
                .filter(Double::isFinite)
                .mapToObj(reach -> note(definition, raw, reach, reach == below))
                .toList();
        return new Checked(part.asTyped(), check, notes);
    }

    /** The decades by which F or S has fallen at this value of the variable. */
    private static double depth(Definition definition, FormulaProbe logOdds, double reach) {
        return Math.abs(logOdds.at(definition.scattered(1, 0.7).get(0), reach)) / Math.log(10);
    }

    private static String note(Definition definition, FormulaProbe logOdds, double reach, boolean lower) {
        return "Terms of " + definition.name() + " cancel where " + (lower ? "F" : "S") + " is below about 1e-"
                + Math.round(depth(definition, logOdds, reach)) + ", so from there it is continued as a power of "
                + (!definition.generator() ? "x." : lower ? "G." : "1 - G.");
    }
}
