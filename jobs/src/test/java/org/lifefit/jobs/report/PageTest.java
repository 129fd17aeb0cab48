package org.lifefit.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PageTest {
    private static final String MARKUP = "</script><b id=\"x\">R&D</b>";

    @Test
    void everyStringIsEscaped() throws IOException {
        Chart chart = new Chart(
                MARKUP, MARKUP, Axis.linear(MARKUP), Axis.log(MARKUP), List.of(Series.guide(MARKUP, 0, 1, 2, 3)));
        Page page = new Page(MARKUP, MARKUP).heading(MARKUP).warning(MARKUP).facts(Map.of(MARKUP, MARKUP));
        page.folded(
                MARKUP,
                true,
                () -> page.table(List.of(MARKUP), List.of(List.of(TableCell.code(MARKUP))))
                        .charts(List.of(chart)));

        String html = page.html();

        assertThat(html.contains("<b id=")).isFalse();
        assertThat(Pattern.compile("</script>").matcher(html).results()).hasSize(2);
        assertThat(Charts.values(Charts.of(html).get(MARKUP), MARKUP, "y")).containsExactly(1, 3);
    }

    @Test
    void valuesThatDoNotExistAreGapsAndEmptyChartsAreLeftOut() throws IOException {
        double[] x = {1, 2, 3};
        Series some = new Series("a", Series.Style.LINE, 0, x, new double[] {Double.POSITIVE_INFINITY, 5, Double.NaN});
        Series none = new Series("b", Series.Style.LINE, 0, x, new double[] {Double.NaN, Double.NaN, Double.NaN});
        Axis axis = Axis.linear("");

        Map<String, JsonNode> charts = Charts.of(new Page("", "")
                .charts(List.of(
                        new Chart("some", "", axis, axis, List.of(some)),
                        new Chart("none", "", axis, axis, List.of(none))))
                .html());

        assertThat(charts).containsOnlyKeys("some");
        assertThat(charts.get("some").at("/series/0/y")).hasToString("[null,5.0,null]");
    }
}
