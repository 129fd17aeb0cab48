package org.lifefit.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout, needs only Java. */
@Tag("slow")
class ArchiveIT {
    @Test
    void fitsOnEmbeddedSpark(@TempDir Path temporary) throws Exception {
        Path folder = Files.createDirectory(temporary.resolve("with a space"));
        Path archive;
        try (Stream<Path> built = Files.list(Launch.BUILD)) {
            archive = built.filter(file -> file.toString().endsWith(".tar"))
                    .findFirst()
                    .orElseThrow();
        }
        assertThat(Launch.run(new ProcessBuilder("tar", "xf", archive.toString(), "--strip-components=1"), folder)
                        .status())
                .isZero();
        String lifefit = folder.resolve("bin/lifefit").toString();

        assertThat(Launch.run(new ProcessBuilder(lifefit, "--version"), temporary)
                        .out())
                .matches("lifefit \\d+\\.\\d+.*\\R");
        Launch.Outcome outcome = Launch.run(
                new ProcessBuilder(
                        lifefit,
                        "fit",
                        "data/glass-fibres.csv",
                        "--model",
                        "exponential",
                        "--out",
                        "saved",
                        "--json",
                        "--master",
                        "local[2]"),
                folder);

        assertThat(outcome.json().at("/engine/spark").asBoolean()).isTrue();
        assertThat(outcome.json().at("/fits/0/logLikelihood").asDouble()).isCloseTo(-88.8303, within(1e-4));
        assertThat(folder.resolve("saved/fits")).isDirectoryContaining("glob:**.parquet");
        assertThat(outcome.log()).doesNotContain("WARN", "INFO");
        try (Stream<Path> kept = Files.list(folder.resolve("lib"))) {
            assertThat(kept.filter(file -> file.toString().endsWith(".jsa")))
                    .singleElement()
                    .satisfies(made -> assertThat(made).isNotEmptyFile());
        }
    }
}
