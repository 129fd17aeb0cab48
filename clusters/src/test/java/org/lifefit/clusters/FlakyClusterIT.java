package org.lifefit.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.Lifetimes;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.Main;
import picocli.CommandLine.Command;

/** Every command under Kryo, with tasks that fail at random and speculation on, against the same in this JVM with none of those. */
class FlakyClusterIT {
    /** OUT is a folder of results, and a word in capitals otherwise a file of data. */
    private static final String COMMANDS = """
            generate weibull(shape=2,scale=9) --rows 9000 --censoring share=0.3 --partitions 3 --out OUT/drawn
            fit OUT/drawn --model weibull --model lognormal --b-life 10 --interval profile
            generate weibull(shape=2,scale=9) --rows 6000 --partitions 2 --format csv --out OUT/complete
            fit OUT/complete --model weibull --method mps
            fit LIVES --model weibull --covariate site --skip-bad-rows --where event>=0 --out OUT/effects
            predict OUT/effects LIVES --horizon 20 --by site --skip-bad-rows --out OUT/effects-next
            fit LIVES --model weibull --model lognormal --by site --max-groups 2 --skip-bad-rows --out OUT/groups
            predict OUT/groups LIVES --horizon 20 --skip-bad-rows --out OUT/groups-next
            fit PUMPS --time hours --event failed --model weibull --by site --pool
            fit PUMPS --time hours --event failed --model weibull --interval bootstrap --replicates 50
            fit FANS --mode mode --model weibull --out OUT/modes
            predict OUT/modes FANS --horizon 500 --out OUT/modes-next
            fit SPELLS --id unit --covariate load --model weibull --out OUT/spells
            predict OUT/spells SPELLS --horizon 5 --out OUT/spells-next
            backtest PUMPS --time hours --event failed --together --horizon 300 --model weibull --by site --out OUT/back
            simulate STUDY --out OUT/study
            describe weibull(shape=2,scale=9) --at 3 --out OUT/described
            reproduce new-t-x --out OUT/paper
            models
            """;

    @TempDir
    Path folder;

    private List<List<String>> commands(String out) throws IOException {
        Path lives = Path.of(Lifetimes.censoredWeibull(folder, 3000));
        Files.writeString(lives, "soon,1,a\n", StandardOpenOption.APPEND);
        Path spells = Files.writeString(
                folder.resolve("spells.csv"),
                IntStream.range(0, 60)
                        .mapToObj(i ->
                                i + ",0,5,0,0\n" + i + ",5," + (6 + i % 17) + "," + (i % 3 == 0 ? 0 : 1) + "," + i % 2)
                        .collect(Collectors.joining("\n", "unit,entry,time,event,load\n", "\n")));
        Map<String, Path> files = Map.of(
                "LIVES",
                lives,
                "SPELLS",
                spells,
                "STUDY",
                Answers.study(folder, 300),
                "PUMPS",
                Path.of("../examples/pumps.csv").toAbsolutePath(),
                "FANS",
                Path.of("../examples/fans.csv").toAbsolutePath());
        return COMMANDS.lines()
                .map(line -> Arrays.stream((line + " --json").split(" "))
                        .map(word -> files.containsKey(word)
                                ? files.get(word).toString()
                                : word.replace("OUT", folder.resolve(out).toString()))
                        .toList())
                .toList();
    }

    @Test
    void noCommandIsLeftOut() {
        assertThat(COMMANDS.lines().map(line -> line.split(" ", 2)[0]))
                .containsAll(
                        Arrays.stream(Main.class.getAnnotation(Command.class).subcommands())
                                .map(type -> type.getAnnotation(Command.class).name())
                                .toList());
    }

    @Test
    void everyCommandGivesTheSameAnswer() throws Exception {
        List<String> settings = Installation.settings(
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "spark.plugins=" + Mishaps.class.getName(),
                "spark.speculation=true",
                "spark.speculation.quantile=0.5",
                "spark.speculation.multiplier=1",
                "spark.speculation.efficiency.enabled=false",
                "spark.locality.wait=0",
                "spark.sql.files.maxPartitionBytes=20k",
                "spark.sql.session.timeZone=America/New_York",
                "spark.lifefit.taskGroupRows=900");

        String log = CommandSeries.submit(commands("flaky"), List.of(), settings, folder)
                .log();

        assertThat(log).contains(Mishaps.FAILURE, "as speculatable");
        List<List<String>> steady = commands("steady");
        for (int i = 0; i < steady.size(); i++) {
            Answers.assertSame(
                    CommandSeries.result(folder, i), Answers.local(steady.get(i)), String.join(" ", steady.get(i)));
        }
        for (String table : List.of("drawn", "effects-next/units", "groups/fits", "study/replicates")) {
            assertThat(rows("flaky/" + table)).as(table).isEqualTo(rows("steady/" + table));
        }
        assertThat(folder.resolve("flaky/effects/bad-rows.csv"))
                .hasSameTextualContentAs(folder.resolve("steady/effects/bad-rows.csv"));
    }

    private long rows(String table) {
        return TestSpark.session()
                .read()
                .parquet(folder.resolve(table).toString())
                .count();
    }
}
