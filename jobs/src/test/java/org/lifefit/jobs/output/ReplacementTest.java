package org.lifefit.jobs.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.MockStore;

/** A result is four files, so on a store that fails midway, moves 0 to 3 put the earlier one aside and 4 to 7 bring the new. */
class ReplacementTest {
    private static final List<String> NAMES = List.of("a.txt", "fits/b.txt", "fits/c.txt");

    @TempDir
    Path parent;

    private void write(String text, IntPredicate failingMoves) {
        Configuration settings = MockStore.install(new Configuration(), failingMoves);
        try (OutputFolder folder = OutputFolder.open("mock:" + parent.resolve("out"), true, settings)) {
            NAMES.forEach(name -> folder.write(name, text));
            folder.commit();
        }
    }

    private static void assertWhole(Path result, String text) {
        assertThat(result.toFile().list()).containsExactlyInAnyOrder(OutputFolder.MARKER, "a.txt", "fits");
        NAMES.forEach(name -> assertThat(result.resolve(name)).hasContent(text));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void oneFailureLeavesTheEarlierResultAsItWas(int failing) {
        write("first", move -> false);

        assertThatThrownBy(() -> write("second", move -> move == failing))
                .hasMessageContainingAll("503", "The earlier result is as it was");

        assertWhole(parent.resolve("out"), "first");
        assertThat(parent.toFile().list()).containsExactly("out");
    }

    @Test
    void anOutageThatLastsIsAnsweredWithWhereTheEarlierResultIs() {
        write("first", move -> false);

        Throwable failure = catchThrowable(() -> write("second", move -> move >= 6));

        String earlier = Arrays.stream(parent.toFile().list())
                .filter(name -> name.contains(".earlier-"))
                .findFirst()
                .orElseThrow();
        assertThat(failure).hasMessageContaining(earlier);
        assertWhole(parent.resolve(earlier), "first");
    }

    @Test
    void halfOfAFirstResultIsNotLeftToBeTakenForAll() {
        assertThatThrownBy(() -> write("first", move -> move == 2)).hasMessageContaining("Nothing was left there");

        assertThat(parent).isEmptyDirectory();
    }
}
