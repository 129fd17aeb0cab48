package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.TestInputs;

/** A base for tests that read one file with and without Spark, and expect the same of both. */
abstract class BothPaths {
    @TempDir
    Path folder;

    Path write(String name, byte[] content) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A file in which each ¶ is a line break. */
    Path csv(String text) {
        return write("data.csv", text.replace('¶', '\n'));
    }

    static String read(Object location, boolean spark, String... args) {
        try (Input input = TestInputs.open(location, spark, args)) {
            return String.join(", ", TestInputs.rows(input.source()));
        }
    }

    static void assertReads(Path file, String expected, String... args) {
        assertThat(read(file, false, args)).as("locally").isEqualTo(expected);
        assertThat(read(file, true, args)).as("on Spark").isEqualTo(expected);
    }

    static void assertRefuses(Path file, String message, String... args) {
        for (boolean spark : new boolean[] {false, true}) {
            assertThatThrownBy(() -> read(file, spark, args))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message);
        }
    }

    static String[] words(String options) {
        return options == null ? new String[0] : options.split(" ");
    }

    Path save(String format, String name, String sql) {
        TestSpark.session()
                .sql(sql)
                .coalesce(1)
                .write()
                .mode("append")
                .format(format)
                .save(folder.resolve(name).toString());
        return folder.resolve(name);
    }

    /** The first data file that Spark wrote to a folder. */
    static Path dataFile(Path written) throws IOException {
        try (Stream<Path> files = Files.list(written)) {
            return files.filter(file -> file.getFileName().toString().startsWith("part-"))
                    .sorted()
                    .findFirst()
                    .orElseThrow();
        }
    }
}
