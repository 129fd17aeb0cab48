package org.lifefit.jobs.describe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Part;
import org.lifefit.core.model.Range;
import org.lifefit.jobs.output.Json;

/** The catalogue as text, Markdown or JSON. */
public final class CatalogueListing {
    private static final List<String> KINDS = List.of("baseline", "generator", "combination");
    private static final List<String> HEADINGS = List.of("Baselines", "Generators", "Combinations of two models");
    private static final String LEGEND = """
            F is the cdf, S = 1 - F and H = -ln S. G is the cdf of the inner model, O = G/(1 - G) and W = O^(ln alpha).
            R is the cdf of T, and Phi that of the standard normal. A parameter is positive unless a range is shown.
            """;

    private CatalogueListing() {}

    private record Section(String heading, List<String> header, List<List<String>> rows) {}

    public static String text() {
        StringBuilder text = new StringBuilder();
        for (Section section : sections()) {
            text.append(section.heading()).append('\n');
            for (List<String> row : section.rows()) {
                String rest =
                        row.stream().skip(1).filter(cell -> !cell.isEmpty()).collect(Collectors.joining(";  "));
                text.append(String.format(Locale.ROOT, "  %-46s %s", row.get(0), rest))
                        .append('\n');
            }
            text.append('\n');
        }
        return text + LEGEND;
    }

    /** The tables of docs/models.md. */
    public static String markdown() {
        StringBuilder text = new StringBuilder(LEGEND);
        for (Section section : sections()) {
            text.append("\n### ").append(section.heading()).append("\n\n");
            text.append(line(section.header().stream()))
                    .append(line(section.header().stream().map(name -> "---")));
            section.rows()
                    .forEach(row ->
                            text.append(line(row.stream().map(cell -> cell.isEmpty() ? cell : "`" + cell + "`"))));
        }
        return text.toString();
    }

    private static String line(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    public static ObjectNode json() {
        ObjectNode document = Json.document();
        ArrayNode parts = document.putArray("models");
        for (Part part : Catalogue.parts()) {
            ArrayNode parameters = parts.addObject()
                    .put("name", part.name())
                    .put("kind", KINDS.get(part.operands()))
                    .put("usage", usage(part))
                    .put("definition", part.definition())
                    .putArray("parameters");
            part.parameters()
                    .forEach(parameter -> parameters
                            .addObject()
                            .put("name", parameter.name())
                            .put("range", parameter.range().toString())
                            .put("lower", parameter.range().lower())
                            .put("upper", parameter.range().upper()));
        }
        Catalogue.shortNames().forEach(document.putObject("shortNames")::put);
        return document;
    }

    private static List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        for (int operands = 0; operands < HEADINGS.size(); operands++) {
            List<List<String>> rows = new ArrayList<>();
            for (Part part : Catalogue.parts()) {
                if (part.operands() == operands) {
                    rows.add(List.of(usage(part), part.definition(), ranges(part)));
                }
            }
            sections.add(new Section(HEADINGS.get(operands), List.of("Model", "Definition", "Ranges"), rows));
        }
        sections.add(new Section(
                "Short names",
                List.of("Name", "Stands for"),
                Catalogue.shortNames().entrySet().stream()
                        .map(entry -> List.of(entry.getKey(), entry.getValue()))
                        .toList()));
        return sections;
    }

    private static String usage(Part part) {
        Stream<String> inner = part.transforms()
                ? Stream.of("T", "G")
                : part.operands() == 2 ? Stream.of("A", "B") : Stream.of("G").limit(part.operands());
        return Stream.of(
                        inner,
                        part.arguments().stream(),
                        part.parameters().stream().map(Parameter::name))
                .flatMap(words -> words)
                .collect(Collectors.joining(", ", part.name() + "(", ")"));
    }

    private static String ranges(Part part) {
        return part.parameters().stream()
                .filter(parameter -> !parameter.range().toString().equals(Range.POSITIVE.toString()))
                .map(parameter -> parameter.name() + " in " + parameter.range())
                .collect(Collectors.joining(", "));
    }
}
