package org.lifefit.jobs.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Model;
import org.lifefit.core.study.Measure;
import org.lifefit.core.study.Performance;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.report.PerformanceMeasure;

class StudyComparisonTest {
    private static final String TRUTH = "exponential(rate=2)";

    /** A row in which every measure is the value, with a Monte Carlo error of 0.01. */
    private static SummaryRow row(int n, String method, double value) {
        Measure all = new Measure(value, 0.01);
        return new SummaryRow(
                1,
                TRUTH,
                "exponential",
                "none",
                n,
                method,
                "exponential.rate",
                2,
                true,
                9,
                9,
                0,
                0,
                0,
                new Performance(9, 9, all, all, all, all, all, all));
    }

    private static StudySummary study(SummaryRow... rows) {
        return new StudySummary("s", 1, 9, 0.95, List.of(), List.of(rows), List.of());
    }

    private static PublishedStudy published(String mean) {
        return new PublishedStudy(
                "s",
                "Table 1",
                List.of(new PublishedStudy.StudyNumber(
                        Model.parse(TRUTH), 20, "exponential.rate", PerformanceMeasure.MEAN, new PrintedNumber(mean))),
                List.of(),
                "");
    }

    @Test
    void figuresAgreeWithinThreeErrorsOfTheirDifference() {
        StudySummary ours = study(row(20, "mle", 2.1));

        assertThat(StudyComparison.of(published("2.140"), ours)
                        .findings()
                        .get(0)
                        .holds())
                .isOne();
        assertThat(StudyComparison.of(published("2.150"), ours)
                        .findings()
                        .get(0)
                        .holds())
                .isZero();
    }

    @Test
    void resultsOfAnotherStudyAreRefused() {
        assertThatThrownBy(() -> StudyComparison.of(published("2.1"), study(row(30, "mle", 2.1))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("n = 20");
    }

    @Test
    void conclusionsAreCheckedAgainstOurRun() {
        StudySummary ours = study(row(20, "mle", -0.5), row(20, "ls", 0.2), row(90, "mle", 0.1), row(90, "ls", 0.94));

        assertThat(Stream.of(
                                new Claim(Claim.ClaimType.SHRINKS, PerformanceMeasure.BIAS, "", ""),
                                new Claim(Claim.ClaimType.NOMINAL, PerformanceMeasure.COVERAGE, "", ""),
                                new Claim(Claim.ClaimType.LEAST, PerformanceMeasure.BIAS, "exponential.rate", "ls"),
                                new Claim(Claim.ClaimType.LEAST, PerformanceMeasure.BIAS, "exponential.rate", "mle"))
                        .map(claim -> claim.check(ours))
                        .map(check -> check.holds() + "/" + check.cases()))
                .containsExactly("1/2", "1/2", "1/1", "0/1");
    }

    @Test
    void everyPublishedFigureHasAPlaceInItsStudyFile() {
        List<PublishedStudy> studies = Paper.NAMES.stream()
                .flatMap(name -> Paper.named(name).studies().stream())
                .toList();

        assertThat(studies).extracting(study -> study.entries().size()).containsExactly(96, 0, 320, 0);
        for (PublishedStudy study : studies) {
            List<Model> truths = ConfigFactory.parseString(PaperFiles.text("conf/studies/" + study.name() + ".conf"))
                    .getConfigList("scenarios")
                    .stream()
                    .map(scenario -> Model.parse(scenario.getString("truth")))
                    .toList();
            assertThat(study.entries()).allMatch(entry -> truths.contains(entry.truth()));
        }
    }
}
