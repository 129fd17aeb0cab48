package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.TestInputs;
import org.lifefit.jobs.ml.LifetimeRegression;
import org.lifefit.jobs.ml.LifetimeSummary;

/** Units with several rows, and rows with a limit. */
class UnitRowsTest extends BothPaths {
    private static final String STEPS = """
serial,site,entry,time,event,load
a,n,0,10,0,0
b,n,0,10,0,0
c,s,0,7,1,0
d,s,2,10,0,0
e,n,0,10,0,1
f,s,0,12,0,1
g,n,0,21,1,0
a,n,10,14,1,1
b,n,10,20,0,1
d,s,13,18,1,1
e,n,10,26,1,0
h,s,0,4,1,1
""";

    /** By SciPy, from Nelson's cumulative exposure written out for those rows. */
    private static final double STEPS_LOG_LIKELIHOOD = -21.90115281;

    private static final String[] FIT = {"--id", "serial", "--covariate", "load", "--model", "weibull", "--json"};

    private static JsonNode fit(Path file, String... more) {
        return TestSpark.run(Stream.of(new String[] {"fit", file.toString()}, FIT, more)
                        .flatMap(Arrays::stream)
                        .toArray(String[]::new))
                .json();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
id,entry,time,event¶a,5,9,1¶b,2,3,0¶a,0,5,0¶b,3,4,0   | exact 9, right 4 from 2
id,entry,lower,upper¶a,0,5,¶a,5,,9                     | interval 5..9
id,entry,time,event¶a,0,0.30000000000000004,0¶a,0.3,1,1 | exact 1
id,entry,time,event¶a,0,0,0¶a,0,5,0¶a,5,5,1            | exact 5
""")
    void rowsThatTouchAndAreAlikeAreOnePlainRow(String text, String expected) {
        assertReads(csv(text), expected, "--id", "id");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
id,entry,time,event¶a,0,10,0¶a,8,20,1            | --id id        | Unit 'a' has rows that overlap: from 0 to 10, and from 8 to 20.
id,entry,time,event¶a,0,10,1¶a,10,20,0           | --id id --skip-bad-rows | Unit 'a' failed by the age 10, but has a row from 10 to 20.
id,entry,time,event,count¶a,0,1,0,2¶a,1,2,1,3    | --id id        | has the count 2 from 0 to 1, and 3 from 1 to 2
id,entry,time,event,g¶a,0,1,0,p¶a,1,2,1,q        | --id id --by g | is in the group 'p' from 0 to 1, and in 'q' from 1 to 2
id,time,event¶a,1,0¶a,2,1                        | --id id        | Name the ages at which they start with --entry
id,time¶,1¶a,2                                   | --id id        | row 2, column 'id': the cell names no unit
id,time,r¶a,1,2                                  | --id id --right-truncation r | cannot go with --id
time,r¶5,4                                       | --right-truncation r | '4' is before the failure, at 5
time,event,r¶5,0,5                               | --right-truncation r | has an empty cell for --right-truncation
lower,upper,r¶5,9,5                              | --right-truncation r | leaves no time for the failure
""")
    void refuses(String text, String options, String message) {
        assertRefuses(csv(text), message, words(options));
    }

    @Test
    void aRowIsCutToItsLimit() {
        assertReads(
                csv("lower,upper,r¶2,9,5¶3,,6¶4,,¶,8,7"),
                "interval 2..5, interval 3..6, left 7, right 4",
                "--right-truncation",
                "r");
    }

    @Test
    void aUnitWithABadRowIsLeftOutWhole() {
        Path file = csv("id,entry,time,event¶a,0,5,0¶a,5,x,1¶b,0,3,0¶b,3,4,1");
        for (boolean spark : new boolean[] {false, true}) {
            try (Input input = TestInputs.open(file, spark, "--id", "id", "--skip-bad-rows")) {
                assertThat(input.tally().describe())
                        .isEqualTo(
                                "Read 2 rows, 1 unit: 1 failed, 0 still running. Skipped 1 bad row, and 1 other row of the same units.");
            }
        }
    }

    @Test
    void splittingRowsChangesNothing() {
        List<String> split = new ArrayList<>();
        for (String line : STEPS.lines().skip(1).toList()) {
            String[] cells = line.split(",", -1);
            String middle = Double.toString(Double.parseDouble(cells[2]) + 1.7);
            split.add(String.join(",", cells[0], cells[1], cells[2], middle, "0", cells[5]));
            split.add(String.join(",", cells[0], cells[1], middle, cells[3], cells[4], cells[5]));
        }
        Collections.shuffle(split, new Random(1));
        String[] more = {"--effect", "hazard ~ site", "--interval", "bootstrap", "--replicates", "25"};
        JsonNode whole = fit(csv(STEPS), more);
        JsonNode parts = fit(csv("serial,site,entry,time,event,load¶" + String.join("¶", split)), more);

        assertThat(parts.at("/data/rows").asInt()).isEqualTo(24);
        assertThat(parts.at("/data/units").asInt()).isEqualTo(8);
        assertThat(whole.at("/fits/0/status").asText()).isEqualTo("converged");
        assertThat(parts.get("fits")).isEqualTo(whole.get("fits"));
        assertThat(parts.get("answers")).isEqualTo(whole.get("answers"));
    }

    @ParameterizedTest
    @CsvSource({"--id serial --covariate load", "--right-truncation limit"})
    void groupsOnSparkHoldWhatTheyDoWithout(String options) {
        Path file = csv(STEPS.replace("\n", ",30\n").replaceFirst(",30", ",limit"));
        String[] args = words(options + " --by site");
        try (Input local = TestInputs.open(file, false, args);
                Input spark = TestInputs.open(file, true, args)) {
            var groups = ((SparkInput) spark)
                    .taskGroups()
                    .mapValues(blocks -> cells(Source.of(blocks)))
                    .collectAsMap();
            assertThat(groups).hasSize(2);
            local.driverGroups()
                    .forEach((key, source) -> assertThat(groups.get(key)).isEqualTo(cells(source)));
        }
    }

    private static String cells(Source source) {
        return Observation.gather(source).stream()
                .map(row -> row.lower() + " " + row.limit()
                        + (row.course() == null
                                ? ""
                                : Arrays.toString(row.course().cells())))
                .toList()
                .toString();
    }

    @Test
    void aForecastTakesEachRunningUnitOnceWithWhatItHasUsed() {
        Path file = csv(STEPS);
        String saved = folder.resolve("fit").toString();
        JsonNode fit = fit(file, "--out", saved).at("/fits/0");
        assertThat(fit.at("/logLikelihood").asDouble()).isCloseTo(STEPS_LOG_LIKELIHOOD, within(1e-6));

        // Naming a column sets the saved names aside, but not the id.
        JsonNode total = TestSpark.run(
                        "predict",
                        saved,
                        file.toString(),
                        "--time",
                        "time",
                        "--horizon",
                        "3",
                        "--out",
                        folder.resolve("out").toString(),
                        "--json")
                .json()
                .get("total");
        double shape = fit.at("/parameters/weibull.shape/estimate").asDouble();
        double scale = fit.at("/parameters/weibull.scale/estimate").asDouble();
        double speed = Math.exp(-fit.at("/parameters/effect.load/estimate").asDouble());
        double expected = DoubleStream.of(10 + 10 * speed, 12 * speed)
                .map(used -> -Math.expm1(Math.pow(used / scale, shape) - Math.pow((used + 3 * speed) / scale, shape)))
                .sum();
        assertThat(total.get("running").asInt()).isEqualTo(2);
        assertThat(total.get("expected").asDouble()).isCloseTo(expected, within(1e-9));
    }

    @Test
    void sparkMlTakesBoth() {
        Dataset<Row> steps = TestSpark.session()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(csv(STEPS).toString());
        LifetimeSummary joined = new LifetimeRegression()
                .setIdCol("serial")
                .setEntryCol("entry")
                .setCovariateCols("load")
                .fit(steps)
                .summary();
        assertThat(joined.logLikelihood()).isCloseTo(STEPS_LOG_LIKELIHOOD, within(1e-6));
        assertThat(joined.units()).isEqualTo(8);

        Dataset<Row> failed =
                TestSpark.session().sql("select * from values (1.0, 2.0), (3.0, null) as t(time, latest)");
        LifetimeSummary limited = new LifetimeRegression()
                .setModel("exponential(rate=1)")
                .setEventCol("")
                .setRightTruncationCol("latest")
                .fit(failed)
                .summary();
        assertThat(limited.logLikelihood()).isCloseTo(-4 - Math.log(1 - Math.exp(-2)), within(1e-12));
    }
}
