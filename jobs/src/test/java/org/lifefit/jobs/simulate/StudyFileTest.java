package org.lifefit.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Method;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Study;

class StudyFileTest {
    private static final String BASE = """
            replicates = 10
            sizes = [20]
            scenarios = [{truth = "weibull(shape=2, scale=1)"}]
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicate = 5                                        | Did you mean 'replicates'?
            replicates = 0                                       | whole number from 1
            replicates = 1.5                                     | whole number
            replicates = 1e10                                    | whole number
            seed = many                                          | whole number
            sizes = []                                           | nothing to simulate
            sizes = [20, 20]                                     | 20 twice
            sizes = [1,000]                                      | whole number from 1
            sizes = {from = 50, to = 10, by = 5}                 | nothing to simulate
            sizes = {from = 5, to = 10, by = 0}                  | by must be
            sizes = {from = 5, to = 10, step = 1}                | Unknown key 'step'
            sizes = {from = 1, to = 400000, by = 1}              | Split the study
            sizes.from = 5, sizes.to = 10                        | 'by' is missing
            methods = [mle, mel]                                 | one of mle, ls
            interval = profile                                   | one of wald, wald-natural
            level = 95                                           | between 0 and 1
            scenarios = []                                       | nothing to simulate
            scenarios = [{truth = "weibull(shape=-1, scale=1)"}] | shape
            scenarios = [{truth = "weibull(shape=1)"}]           | scale
            scenarios = [{truth = weibull(shape=1, scale=2)}]    | double quotes
            scenarios = [{truht = weibull}]                      | Did you mean 'truth'?
            scenarios = [{truth = "rayleigh(scale=[1, 2])"}, {truth = "rayleigh(scale=2)"}] | twice
            scenarios = [{truth = "rayleigh(scale=1)", fit = "rayleigh(scale=2)"}] | nothing to estimate
            scenarios = [{truth = "limited(rayleigh(scale=1), p=0.5)"}] | must be censored
            censoring = {failures = 21}                          | cannot have 21 failures
            censoring = {share = 30}                             | share from 0
            censoring = {share = 0.3, time = 2}                  | just one
            censoring = {time = 1}, methods = [mps]              | complete sample
            seed = ${NO_SUCH_SETTING}                            | NO_SUCH_SETTING
            """)
    void aFaultIsReportedWithItsFileAndLine(String line, String cause) {
        assertThatThrownBy(() -> StudyFile.parse("my.conf", BASE + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("my.conf:4: ")
                .hasMessageContaining(cause);
    }

    @Test
    void listsSpanAGrid() {
        Study study = StudyFile.parse("grid.conf", """
                replicates = 1e3
                sizes = [100, {from = 10, to = 35, by = 10}]
                censoring = [none, {share = [0.2, 0.4]}, "time=2"]
                scenarios = [{truth = "weibull(shape=[1, 2], scale=[3, 4, 5])", fit = [weibull, gamma]}]
                """);

        assertThat(study.sizes()).containsExactly(10, 20, 30, 100);
        assertThat(study.censorings())
                .map(Censoring::toString)
                .containsExactly("none", "share=0.2", "share=0.4", "time=2");
        assertThat(study.methods()).containsExactly(Method.MLE);
        assertThat(study.fits()).isEqualTo(1000 * 4 * 4 * 12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileSavedOnWindowsReadsTheSame(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("a.conf"), ("\uFEFF" + BASE.replace("\n", "\r\n")).getBytes(encoding));

        assertThat(StudyFile.read(file)).isEqualTo(StudyFile.parse("a.conf", BASE));
    }

    /** Its first two bytes have the same sum as those of a byte-order mark. */
    @Test
    void aPersianCommentIsNotTakenForUtf16() throws IOException {
        Path file = Files.writeString(folder.resolve("a.conf"), "#\u06af\n" + BASE);

        assertThat(StudyFile.read(file)).isEqualTo(StudyFile.parse("a.conf", BASE));
    }

    @Test
    void anIncludedFileLiesBesideTheStudyAndMustExist() throws IOException {
        Path file = Files.writeString(folder.resolve("a.conf"), "include \"base.conf\"\nreplicates = 30");
        assertThatThrownBy(() -> StudyFile.read(file)).hasMessageContaining("base.conf");

        Files.writeString(folder.resolve("base.conf"), BASE);
        assertThat(StudyFile.read(file).fits()).isEqualTo(30);
    }

    @ParameterizedTest
    @CsvSource({"exow-weibull, 191000", "exow-normal, 20000", "nwed, 24000", "nw-hl, 5250000"})
    void thePapersStudiesAreAtFullSize(String name, long fits) {
        assertThat(StudyFile.read(Path.of("../conf/studies", name + ".conf")).fits())
                .isEqualTo(fits);
    }
}
