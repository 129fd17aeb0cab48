package org.lifefit.core.properties;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Splines;
import org.lifefit.core.model.Spread;
import org.lifefit.core.model.typed.TypedParts;

/**
 * What a referee would ask of a family.
 *
 * @param hazardShapes each that was seen among its members, with one that has it
 * @param notes on the accuracy of its typed parts
 */
public record FamilyReview(
        Model family,
        Identifiability identifiability,
        List<Twin> twins,
        Map<HazardShape, Model> hazardShapes,
        List<String> notes) {
    /** Members near the usual values, and as many far from them. */
    private static final int MEMBERS = 60;

    private static final double[] REACHES = {1, 2.5};

    /** The log odds down to which a member's times must be in range. */
    private static final double DEEP = 300;

    public static boolean applies(Model family) {
        return !Splines.anyFree(family);
    }

    /** Of the model with the parameters that it leaves free. */
    public static FamilyReview of(Model family) {
        if (!applies(family)) {
            throw new BadInputException("A family with a spline is not reviewed: what it can do depends on its knots.");
        }
        Identifiability identifiability = Identifiability.of(family);
        return new FamilyReview(
                family,
                identifiability,
                identifiability.known() ? Twin.of(family, identifiability) : List.of(),
                hazardShapes(family),
                family.typedParts().stream()
                        .flatMap(part -> TypedParts.notes(part).stream())
                        .toList());
    }

    /** Values are rounded, to be read and typed again. Those of 1 are tried too, since only there is a hazard constant. */
    private static Map<HazardShape, Model> hazardShapes(Model family) {
        FamilyCurves curves = new FamilyCurves(family);
        Stream<double[]> scattered = Arrays.stream(REACHES)
                .mapToObj(reach -> curves.members(MEMBERS, reach))
                .flatMap(List::stream)
                .map(theta -> Arrays.stream(curves.values(theta))
                        .map(FamilyReview::rounded)
                        .toArray());
        double[] plain = family.free().stream()
                .mapToDouble(parameter -> Double.isNaN(parameter.neutral())
                        ? rounded(parameter.start(Spread.STANDARD))
                        : parameter.neutral())
                .toArray();
        Map<HazardShape, Model> shapes = new EnumMap<>(HazardShape.class);
        Stream.concat(Stream.of(plain), scattered).toList().parallelStream()
                .flatMap(values -> shape(family, values).stream())
                .forEachOrdered(seen -> shapes.putIfAbsent(seen.getKey(), seen.getValue()));
        return shapes;
    }

    private static double rounded(double value) {
        return new BigDecimal(value, new MathContext(2)).doubleValue();
    }

    private static Optional<Map.Entry<HazardShape, Model>> shape(Model family, double[] values) {
        try {
            Model member = family.with(values).checked();
            Distribution life = member.distribution();
            // A hazard could turn unseen at times too small for a double.
            boolean inSight = family.realLine() || life.quantileAtLogOdds(-DEEP) > Double.MIN_NORMAL;
            return inSight ? Optional.of(Map.entry(new Shape(life).hazardShape(), member)) : Optional.empty();
        } catch (BadInputException outOfRange) {
            return Optional.empty();
        }
    }
}
