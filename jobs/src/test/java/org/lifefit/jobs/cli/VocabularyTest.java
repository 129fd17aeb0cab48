package org.lifefit.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lifefit.jobs.input.cell.Vocabulary;
import picocli.CommandLine;

class VocabularyTest {
    @Test
    void dropsAdviceThatTheUserCannotFollowAndKeepsTheCause() {
        Vocabulary words = Map.of("time", "timeCol")::get;
        assertThat(words.advise("Set {time} to %s.", "{by} 5%")).isEqualTo("Set timeCol to {by} 5%.");
        assertThat(words.advise("Set {time} and {as-of}.")).isEmpty();
        assertThat(words.say("{time} is after {as-of}")).isEqualTo("timeCol is after as-of");
    }

    @Test
    void readersNameSettingsOnlyByKeysThatAreFlags() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/lifefit/jobs/input"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        // Spark's own flags are the same for every front end.
        assertThat(lines)
                .map(line -> line.replaceAll("--packages or --jars|spark-submit --conf", ""))
                .filteredOn(Pattern.compile("\".*--[a-z\"]").asPredicate())
                .isEmpty();

        Pattern key = Pattern.compile("(?<!])[ \"]" + Vocabulary.SETTING); // not Object[] {cell}
        assertThat(lines.stream().flatMap(line -> key.matcher(line).results()).map(match -> "--" + match.group(1)))
                .contains("--zero-before")
                .isSubsetOf(Stream.of(new FitCommand(), new BacktestCommand())
                        .flatMap(command -> new CommandLine(command).getCommandSpec().optionsMap().keySet().stream())
                        .toList());
    }
}
