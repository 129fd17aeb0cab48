package org.lifefit.jobs.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.api.Call;
import org.lifefit.jobs.api.Results;
import org.lifefit.jobs.cli.Main;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.input.Predictors;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.ResultFolder;
import org.lifefit.jobs.output.TemporaryFolder;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.run.OptionMap;
import org.lifefit.jobs.spark.Sessions;

/**
 * What the Python package calls through Py4J. A request and its reply are JSON, and bad input is a reply with a
 * {@code refusal}. A method also takes the caller's session, if there is one.
 */
public final class Bridge {
    /** The file in which a fit keeps the unit of its ages, if pandas gave them as time spans or dates. */
    private static final String AGES = "ages.json";

    private Bridge() {}

    /** Runs {@code fit}, {@code predict} or {@code simulate}. The data and the returns are data frames, or null if the request locates them. */
    public static String run(
            String text, @Nullable SparkSession session, @Nullable Object data, @Nullable Object returns) {
        return reply(text, request -> {
            Map<String, Object> options = options(request.path("options"));
            Optional.ofNullable(returns != null ? returns : plain(request.path("returns")))
                    .ifPresent(table -> options.put("returns", table));
            declareLevels(request.path("categoricals"), options);
            Call call = new Call(session, options);
            Object source = data != null ? data : request.path("data").asText();
            // Not closed: a Spark data frame may read a temporary folder long after Python has dropped the result.
            Results results = switch (request.path("command").asText()) {
                case "fit" -> call.fit(source);
                case "predict" -> call.predict(request.path("fit").asText(), source);
                default -> call.simulate(Path.of(source.toString()));
            };
            if (request.path("unit").isTextual()
                    && request.path("command").asText().equals("fit")) {
                results.folder().write(AGES, Json.text(Json.document().set("unit", request.path("unit"))));
            }
            return described(results.location(), results.json(), results.report(), results.tables())
                    .put("text", results.text())
                    .set("notes", Json.array(results.notes()));
        });
    }

    /** A covariate that pandas holds as a categorical has levels, and its first is the reference unless the user names one. */
    private static void declareLevels(JsonNode categoricals, Map<String, Object> options) {
        Function<String, List<String>> given =
                name -> OptionMap.texts(options.get(name)).toList();
        for (String column : Predictors.of(given.apply("covariate"), given.apply("effect"), Map.of())
                .columns()) {
            categoricals.properties().stream()
                    .filter(each -> Labels.key(each.getKey()).equals(Labels.key(column)))
                    .forEach(each -> {
                        options.put("categorical", List.of(given.apply("categorical"), column));
                        List<String> references = given.apply("reference");
                        if (each.getValue().isTextual()
                                && references.stream()
                                        .noneMatch(pair -> Labels.key(pair).startsWith(Labels.key(column) + "="))) {
                            options.put(
                                    "reference",
                                    List.of(
                                            references,
                                            column + "=" + each.getValue().asText()));
                        }
                    });
        }
    }

    /** Opens a saved fit. */
    public static String open(String text, @Nullable SparkSession session) {
        return reply(text, session, (request, sessions) -> {
            String location = request.path("fit").asText();
            var unused = FitManifest.read(location, sessions);
            ResultFolder folder = ResultFolder.of(location, sessions);
            return described(folder.location(), folder.text("fit.json"), folder.text(Page.FILE), folder.tables())
                    .put(
                            "unit",
                            folder.has(AGES)
                                    ? Json.read(folder.text(AGES), AGES)
                                            .path("unit")
                                            .asText()
                                    : null);
        });
    }

    private static ObjectNode described(String location, String json, String report, List<String> tables) {
        ObjectNode reply = Json.object().put("location", location).put("report", report);
        reply.set("json", Json.read(json, location));
        return reply.set("tables", Json.array(tables));
    }

    /** Copies a folder of results. */
    public static String save(String text, @Nullable SparkSession session) {
        return reply(text, session, (request, sessions) -> {
            ResultFolder.of(request.path("from").asText(), sessions)
                    .copyTo(
                            request.path("to").asText(),
                            request.path("overwrite").asBoolean(),
                            sessions);
            return Json.object();
        });
    }

    /** Names a folder that lasts as long as the JVM. */
    public static String scratch(String text, @Nullable SparkSession session) {
        return reply(
                text,
                session,
                (request, sessions) -> Json.object()
                        .put("location", TemporaryFolder.of(sessions).location()));
    }

    /** Takes one fit out of a saved folder. */
    public static String life(String text, @Nullable SparkSession session) {
        return reply(
                text,
                session,
                (request, sessions) -> LifeFunctions.extract(
                        request.path("fit").asText(),
                        Json.list(request.path("group"), JsonNode::asText),
                        request.path("model").asText(),
                        request.path("mode").textValue(),
                        sessions));
    }

    /** A function of such a fit, from and to little-endian doubles; or else the refusal, as text. */
    public static Object evaluate(String text, byte[] arguments) {
        try {
            DoubleUnaryOperator function = LifeFunctions.of(Json.read(text, "The request"));
            DoubleBuffer values =
                    ByteBuffer.wrap(arguments).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
            for (int i = 0; i < values.limit(); i++) {
                values.put(i, function.applyAsDouble(values.get(i)));
            }
            return arguments;
        } catch (BadInputException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** Runs {@code describe} or {@code generate}, and gives what it prints. */
    public static String command(String text, @Nullable SparkSession unused) {
        return reply(
                text,
                request -> Json.object()
                        .put(
                                "out",
                                Main.output(
                                        request.path("command").asText(),
                                        request.path("argument").asText(),
                                        new OptionMap(options(request.path("options"))))));
    }

    private static String reply(
            String text, @Nullable SparkSession session, BiFunction<JsonNode, Sessions, JsonNode> work) {
        try (Sessions sessions = Sessions.of(session, Map.of())) {
            return reply(text, request -> work.apply(request, sessions));
        }
    }

    private static String reply(String text, UnaryOperator<JsonNode> work) {
        try {
            return Json.compact(work.apply(Json.read(text, "The request")));
        } catch (BadInputException e) {
            return Json.compact(Json.object().put("refusal", e.getMessage()));
        }
    }

    private static Map<String, Object> options(JsonNode object) {
        Map<String, Object> options = new LinkedHashMap<>();
        object.properties()
                .forEach(each -> Optional.ofNullable(plain(each.getValue()))
                        .ifPresent(value -> options.put(each.getKey(), value)));
        return options;
    }

    /** As text, a number, a boolean, a list or a map. */
    static @Nullable Object plain(JsonNode node) {
        if (node.isContainerNode()) {
            return node.isObject()
                    ? options(node)
                    : Json.list(node, each -> each).stream()
                            .flatMap(each -> Stream.ofNullable(plain(each)))
                            .toList();
        }
        return node.isBoolean()
                ? (Object) node.booleanValue()
                : node.isNumber() ? node.numberValue() : node.textValue();
    }
}
