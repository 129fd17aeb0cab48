package org.lifefit.jobs.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.jobs.output.Json;

/**
 * What one chart shows. The page's script draws it with Apache ECharts.
 *
 * @param caption how to read the chart; may be empty
 */
public record Chart(String title, String caption, Axis x, Axis y, List<Series> series) {
    public Chart {
        series = series.stream().filter(one -> !one.isEmpty()).toList();
    }

    /** The same chart with more series on top. */
    public Chart with(List<Series> more) {
        List<Series> all = Stream.concat(series.stream(), more.stream()).toList();
        return new Chart(title, caption, x, y, all);
    }

    ObjectNode json() {
        ObjectNode node = Json.object();
        node.set("x", x.json());
        node.set("y", y.json());
        series.stream().map(Series::json).forEach(node.putArray("series")::add);
        return node;
    }
}
