package org.lifefit.jobs.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.types.StructField;
import org.lifefit.jobs.TestSpark;

/** Lists the form of what commands print and save: JSON keys, files and columns, with their types. */
final class Outputs {
    /** Lists of sentences. Whether a run has any is no promise. */
    private static final Set<String> REMARKS = Set.of("warnings", "notes");

    private Outputs() {}

    static JsonNode read(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    static Promises of(JsonNode printed) {
        Promises promises = new Promises();
        addJson(promises, "$", printed);
        return promises;
    }

    /** As {@link #of(JsonNode)}, with all that the folder holds but its locks and checksums. */
    static Promises of(JsonNode printed, Path folder) throws IOException {
        Promises promises = of(printed);
        for (Path entry : entries(folder)) {
            String name = entry.getFileName().toString();
            if (name.endsWith(".json")) {
                JsonNode saved = read(entry);
                if (saved.equals(printed)) {
                    promises.offer(name, "what --json prints");
                } else {
                    addJson(promises, name + " $", saved);
                }
            } else if (name.endsWith(".csv")) {
                addCsv(promises, name, entry);
            } else if (name.endsWith(".html")) {
                promises.offer(name);
            } else if (Files.isDirectory(entry) && !name.startsWith("_")) {
                addParquet(promises, name + "/", entry);
            }
        }
        return promises;
    }

    static void addCsv(Promises promises, String name, Path file) throws IOException {
        for (String column : Files.readAllLines(file).get(0).split(",", -1)) {
            promises.offer(name, column);
        }
    }

    static void addParquet(Promises promises, String name, Path table) {
        for (StructField column :
                TestSpark.session().read().parquet(table.toString()).schema().fields()) {
            promises.offer(name, column.name() + " " + column.dataType().simpleString());
        }
    }

    static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    /** A null promises its key and no type. The elements of an array are listed as one. */
    private static void addJson(Promises promises, String path, JsonNode node) {
        if (node.isNull()) {
            promises.offer(path);
        } else if (node.isArray() && REMARKS.contains(path.substring(path.lastIndexOf('.') + 1))) {
            boolean sentences = StreamSupport.stream(node.spliterator(), false).allMatch(JsonNode::isTextual);
            promises.offer(path, sentences ? "array of strings" : "array");
        } else {
            promises.offer(path, node.getNodeType().name().toLowerCase(Locale.ROOT));
            if (node.isArray()) {
                node.forEach(element -> addJson(promises, path + "[]", element));
            }
            node.properties().forEach(entry -> addJson(promises, path + "." + entry.getKey(), entry.getValue()));
        }
    }
}
