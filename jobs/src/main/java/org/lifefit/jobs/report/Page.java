package org.lifefit.jobs.report;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.lifefit.jobs.output.Json;

/** Builds one self-contained HTML page from top to bottom. Every string given to it is plain text, and is escaped. */
public final class Page {
    /** What a page is called in an output folder. */
    public static final String FILE = "report.html";

    private static final String ECHARTS_VERSION = "/META-INF/maven/org.webjars.npm/echarts/pom.properties";
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/%s/dist/echarts.common.min.js";

    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title, String subtitle) {
        this.title = title;
        body.append("<header><span class=\"brand\">lifefit</span>");
        element("h1", "", title).element("p", "", subtitle).body.append("</header>\n");
    }

    public Page heading(String text) {
        return element("h2", "", text);
    }

    public Page subheading(String text) {
        return element("h3", "", text);
    }

    public Page paragraph(String text) {
        return element("p", "", text);
    }

    /** The main finding, set apart. */
    public Page finding(String text) {
        return element("p", "finding", text);
    }

    public Page warning(String text) {
        return element("p", "warning", text);
    }

    /** A row of headline figures, each under its label, in the map's order. */
    public Page facts(Map<String, String> facts) {
        body.append("<dl class=\"facts\">");
        facts.forEach((label, value) -> {
            body.append("<div>");
            element("dt", "", label).element("dd", "", value).body.append("</div>");
        });
        body.append("</dl>\n");
        return this;
    }

    /** A table; nothing where there are no rows. */
    public Page table(List<String> header, List<List<TableCell>> rows) {
        if (rows.isEmpty()) {
            return this;
        }
        body.append("<div class=\"table\"><table><thead><tr>");
        for (int column = 0; column < header.size(); column++) {
            element("th", rows.get(0).get(column).numeric() ? "number" : "", header.get(column));
        }
        body.append("</tr></thead><tbody>\n");
        for (List<TableCell> row : rows) {
            body.append("<tr>");
            for (TableCell cell : row) {
                body.append("<td class=\"")
                        .append(cell.look().name().toLowerCase(Locale.ROOT))
                        .append("\">");
                element("span", "", cell.text()).body.append("</td>");
            }
            body.append("</tr>\n");
        }
        body.append("</tbody></table></div>\n");
        return this;
    }

    /** Charts side by side. Those with nothing to draw are left out. */
    public Page charts(List<Chart> charts) {
        body.append("<div class=\"charts of-" + charts.size() + "\">\n");
        for (Chart chart : charts) {
            if (!chart.series().isEmpty()) {
                body.append("<figure>");
                element("h4", "", chart.title());
                body.append("<div class=\"plot\" role=\"img\" aria-label=\"").append(escapeHtml4(chart.title()));
                body.append("\" data-chart=\"")
                        .append(escapeHtml4(Json.compact(chart.json())))
                        .append("\"></div>");
                element("figcaption", "", chart.caption()).body.append("</figure>\n");
            }
        }
        body.append("</div>\n");
        return this;
    }

    /** A part of the page that the reader can fold and unfold. */
    public Page folded(String summary, boolean open, Runnable content) {
        body.append(open ? "<details open>" : "<details>");
        element("summary", "", summary);
        content.run();
        body.append("</details>\n");
        return this;
    }

    /** The whole file. */
    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta name="generator" content="lifefit; formatVersion 1">
                <meta http-equiv="Content-Security-Policy" \
                content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
                <title>%s</title>
                <style>%s</style></head>
                <body><main>
                %s<noscript><p class="warning">The charts need JavaScript.</p></noscript></main>
                <script>%s</script>
                <script>%s</script>
                </body></html>
                """.formatted(
                        escapeHtml4(title), Resources.text("report.css"), body, library(), Resources.text("report.js"));
    }

    private Page element(String tag, String style, String text) {
        body.append('<').append(tag).append(style.isEmpty() ? "" : " class=\"" + style + "\"");
        body.append('>').append(escapeHtml4(text)).append("</").append(tag).append('>');
        return this;
    }

    private static String library() {
        String version = StringUtils.substringBetween(Resources.text(ECHARTS_VERSION), "version=", "\n")
                .strip();
        return Resources.text(ECHARTS.replace("%s", version));
    }
}
