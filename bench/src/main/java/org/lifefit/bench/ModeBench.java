package org.lifefit.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.SummaryPoints;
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
import org.lifefit.core.inference.modes.ModeAnalysis;
import org.lifefit.core.inference.modes.ModeResult;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;
import org.lifefit.core.properties.SeriesLife;

/** How often the answers and forecasts of a fit by mode hold the truth. The last mode of each truth is its rarest. */
final class ModeBench {
    private static final int SETS = Integer.getInteger("sets", 50);
    private static final long SEED = Long.getLong("seed", 1);
    private static final String ONLY = System.getProperty("only", ".*");
    private static final double[] NO_COVARIATES = {};

    /** As a share of the age to which the units were watched. */
    private static final double HORIZON = 0.25;

    /** Each mode's own mean life takes many seconds over the default models, so the mean is asked of these. */
    private static final List<Model> FOR_THE_MEAN = Stream.of("exponential", "weibull", "lognormal", "log-logistic")
            .map(Model::parse)
            .toList();

    /** The units are watched until a share has failed: throughout, or at so many inspections. */
    private record ModeTrial(List<String> modes, int units, double share, int inspections) {
        SeriesLife life() {
            return new SeriesLife(
                    modes.stream().map(mode -> Model.parse(mode).distribution()).toList());
        }
    }

    private static final List<ModeTrial> TRIALS = List.of(
            new ModeTrial(List.of("weibull(shape=4, scale=900)", "weibull(shape=0.7, scale=3000)"), 40, 0.75, 0),
            new ModeTrial(List.of("lognormal(meanlog=6.5, sdlog=0.8)", "weibull(shape=3, scale=1600)"), 60, 0.55, 0),
            new ModeTrial(
                    List.of(
                            "weibull(shape=3, scale=1000)",
                            "log-logistic(shape=2, scale=1500)",
                            "exponential(rate=0.0001)"),
                    150,
                    0.6,
                    6));

    private ModeBench() {}

    static void report() {
        TRIALS.stream().filter(trial -> trial.toString().matches(ONLY)).forEach(trial -> {
            Map<String, DoubleSummaryStatistics> scores = new LinkedHashMap<>();
            for (int set = 0; set < SETS; set++) {
                SplittableRandom random = new SplittableRandom(new SplittableRandom(SEED).nextLong()
                        + 1_000_003L * trial.toString().hashCode()
                        + set);
                score(
                        trial,
                        random,
                        (name, value) -> scores.computeIfAbsent(name, first -> new DoubleSummaryStatistics())
                                .accept(value));
            }
            System.out.println(trial);
            scores.forEach((name, score) -> System.out.printf(
                    Locale.ROOT, "  %-28s %5.1f in %d sets%n", name, score.getAverage(), score.getCount()));
        });
    }

    private static void score(ModeTrial trial, SplittableRandom random, ObjDoubleConsumer<String> scores) {
        SeriesLife truth = trial.life();
        int rarest = trial.modes.size() - 1;
        double last = truth.quantile(trial.share);
        BlockBuilder rows = new BlockBuilder(1);
        int running = 0;
        double[] coming = new double[rarest + 1];
        for (int unit = 0; unit < trial.units; unit++) {
            double[] lives = truth.modes().stream()
                    .mapToDouble(mode -> mode.quantile(random.nextDouble(Double.MIN_NORMAL, 1)))
                    .toArray();
            int mode = IntStream.rangeClosed(0, rarest)
                    .boxed()
                    .min(Comparator.comparingDouble(j -> lives[j]))
                    .orElseThrow();
            double life = lives[mode];
            double gap = last / trial.inspections;
            if (life > last) {
                running++;
                coming[mode] += life <= (1 + HORIZON) * last ? 1 : 0;
            } else if (trial.inspections > 0) {
                rows.add(gap * Math.floor(life / gap), gap * (Math.floor(life / gap) + 1), 0, 1, new double[] {mode});
            } else {
                rows.add(life, life, 0, 1, new double[] {mode});
            }
        }
        rows.add(last, Double.POSITIVE_INFINITY, 0, running, new double[1]);
        Source source = Source.of(rows.finish());
        ModeAnalysis analysis =
                analysis(source, trial, Catalogue.defaults(), List.of(Question.life(0.1), Question.life(0.5)));
        scores.accept("failures of the rarest", analysis.results().get(rarest).failures());
        scores.accept("% said not to fit", Boolean.FALSE.equals(analysis.whole().adequate()) ? 100 : 0);
        analysis.whole()
                .answers()
                .forEach(answer -> scores.accept(
                        "% " + answer.question().label(),
                        covers(answer, truth.quantile(answer.question().at()))));
        scores.accept(
                "% mean life",
                covers(
                        analysis(source, trial, FOR_THE_MEAN, List.of(Question.meanLife()))
                                .whole()
                                .answers()
                                .get(0),
                        truth.meanResidualLife(0)));
        ModeResult rare = analysis.results().get(rarest);
        if (rare.failures() > 0) {
            scores.accept(
                    "% share of the rarest",
                    covers(rare.eventual().lower(), rare.eventual().upper(), truth.shares()[rarest]));
            scores.accept(
                    "% B10 without the first",
                    covers(
                            analysis.results().get(0).without().get(0),
                            new SeriesLife(truth.modes().subList(1, rarest + 1)).quantile(0.1)));
        }
        Projection forecast = forecast(analysis, last, running);
        double[] all = forecast.whole().interval(0.95);
        double[] own = forecast.modes().get(rarest).whole().interval(0.95);
        scores.accept("% forecast", covers(all[0], all[1], Arrays.stream(coming).sum()));
        scores.accept("% forecast of the rarest", covers(own[0], own[1], coming[rarest]));
    }

    private static ModeAnalysis analysis(Source rows, ModeTrial trial, List<Model> models, List<Question> questions) {
        FitSettings settings = FitSettings.defaults().withQuestions(questions);
        return ModeAnalysis.run(
                rows,
                trial.modes,
                models,
                (mode, own) -> new Analyst(own, List.of(), settings, Workers.inline(), step -> {}),
                step -> {});
    }

    private static Projection forecast(ModeAnalysis analysis, double age, int running) {
        List<Candidate> all = new ArrayList<>();
        List<SummaryPoints> data = new ArrayList<>();
        int[][] places = new int[analysis.modes().size()][0];
        for (int j = 0; j < places.length; j++) {
            Analysis own = analysis.modes().get(j).analysis();
            if (own.summary().failures() > 0) {
                int from = all.size();
                all.addAll(Candidate.weigh(
                        own.fits().stream().map(Fit::estimate).toList(),
                        own.summary().failures(),
                        true));
                places[j] = IntStream.range(from, all.size()).toArray();
                data.add(own.summary().points());
            }
        }
        Forecaster forecaster = new Forecaster(
                all.stream().map(Candidate::estimate).toList(),
                all.stream().mapToDouble(Candidate::weight).toArray(),
                places,
                HORIZON * age);
        Fleet fleet = new Fleet(forecaster);
        fleet.add(forecaster, new RunningUnit(age, NO_COVARIATES), running);
        return Projection.ofModes(forecaster, fleet, data, new double[] {HORIZON * age}, 1);
    }

    private static double covers(Answer answer, double truth) {
        return covers(answer.lower(), answer.upper(), truth);
    }

    private static double covers(double lower, double upper, double truth) {
        return lower <= truth && truth <= upper ? 100 : 0;
    }
}
