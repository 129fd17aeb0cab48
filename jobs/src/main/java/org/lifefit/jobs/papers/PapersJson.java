package org.lifefit.jobs.papers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.lifefit.jobs.output.Json;

/** The comparison as JSON. */
public final class PapersJson {
    private PapersJson() {}

    public static JsonNode of(List<Reproduction> papers) {
        ObjectNode document = Json.document();
        ArrayNode array = document.putArray("papers");
        for (Reproduction paper : papers) {
            ObjectNode node = array.addObject()
                    .put("paper", paper.paper().name())
                    .put("title", paper.paper().title())
                    .put("authors", paper.paper().authors());
            ArrayNode tables = node.putArray("tables");
            for (Refit refit : paper.refits()) {
                ArrayNode rows = tables.addObject()
                        .put("table", refit.table().name())
                        .put("data", refit.table().data())
                        .putArray("rows");
                refit.rows().forEach(row -> row(rows.addObject(), row));
            }
            ArrayNode studies = node.putArray("studies");
            paper.studies().forEach(study -> study(studies.addObject(), study));
            node.set("notes", Json.array(paper.missing()));
        }
        return document;
    }

    private static void row(ObjectNode node, RowComparison row) {
        node.put("row", row.published().label())
                .put("model", row.published().model().toString())
                .put("verdict", row.verdict().mark().key())
                .put("reason", row.explanation())
                .put("status", row.fit().estimate().status().key())
                .put("logLikelihood", row.fit().estimate().logLikelihood())
                .put(
                        "publishedLogLikelihood",
                        RowComparison.claimed(row.published()).orElse(Double.NaN))
                .put("logLikelihoodAtPublished", row.atPublished())
                .set("warnings", Json.array(row.fit().warnings()));
        ArrayNode figures = node.putArray("figures");
        row.figures()
                .forEach(figure -> figures.addObject()
                        .put("type", figure.type().key())
                        .put("name", figure.name())
                        .put("published", figure.published().value())
                        .put("ours", figure.ours())
                        .put("agrees", figure.agrees()));
    }

    private static void study(ObjectNode node, StudyComparison study) {
        node.put("study", study.published().name())
                .put("source", study.published().source())
                .put("replicates", study.ours().replicates())
                .put("note", study.published().note());
        ArrayNode findings = node.putArray("findings");
        study.findings()
                .forEach(check -> findings.addObject()
                        .put("claim", check.claim())
                        .put("holds", check.holds())
                        .put("cases", check.cases())
                        .put("detail", check.detail()));
        ArrayNode figures = node.putArray("figures");
        study.pairs()
                .forEach(pair -> figures.addObject()
                        .put("truth", pair.row().truth())
                        .put("n", pair.row().n())
                        .put("parameter", pair.row().parameter())
                        .put("identified", pair.row().identified())
                        .put("measure", pair.entry().criterion().name().toLowerCase(Locale.ROOT))
                        .put("published", pair.entry().printed().value())
                        .put("ours", pair.ours().value())
                        .put("mcse", pair.ours().mcse())
                        .put("agrees", pair.agrees()));
    }
}
