package org.lifefit.jobs.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;

/** Builds, prints and reads JSON trees. A number that is not finite is printed as null. */
public final class Json {
    /** The version of everything that lifefit stores, unless it is {@link #extended}. */
    public static final int FORMAT_VERSION = 1;

    private static final int EXTENDED_VERSION = 2;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    /** An object that holds the format version, for the top of a result. */
    public static ObjectNode document() {
        return object().put("formatVersion", FORMAT_VERSION);
    }

    /** Marks a stored fit that a reader of version 1 would misread, so that such a reader refuses it. */
    public static ObjectNode extended(ObjectNode document) {
        return document.put("formatVersion", EXTENDED_VERSION);
    }

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    public static ArrayNode array() {
        return NODES.arrayNode();
    }

    public static ArrayNode array(double... values) {
        ArrayNode array = NODES.arrayNode();
        Arrays.stream(values).forEach(array::add);
        return array;
    }

    public static ArrayNode array(Collection<String> values) {
        ArrayNode array = NODES.arrayNode();
        values.forEach(array::add);
        return array;
    }

    /** The number in a node, or NaN where it is null or missing. */
    public static double number(JsonNode node) {
        return node.isNumber() ? node.doubleValue() : Double.NaN;
    }

    /** Reads each element of an array. */
    public static <T> List<T> list(JsonNode array, Function<JsonNode, T> reader) {
        return IntStream.range(0, array.size()).mapToObj(array::get).map(reader).toList();
    }

    /** The tree, indented, with a line feed at the end. */
    public static String text(JsonNode tree) {
        return print(tree, true) + "\n";
    }

    /** The tree on one line. */
    public static String compact(JsonNode tree) {
        return print(tree, false);
    }

    private static String print(JsonNode tree, boolean indented) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            if (indented) {
                out.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            write(tree, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Walks the tree without an {@code ObjectMapper}, which takes a fifth of a second to load. */
    private static void write(JsonNode node, JsonGenerator out) throws IOException {
        if (node.isObject()) {
            out.writeStartObject();
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                out.writeFieldName(field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (node.isArray()) {
            out.writeStartArray();
            for (JsonNode element : node) {
                write(element, out);
            }
            out.writeEndArray();
        } else if (node.isTextual()) {
            out.writeString(node.textValue());
        } else if (node.isBoolean()) {
            out.writeBoolean(node.booleanValue());
        } else if (node.isNumber() && Double.isFinite(node.doubleValue())) {
            out.writeNumber(node.asText());
        } else {
            out.writeNull();
        }
    }

    /**
     * Reads a stored document.
     *
     * @param source what to call it in a message
     * @throws BadInputException if it is not lifefit's JSON, or comes from a newer version
     */
    public static JsonNode read(String text, String source) {
        JsonNode tree;
        try {
            tree = new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new BadInputException(source + " is not JSON: " + e.getOriginalMessage(), e);
        }
        JsonNode version = tree.path("formatVersion");
        if (!version.isInt()) {
            throw new BadInputException(source + " has no formatVersion, so lifefit did not write it.");
        }
        if (version.intValue() > EXTENDED_VERSION) {
            throw new BadInputException(source + " has format version " + version + ", and this lifefit reads up to "
                    + EXTENDED_VERSION + ". Use a newer lifefit.");
        }
        return tree;
    }
}
