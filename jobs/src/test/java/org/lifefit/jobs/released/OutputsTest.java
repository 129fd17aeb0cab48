package org.lifefit.jobs.released;

import static org.lifefit.jobs.released.Commands.FIRST_RELEASE;
import static org.lifefit.jobs.released.Commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every key, file and column of each command's results. {@link StoredFoldersTest} has those of predict and a study. */
class OutputsTest {
    private static final Path FLEET = FIRST_RELEASE.resolve("fleet.csv");
    private static final String QUESTIONS = " --b-life 10 --reliability-at 500 --remaining-life 100 --mean-life";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            fit-complete   # --ignore broke --model weibull --model exponentiated(weibull) --gof
            fit-p-values   # --ignore broke --model weibull --p-values --replicates 20
            fit-distance   # --ignore broke --model weibull --method cvm
            fit-profile    # --event broke --model weibull --interval profile
            fit-bootstrap  # --event broke --model weibull --interval bootstrap --p-values --replicates 20 --seed 3
            fit-infinite   # --event broke --model limited(weibull,p=0.9)
            fit-covariates # --event broke --model weibull --covariate load --covariate maker --at load=50 --at maker=b
            """)
    void fit(String listing, String options) throws IOException {
        Outputs.of(json("fit ? --time hours " + options + QUESTIONS, FLEET)).assertKeeps("outputs/" + listing);
    }

    @Test
    void fitWithAGroupThatFails() throws IOException {
        Path file = Files.writeString(folder.resolve("sites.csv"), "time,event,site\n1,1,a\n2,1,a\n3,0,b\n");

        JsonNode printed = json("fit ? --model exponential --by site" + QUESTIONS, file);

        Outputs.of(printed.at("/fits/1")).assertKeeps("outputs/fit-failed");
    }

    @Test
    void fitSavedByGroup() throws IOException {
        Path file = Files.writeString(folder.resolve("fleet.csv"), Files.readString(FLEET) + "coast,a,50,lost,1\n");
        Path out = folder.resolve("out");

        JsonNode printed = json(
                "fit ? --time hours --event broke --model weibull --by site --covariate load --covariate maker"
                        + " --interval profile --skip-bad-rows --b-life 10 --out ?",
                file,
                out);

        Outputs.of(printed, out).assertKeeps("outputs/fit-saved");
    }

    @Test
    void describe() throws IOException {
        Path out = folder.resolve("out");

        JsonNode printed = json("""
                describe weibull(shape=2,scale=3) --at 1 --quantile 0.1 --upper-quantile 0.1 --moment 2
                --central-moment 2 --cumulant 2 --l-moment 2 --incomplete-moment 1 --conditional-moment 1
                --mean-residual-life 1 --mgf 0.1 --pwm 1:1:0 --lorenz 0.5 --renyi 2 --tsallis 2 --order-statistic 1:3
                --grid 1:3:3 --out ?""", out);

        Outputs.of(printed, out).assertKeeps("outputs/describe");
    }

    @Test
    void describeAGridWithMomentsThatDoNotExist() throws IOException {
        Outputs.of(json("describe lomax(shape=[0.5,5],scale=1) --at 1 --moment 2"))
                .assertKeeps("outputs/describe-grid");
    }

    @Test
    void generate() throws IOException {
        String generate = "generate exponential(rate=1) --rows 5 --partitions 1 --out ? --censoring ";
        Path file = folder.resolve("sample.csv");
        Path parquet = folder.resolve("parquet");
        Path csv = folder.resolve("csv");

        Promises promises = Outputs.of(json(generate + "share=0.3", file));
        json(generate + "time=1 --format parquet", parquet);
        json(generate + "failures=2 --format csv", csv);

        Outputs.addCsv(promises, "one file", file);
        Outputs.addParquet(promises, "--format parquet", parquet);
        for (Path part : Outputs.entries(csv)) {
            if (part.toString().endsWith(".csv")) {
                Outputs.addCsv(promises, "--format csv", part);
            }
        }
        promises.assertKeeps("outputs/generate");
    }

    @Test
    void simulateOneReplicate() throws IOException {
        Outputs.of(json(
                        "simulate ? --replicate 2 --scenario 1 --size 15 --censoring none",
                        FIRST_RELEASE.resolve("finished.conf")))
                .assertKeeps("outputs/simulate-replicate");
    }

    @Test
    void reproduceWithAStudy() throws IOException {
        Path study = Files.writeString(
                folder.resolve("nwed.conf"), Files.readString(Path.of("../conf/studies/nwed.conf")) + "replicates = 3");
        Path out = folder.resolve("out");
        json("simulate ? --out ?", study, folder.resolve("nwed"));

        JsonNode printed = json("reproduce new-t-x --studies ? --out ?", folder, out);

        Outputs.of(printed, out).assertKeeps("outputs/reproduce");
    }

    @Test
    void models() throws IOException {
        Outputs.of(json("models")).assertKeeps("outputs/models");
    }
}
