package org.lifefit.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A result with the seconds that it took. */
record Timing<T>(T result, double seconds) {
    static <T> Timing<T> of(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timing<>(result, (System.nanoTime() - start) / 1e9);
    }

    /** The quickest of some runs, after others that are not counted. */
    static <T> Timing<T> best(int warmUps, int runs, Supplier<T> work) {
        return Stream.generate(() -> of(work)).limit(warmUps + runs).toList().stream()
                .skip(warmUps)
                .min(Comparator.comparingDouble(Timing::seconds))
                .orElseThrow();
    }

    /** What a command prints; it must succeed. The JVM flags are for bin/lifefit. */
    static String output(String javaOptions, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectError(
                        Redirect.appendTo(Data.folder().resolve("stderr.log").toFile()));
        builder.environment().put("LIFEFIT_JAVA_OPTS", javaOptions);
        try {
            Process process = builder.start();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command + " failed; see stderr.log in " + Data.folder());
            }
            return printed;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static JsonNode lifefit(String javaOptions, String... args) {
        return json(output(
                javaOptions,
                Stream.concat(Stream.of("bin/lifefit"), Stream.concat(Stream.of(args), Stream.of("--json")))
                        .toList()));
    }

    static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The interpreter that has the rivals' libraries. */
    static String python() {
        return System.getenv().getOrDefault("PYTHON", "python3");
    }

    static double[] numbers(String... command) {
        return Arrays.stream(output("", List.of(command)).strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static void ratio(String what, double first, double second, String target) {
        System.out.printf(
                Locale.ROOT,
                "%-58s %9.4g / %-9.4g = %7.2f  (target %s)%n",
                what,
                first,
                second,
                first / second,
                target);
    }
}
