package org.lifefit.jobs.run;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Method;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.Question;
import picocli.CommandLine.Option;

/** The options that say how to estimate, and what to ask of each fit. */
final class InferenceOptions {
    private static final FitSettings DEFAULTS = FitSettings.defaults();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "mle (default), ls, wls, cvm, ad, rad, mps, rrx or rry.")
    private String method = DEFAULTS.method().key();

    @Option(names = "--interval", paramLabel = "KIND", description = "wald (default), profile or bootstrap.")
    private String interval = DEFAULTS.interval().key();

    @Option(names = "--level", paramLabel = "P", description = "Confidence level. Default: ${DEFAULT-VALUE}.")
    private double level = DEFAULTS.level();

    @Option(names = "--replicates", paramLabel = "N", description = "Bootstrap replicates. Default: ${DEFAULT-VALUE}.")
    private int replicates = DEFAULTS.replicates();

    @Option(names = "--seed", paramLabel = "S", description = "Seed of the bootstrap. Default: ${DEFAULT-VALUE}.")
    private long seed = DEFAULTS.seed();

    @Option(names = "--gof", description = "Compute the statistics that need a sort, however many rows there are.")
    private boolean gof;

    @Option(names = "--p-values", description = "Test goodness of fit by parametric bootstrap.")
    private boolean pValues;

    @Option(
            names = "--b-life",
            paramLabel = "PERCENT",
            split = ",",
            description = "The age by which this percentage has failed.")
    private List<Double> percents = new ArrayList<>();

    @Option(
            names = "--reliability-at",
            paramLabel = "T",
            split = ",",
            description = "The share that survives this age.")
    private List<Double> times = new ArrayList<>();

    @Option(names = "--mean-life", description = "The mean life.")
    private boolean meanLife;

    @Option(
            names = "--remaining-life",
            paramLabel = "AGE",
            split = ",",
            description = "The mean life left to a unit of this age.")
    private List<Double> ages = new ArrayList<>();

    FitSettings settings() {
        return DEFAULTS.withMethod(Method.parse(method))
                .withInterval(IntervalMethod.parse(interval))
                .withLevel(level)
                .withReplicates(replicates)
                .withSeed(seed)
                .withGof(gof)
                .withPValues(pValues)
                .withQuestions(questions());
    }

    private List<Question> questions() {
        List<Question> questions = new ArrayList<>();
        for (double percent : percents) {
            if (!(percent > 0 && percent < 100)) {
                throw new BadInputException("--b-life is a percentage between 0 and 100, not " + percent + ".");
            }
            questions.add(
                    Question.life(BigDecimal.valueOf(percent).movePointLeft(2).doubleValue()));
        }
        times.forEach(time -> questions.add(Question.reliability(time)));
        if (meanLife) {
            questions.add(Question.meanLife());
        }
        ages.forEach(age -> questions.add(Question.remainingLife(age)));
        return questions;
    }
}
