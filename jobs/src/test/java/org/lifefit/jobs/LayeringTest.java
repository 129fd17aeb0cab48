package org.lifefit.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.util.AccumulatorV2;
import org.junit.jupiter.api.Test;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.fit.search.Verdict;
import org.lifefit.jobs.spark.Cores;

/** Dependencies point one way: from the command line, through the jobs, to the numerics. */
class LayeringTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.lifefit.core", "org.lifefit.jobs");

    @Test
    void coreKnowsNothingOfSparkOrTheJobs() {
        noClasses()
                .that()
                .resideInAPackage("org.lifefit.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.lifefit.jobs..", "org.apache.spark..", "org.apache.hadoop..", "scala..")
                .check(PRODUCT);
    }

    @Test
    void jobsLeaveTheMathematicsToCore() {
        noClasses()
                .that()
                .resideInAPackage("org.lifefit.jobs..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.commons.math3..", "breeze..")
                .check(PRODUCT);
    }

    @Test
    void onlyFrontEndsKnowOfOptions() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.lifefit.jobs.cli..", "org.lifefit.jobs.python..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.lifefit.jobs.cli..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.lifefit.jobs.cli..",
                        "org.lifefit.jobs.api..",
                        "org.lifefit.jobs.python..",
                        "org.lifefit.jobs.run..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.lifefit.jobs.run..", "picocli..")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.lifefit.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    /** Each may use only those before it. */
    @Test
    void coreFlowsOneWay() {
        List<String> order = Stream.of(
                        "optim..",
                        "formula..",
                        "data..",
                        "model..",
                        "properties..",
                        "regression..",
                        "fit",
                        "fit.loss..",
                        "fit.search..",
                        "fit.pipeline..",
                        "inference..",
                        "forecast..",
                        "study..")
                .map(name -> "org.lifefit.core." + name)
                .toList();
        for (int i = 0; i < order.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyTheVerdictGivesAnOptimumItsStatus() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Verdict.class, Optimum.class)
                .should()
                .callConstructorWhere(JavaCall.Predicates.target(
                        HasOwner.Predicates.With.owner(JavaClass.Predicates.equivalentTo(Optimum.class))))
                .check(PRODUCT);
    }

    /** An accumulator loses or repeats updates, a local iterator holds a partition in one result, and executors register late. */
    @Test
    void noOneReliesOnWhatHoldsOnlyOnOneMachine() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .areAssignableTo(AccumulatorV2.class)
                .check(PRODUCT);
        noClasses()
                .that()
                .doNotBelongToAnyOf(Cores.class)
                .should()
                .callMethodWhere(JavaCall.Predicates.target(
                        HasName.Predicates.nameMatching("toLocalIterator|defaultParallelism")))
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }
}
