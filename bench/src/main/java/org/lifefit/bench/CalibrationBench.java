package org.lifefit.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.forecast.Fleet;
import org.lifefit.core.forecast.Forecaster;
import org.lifefit.core.forecast.Projection;
import org.lifefit.core.forecast.RunningUnit;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Candidate;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Question;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

/**
 * How often the default answers and forecasts hold the truth, and how much wider they are than those of the truth's own
 * family, which no user could know. Widths are medians, on the log scale.
 */
final class CalibrationBench {
    private static final int SETS = Integer.getInteger("sets", 200);
    private static final long SEED = Long.getLong("seed", 1);
    private static final String ONLY = System.getProperty("only", ".*");
    private static final double[] SHARES = {0.01, 0.1, 0.5};
    private static final double[] NO_COVARIATES = {};
    private static final int MONTHS = 24;
    private static final double HORIZON = 12;

    /** How the units are watched, up to the age by which a given share has failed. */
    private enum Watch {
        THROUGHOUT,
        STAGGERED,
        INSPECTED
    }

    private record Trial(String truth, int units, double share, Watch watch) {}

    /** So many units enter service in each month. */
    private record Rollout(String truth, int cohort) {}

    private static final List<Trial> TRIALS = List.of(
            new Trial("weibull(shape=2, scale=1000)", 30, 1, Watch.THROUGHOUT),
            new Trial("weibull(shape=2, scale=1000)", 100, 0.3, Watch.THROUGHOUT),
            new Trial("weibull(shape=2, scale=1000)", 1000, 0.008, Watch.THROUGHOUT),
            new Trial("weibull(shape=0.7, scale=1000)", 400, 0.3, Watch.STAGGERED),
            new Trial("weibull(shape=3, scale=1000)", 150, 0.7, Watch.INSPECTED),
            new Trial("lognormal(meanlog=6, sdlog=0.8)", 60, 0.8, Watch.THROUGHOUT),
            new Trial("log-logistic(shape=3, scale=1000)", 200, 0.6, Watch.THROUGHOUT),
            new Trial("gompertz(shape=0.004, rate=0.0002)", 200, 0.9, Watch.THROUGHOUT),
            new Trial("limited(weibull(shape=1.5, scale=100), p=0.2)", 400, 0.19, Watch.THROUGHOUT),
            new Trial(
                    "competing(weibull(shape=0.5, scale=30000), weibull(shape=5, scale=1000))",
                    300,
                    0.8,
                    Watch.THROUGHOUT),
            new Trial(
                    "mixture(weibull(shape=4, scale=100), weibull(shape=6, scale=1000), p=0.35)",
                    300,
                    0.9,
                    Watch.THROUGHOUT),
            new Trial(
                    "mixture(weibull(shape=1, scale=40), weibull(shape=3, scale=1000), p=0.05)",
                    400,
                    0.6,
                    Watch.THROUGHOUT));

    private static final List<Rollout> FLEETS = List.of(
            new Rollout("weibull(shape=2, scale=84)", 45),
            new Rollout("weibull(shape=2, scale=84)", 225),
            new Rollout("weibull(shape=0.7, scale=900)", 100),
            new Rollout("lognormal(meanlog=4.2, sdlog=0.9)", 100),
            new Rollout("limited(weibull(shape=1.5, scale=8), p=0.04)", 150),
            new Rollout("mixture(weibull(shape=1.5, scale=8), weibull(shape=1.5, scale=600), p=0.04)", 150),
            new Rollout("mixture(weibull(shape=1, scale=3), weibull(shape=3, scale=70), p=0.02)", 200),
            new Rollout("competing(weibull(shape=0.6, scale=9000), weibull(shape=4, scale=55))", 150));

    private CalibrationBench() {}

    static void report() {
        TRIALS.stream().filter(trial -> trial.toString().matches(ONLY)).forEach(CalibrationBench::answers);
        FLEETS.stream().filter(fleet -> fleet.toString().matches(ONLY)).forEach(CalibrationBench::forecasts);
    }

    private static Analyst analyst(Source rows, List<Question> questions) {
        return new Analyst(
                rows, List.of(), FitSettings.defaults().withQuestions(questions), Workers.inline(), step -> {});
    }

    private static void answers(Trial trial) {
        Model truth = Model.parse(trial.truth);
        Distribution life = truth.distribution();
        List<Question> questions =
                Arrays.stream(SHARES).mapToObj(Question::life).toList();
        List<List<List<Answer>>> results = IntStream.range(0, SETS)
                .parallel()
                .mapToObj(set -> {
                    Analyst analyst = analyst(draw(trial, life, random(trial, set)), questions);
                    return Stream.of(Catalogue.defaults(), List.of(truth.released()))
                            .map(models ->
                                    analyst.conclude(analyst.analyse(models)).answers())
                            .toList();
                })
                .toList();
        StringBuilder line = new StringBuilder(trial.toString());
        for (int q = 0; q < SHARES.length; q++) {
            int column = q;
            List<Answer> ours =
                    results.stream().map(each -> each.get(0).get(column)).toList();
            List<Answer> own =
                    results.stream().map(each -> each.get(1).get(column)).toList();
            double wanted = life.quantile(SHARES[q]);
            ToDoubleFunction<Answer> width = answer -> Math.log(answer.upper() / answer.lower());
            line.append(String.format(
                    Locale.ROOT,
                    "%n  B%-3.0f covers %3.0f%%",
                    100 * SHARES[q],
                    percent(ours, answer -> answer.lower() <= wanted && wanted <= answer.upper())));
            if (SHARES[q] * trial.units >= 3 && SHARES[q] <= trial.share) {
                line.append(String.format(Locale.ROOT, ", width %.2f", median(ours, width) / median(own, width)));
            } else if (SHARES[q] > trial.share) {
                line.append(String.format(
                        Locale.ROOT,
                        ", lower bound %.2f of the last age",
                        median(ours, Answer::lower) / life.quantile(trial.share)));
            }
        }
        System.out.println(line);
    }

    private static SplittableRandom random(Object truth, int set) {
        return new SplittableRandom(new SplittableRandom(SEED).nextLong()
                + 1_000_003L * truth.toString().hashCode()
                + set);
    }

    private static Source draw(Trial trial, Distribution truth, SplittableRandom random) {
        double last = truth.quantile(trial.share);
        BlockBuilder rows = new BlockBuilder(0);
        int survivors = 0;
        for (int unit = 0; unit < trial.units; unit++) {
            double life = truth.quantile(random.nextDouble(Double.MIN_NORMAL, 1));
            double end = trial.watch == Watch.STAGGERED ? last * (1 - random.nextDouble()) : last;
            if (life > end && end == last) {
                survivors++;
            } else if (trial.watch == Watch.INSPECTED) {
                double gap = last / 8;
                rows.add(gap * Math.floor(life / gap), gap * (Math.floor(life / gap) + 1), 0, 1, NO_COVARIATES);
            } else {
                rows.add(Math.min(life, end), life <= end);
            }
        }
        if (survivors > 0) {
            rows.add(last, Double.POSITIVE_INFINITY, 0, survivors, NO_COVARIATES);
        }
        return Source.of(rows.finish());
    }

    /** What was forecast beside what the truth expects and what then happened. */
    private record Score(double expected, double[] interval, double truth, int happened) {
        boolean covers() {
            return interval[0] <= happened && happened <= interval[1];
        }

        double width() {
            return Math.log((interval[1] + 1) / (interval[0] + 1));
        }

        boolean wild() {
            return !(expected < 3 * truth && expected > truth / 3);
        }
    }

    private static void forecasts(Rollout fleet) {
        List<List<Score>> results = IntStream.range(0, SETS)
                .parallel()
                .mapToObj(set -> scores(fleet, random(fleet, set)))
                .toList();
        List<Score> ours = results.stream().map(each -> each.get(0)).toList();
        List<Score> own = results.stream().map(each -> each.get(1)).toList();
        System.out.printf(
                Locale.ROOT,
                "%s%n  covers %3.0f%%, width %.2f, off threefold %.1f%% (its own family %.1f%%)%n",
                fleet,
                percent(ours, Score::covers),
                median(ours, Score::width) / median(own, Score::width),
                percent(ours, Score::wild),
                percent(own, Score::wild));
    }

    /** By the default models, and then by the truth's family. */
    private static List<Score> scores(Rollout fleet, SplittableRandom random) {
        Model truth = Model.parse(fleet.truth);
        Distribution life = truth.distribution();
        BlockBuilder rows = new BlockBuilder(0);
        double[] running = new double[MONTHS + 1];
        double expected = 0;
        int happened = 0;
        for (int age = 1; age <= MONTHS; age++) {
            for (int unit = 0; unit < fleet.cohort; unit++) {
                double share = random.nextDouble(Double.MIN_NORMAL, 1);
                if (share <= life.cdf(age)) {
                    rows.add(life.quantile(share), true);
                } else {
                    running[age]++;
                    happened += share <= life.cdf(age + HORIZON) ? 1 : 0;
                }
            }
            rows.add(age, Double.POSITIVE_INFINITY, 0, running[age], NO_COVARIATES);
            expected += running[age] * (1 - life.survival(age + HORIZON) / life.survival(age));
        }
        Analyst analyst = analyst(Source.of(rows.finish()), List.of());
        List<Score> scores = new ArrayList<>();
        for (List<Model> models : List.of(Catalogue.defaults(), List.of(truth.released()))) {
            Projection projection = project(analyst.analyse(models), running);
            scores.add(new Score(projection.expected(0), projection.whole().interval(0.95), expected, happened));
        }
        return scores;
    }

    private static Projection project(Analysis analysis, double[] running) {
        List<Candidate> candidates = Candidate.weigh(
                analysis.fits().stream().map(Fit::estimate).toList(),
                analysis.summary().failures(),
                true);
        if (candidates.isEmpty()) {
            return Projection.none(1);
        }
        Forecaster forecaster = new Forecaster(
                candidates.stream().map(Candidate::estimate).toList(),
                candidates.stream().mapToDouble(Candidate::weight).toArray(),
                HORIZON);
        Fleet units = new Fleet(forecaster);
        IntStream.rangeClosed(1, MONTHS)
                .forEach(age -> units.add(forecaster, new RunningUnit(age, NO_COVARIATES), running[age]));
        return Projection.of(forecaster, units, analysis.summary().points(), new double[] {HORIZON}, 1);
    }

    private static <T> double percent(List<T> all, Predicate<T> holds) {
        return 100.0 * all.stream().filter(holds).count() / all.size();
    }

    private static <T> double median(List<T> all, ToDoubleFunction<T> value) {
        return all.stream().mapToDouble(value).sorted().toArray()[all.size() / 2];
    }
}
