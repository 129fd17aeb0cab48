package org.lifefit.jobs.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

class WritersTest {
    @TempDir
    Path parent;

    private void write(String text, boolean overwrite, boolean commit) {
        try (OutputFolder folder =
                OutputFolder.open(parent.resolve("out").toString(), overwrite, new Sessions(null, Map.of()))) {
            folder.write("result.txt", text);
            if (commit) {
                folder.commit();
            }
        }
    }

    @Test
    void replacesAResultOnlyWhenAskedAndFinished() {
        write("first", false, true);
        assertThatThrownBy(() -> write("second", false, true)).hasMessageContaining("--overwrite");
        write("unfinished", true, false);
        assertThat(parent.resolve("out/result.txt")).hasContent("first");
        write("third", true, true);
        assertThat(parent.resolve("out/result.txt")).hasContent("third");
        assertThat(parent.toFile().list()).containsExactly("out");
    }

    @Test
    void neverRemovesAFolderThatItDidNotWrite() throws IOException {
        Path thesis =
                Files.writeString(Files.createDirectory(parent.resolve("out")).resolve("thesis.txt"), "mine");
        assertThatThrownBy(() -> write("result", true, true)).hasMessageContaining("not a folder that lifefit wrote");
        assertThat(thesis).hasContent("mine");
    }

    @Test
    void replacingAResultFollowsNoLinkInIt() throws IOException {
        Path thesis =
                Files.writeString(Files.createDirectory(parent.resolve("mine")).resolve("thesis.txt"), "mine");
        write("first", false, true);
        Files.createSymbolicLink(parent.resolve("out/link"), thesis.getParent());

        write("second", true, true);

        assertThat(thesis).hasContent("mine");
        assertThat(parent.toFile().list()).containsExactlyInAnyOrder("out", "mine");
    }

    /** That is how a run finds that another has just written its target, whose result it must then leave. */
    @Test
    void aRenameOntoAFolderThatHoldsSomethingMovesIntoIt() throws IOException {
        write("theirs", false, true);
        Path own = Files.createDirectory(parent.resolve("own"));

        Volume.local()
                .rename(
                        Locations.path(own.toString()),
                        Locations.path(parent.resolve("out").toString()));

        assertThat(parent.resolve("out/own")).isDirectory();
        assertThat(parent.resolve("out/result.txt")).hasContent("theirs");
    }

    @Test
    void aFolderMayHaveAnyName() {
        Path target = parent.resolve("run 12:30 %41#?");
        try (OutputFolder folder = OutputFolder.open(target.toString(), false, new Sessions(null, Map.of()))) {
            folder.write("result.txt", "first");
            folder.commit();
        }
        assertThat(target.resolve("result.txt")).hasContent("first");
    }

    @Test
    void csvKeepsTextAsText() {
        assertThat(Csv.line(Arrays.asList("=SUM(A1)", "@x", "-5", -5.5, "a,\"b\"", null, Double.NaN)))
                .isEqualTo("'=SUM(A1),'@x,-5,-5.5,\"a,\"\"b\"\"\",,");
    }

    @Test
    void jsonHasNullForWhatIsNotFinite() {
        assertThat(Json.compact(Json.array(1.5, Double.NaN, Double.POSITIVE_INFINITY)))
                .isEqualTo("[1.5,null,null]");
        assertThatThrownBy(() -> Json.read("{\"formatVersion\": 3}", "fit.json"))
                .hasMessageContaining("newer lifefit");
    }

    @Test
    void tablesAlignNumbersOnTheRight() {
        assertThat(new TextTable("name", "value")
                        .add("a\nb", 1234.56789)
                        .add("c", 6e21)
                        .add("d", Double.NaN))
                .hasToString("name    value\na b   1234.57\nc        6e21\nd           -\n");
    }
}
