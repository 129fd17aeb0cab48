package org.lifefit.jobs.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.lifefit.jobs.output.Json;

/** One axis of a chart. An end that is not set follows the data.
 *
 * @param labels the names of the places 0, 1, 2 and so on; none on an axis of numbers
 */
public record Axis(String title, Scale scale, OptionalDouble min, OptionalDouble max, List<String> labels) {
    /** How values are spaced. */
    public enum Scale {
        LINEAR,
        LOG,
        /** Probabilities spaced by ln(-ln(1 - p)), so that a Weibull cdf is straight against log time. */
        WEIBULL
    }

    public static Axis linear(String title) {
        return new Axis(title, Scale.LINEAR, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
    }

    public static Axis log(String title) {
        return new Axis(title, Scale.LOG, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
    }

    static Axis weibull(String title) {
        return new Axis(title, Scale.WEIBULL, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
    }

    /** An upright axis of named rows. */
    static Axis rows(List<String> labels) {
        return new Axis("", Scale.LINEAR, OptionalDouble.of(-0.6), OptionalDouble.of(labels.size() - 0.4), labels);
    }

    public Axis from(double start) {
        return new Axis(title, scale, OptionalDouble.of(start), max, labels);
    }

    Axis upTo(double end) {
        return new Axis(title, scale, min, OptionalDouble.of(end), labels);
    }

    Axis between(double start, double end) {
        return from(start).upTo(end);
    }

    ObjectNode json() {
        return Json.object()
                .put("title", title)
                .put("scale", scale.name().toLowerCase(Locale.ROOT))
                .put("min", min.orElse(Double.NaN))
                .put("max", max.orElse(Double.NaN))
                .set("labels", Json.array(labels));
    }
}
