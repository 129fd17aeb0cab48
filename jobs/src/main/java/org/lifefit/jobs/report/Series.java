package org.lifefit.jobs.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lifefit.jobs.output.Json;

/**
 * Points drawn one way. A value that is not finite leaves a gap.
 *
 * @param name the entry in the legend; empty for none
 * @param colour an index into the page's palette; none for observed data and guide lines
 */
public record Series(String name, Style style, OptionalInt colour, double[] x, double[] y) {

    private static final MathContext DIGITS = new MathContext(7);

    /** How the points are drawn. */
    public enum Style {
        LINE,
        DASHED,
        /** A line with a dot at each point. */
        DOTTED_LINE,
        /** Holds each value until the next point. */
        STEPS,
        POINTS,
        /** Hollow points, for units that are still running. */
        RINGS,
        /** Columns: x holds the edges, and y one height fewer. */
        BARS,
        /** The inside of a closed outline. */
        BAND
    }

    public Series(String name, Style style, int colour, double[] x, double[] y) {
        this(name, style, OptionalInt.of(colour), x, y);
    }

    /** In the neutral colour. */
    Series(String name, Style style, double[] x, double[] y) {
        this(name, style, OptionalInt.empty(), x, y);
    }

    /** A straight dashed line to read the other series against. */
    public static Series guide(String name, double fromX, double fromY, double toX, double toY) {
        return new Series(name, Style.DASHED, new double[] {fromX, toX}, new double[] {fromY, toY});
    }

    /** The area between two curves, wherever both exist. */
    public static Series band(String name, int colour, double[] x, double[] lower, double[] upper) {
        int[] kept = IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(lower[i]) && Double.isFinite(upper[i]))
                .toArray();
        double[] outlineX = new double[2 * kept.length];
        double[] outlineY = new double[2 * kept.length];
        for (int i = 0; i < kept.length; i++) {
            int back = outlineX.length - 1 - i;
            outlineX[i] = x[kept[i]];
            outlineX[back] = x[kept[i]];
            outlineY[i] = upper[kept[i]];
            outlineY[back] = lower[kept[i]];
        }
        return new Series(name, Style.BAND, colour, outlineX, outlineY);
    }

    boolean isEmpty() {
        return Arrays.stream(y).noneMatch(Double::isFinite);
    }

    ObjectNode json() {
        ObjectNode node = Json.object()
                .put("name", name)
                .put("style", style.name().toLowerCase(Locale.ROOT))
                .put("colour", colour.orElse(-1));
        node.set("x", rounded(x));
        return node.set("y", rounded(y));
    }

    private static ArrayNode rounded(double[] values) {
        return Json.array(Arrays.stream(values)
                .map(value -> Double.isFinite(value)
                        ? new BigDecimal(value).round(DIGITS).doubleValue()
                        : value)
                .toArray());
    }
}
