package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.inference.bounds.Wald;
import org.lifefit.core.inference.checks.Adequacy;
import org.lifefit.core.inference.checks.Coarseness;
import org.lifefit.core.inference.checks.OddRows;
import org.lifefit.core.inference.effects.Accelerations;
import org.lifefit.core.inference.effects.Explanation;
import org.lifefit.core.inference.effects.TermTest;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.resampling.Bootstrap;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;

/** The steps of one {@link Analysis}, and of the {@link Conclusion} that follows from it. */
public final class Analyst {
    /** The best fits whose terms are tested. Each test is a fit, so on more rows than a summary holds only one is. */
    private static final int EXPLAINED = 3;

    private final Map<Model, Bootstrap> bootstraps = new HashMap<>();
    private final FitSettings settings;
    private final Workers workers;
    private final Consumer<String> progress;
    private final Fitter fitter;
    private final Summary summary;
    private final List<Effect> design;
    /** All rows; in this JVM if the summary holds them all, which saves passes. */
    private final Source rows;

    public Analyst(
            Source source, List<Effect> design, FitSettings settings, Workers workers, Consumer<String> progress) {
        this.design = design;
        Conditions.check(design, settings.covariateValues());
        this.settings = settings;
        this.workers = workers;
        this.progress = progress;
        fitter = new Fitter(source, design, workers).onProgress(progress).withWeibayes();
        summary = fitter.summary();

        rows = Goodness.heldWhole(summary) ? Source.of(summary.blocks()) : source;
    }

    public Analysis analyse(List<Model> models) {
        refuseLargeBootstraps();
        List<Estimate> all = fitter.fit(NestedTest.withInnerModels(models, settings.method()), settings.method());
        List<Estimate> estimates = all.subList(0, models.size());
        List<Estimate> usable = estimates.stream().filter(Estimate::usable).toList();
        Conditions conditions = Conditions.of(summary, design, settings.covariateValues(), usable);
        Ranking ranking = new Ranking(estimates, summary.units());
        Goodness goodness = new Goodness(rows, summary, settings);
        if (settings.gof() || settings.pValues()) {
            progress.accept("Measuring goodness of fit");
        }
        goodness.measure(usable, workers);
        bootstrap(usable, conditions);
        List<Fit> fits = new ArrayList<>();
        for (int m = 0; m < estimates.size(); m++) {
            Estimate estimate = estimates.get(m);
            Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
            Arrays.stream(Statistic.values()).forEach(statistic -> statistics.put(statistic, Double.NaN));
            statistics.putAll(ranking.criteria(m));
            statistics.putAll(goodness.of(estimate));
            boolean open = RightTruncation.leavesScaleOpen(estimate, fitter, settings.level(), conditions.covariates());
            FitSettings own = open && settings.interval() == IntervalMethod.WALD
                    ? settings.withInterval(IntervalMethod.PROFILE)
                    : settings;
            boolean profiling = own.interval() == IntervalMethod.PROFILE;
            if (profiling && estimate.usable()) {
                progress.accept("Profiling " + estimate.model());
            }
            BoundedResults bounded = BoundedResults.of(
                    estimate,
                    fitter,
                    bootstraps.get(estimate.model()),
                    own,
                    conditions,
                    settings.curves() && (profiling || ranking.rank(m) == 1));
            fits.add(new Fit(
                    estimate,
                    ranking.rank(m),
                    own.interval(),
                    bounded.parameters(),
                    Wald.naturalCovariance(estimate),
                    Collections.unmodifiableMap(statistics),
                    NestedTest.of(estimate, all).orElse(null),
                    bounded.answers(),
                    conditions.covariates(),
                    bounded.profiles(),
                    Stream.of(
                                    open ? List.of(RightTruncation.OPEN_SCALE) : List.<String>of(),
                                    estimate.warnings(),
                                    bounded.warnings())
                            .flatMap(List::stream)
                            .toList(),
                    conditions.reach()));
        }
        Empirical empirical =
                settings.curves() && summary.failures() > 0 && !summary.rightTruncated() ? goodness.empirical() : null;
        return new Analysis(settings, summary, List.copyOf(fits), empirical, goodness.notes());
    }

    /**
     * Tests the terms of the best fits of an analysis that this analyst made.
     *
     * @param accelerated whether the covariates' values are a use condition, with which to compare those in the data
     */
    public Map<Model, Explanation> explain(Analysis analysis, boolean accelerated) {
        if (design.isEmpty()) {
            return Map.of();
        }
        progress.accept("Testing the effects");
        List<Fit> best = analysis.ranked().stream()
                .filter(fit -> fit.rank() > 0)
                .limit(summary.lossless() ? EXPLAINED : 1)
                .toList();

        Map<Model, Explanation> explanations = new HashMap<>();
        for (Fit fit : best) {
            Model model = fit.estimate().model();
            explanations.put(
                    model,
                    new Explanation(
                            TermTest.of(fitter, fit.estimate()),
                            accelerated
                                    ? new Accelerations(fit, settings).of(fitter, bootstraps.get(model))
                                    : List.of()));
        }
        return explanations;
    }

    /** For an analysis of at least one model that this analyst made. */
    public Conclusion conclude(Analysis analysis) {
        progress.accept("Averaging over the models");
        List<Estimate> estimates = analysis.fits().stream().map(Fit::estimate).toList();
        Fit any = analysis.fits().get(0);
        Conclusion averaged = average(fitter, estimates, any);
        List<Estimate> usable = estimates.stream()
                .filter(Estimate::usable)
                .sorted(Comparator.comparingDouble(estimate -> -averaged.weight(estimate.model())))
                .toList();
        if (usable.isEmpty() || summary.failures() == 0) {
            return averaged;
        }
        return summary.rightTruncated()
                ? RightTruncation.qualified(averaged, analysis)
                : checked(averaged, usable, any);
    }

    /** The likelihood about one of its usable maximum-likelihood estimates. */
    public LikelihoodSurface surface(Estimate estimate) {
        return fitter.surface(estimate).centred();
    }

    /** The estimates are the fitter's, whose rows may be fewer than all. */
    private Conclusion average(Fitter fitted, List<Estimate> estimates, Fit any) {
        Summary data = fitted.summary();
        List<Candidate> candidates = Candidate.weigh(estimates, data.failures(), data.units(Kind.RIGHT) > 0);
        Averaging averaging = new Averaging(candidates, settings, any);
        return settings.method() == Method.MLE ? averaging.byProfiles(fitted) : averaging.byCovariances();
    }

    /** Takes the usable estimates, heaviest first. It makes no pass over the rows. */
    private Conclusion checked(Conclusion averaged, List<Estimate> usable, Fit any) {
        progress.accept("Checking the answer against the data");
        List<Observation> points = Observation.gather(Source.of(summary.blocks()));
        Coarseness rounding = Coarseness.of(points);
        // Coarse ages make heaps that are not odd, and must be mended first. A stage is no unit to leave out.
        List<String> warnings = new ArrayList<>(rounding.warning()
                .map(List::of)
                .orElseGet(() -> summary.staged()
                        ? List.of()
                        : new OddRows(points, summary, usable, workers, (rest, refits) -> average(rest, refits, any))
                                .warnings(averaged.answers())));
        warnings.addAll(averaged.warnings());
        Adequacy check = new Adequacy(points, summary, rounding);
        Boolean adequate = check.of(usable);
        Estimate heaviest = usable.get(0);
        Distribution life =
                heaviest.distributionAt(heaviest.theta(), Conditions.values(heaviest, any.covariateValues()));
        return new Conclusion(
                averaged.weights(),
                averaged.answers(),
                averaged.covariateValues(),
                List.copyOf(warnings),
                adequate,
                Boolean.FALSE.equals(adequate)
                        ? check.misfit(
                                heaviest,
                                life,
                                averaged.answers().stream()
                                        .map(Answer::question)
                                        .toList(),
                                settings.level())
                        : null);
    }

    private void refuseLargeBootstraps() {
        boolean manyRows = !Goodness.heldWhole(summary) && summary.rows() > Analysis.AUTOMATIC_ROWS;
        if (settings.interval() == IntervalMethod.BOOTSTRAP && (manyRows || summary.units() > Integer.MAX_VALUE)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "Bootstrap intervals take at most %,d rows and %,d units. Choose wald or profile intervals.",
                    Analysis.AUTOMATIC_ROWS,
                    Integer.MAX_VALUE));
        }
        if (settings.pValues() && (manyRows || summary.units() > Analysis.AUTOMATIC_ROWS)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "Bootstrap p-values take at most %,d units, and these data have %,.0f.",
                    Analysis.AUTOMATIC_ROWS,
                    summary.units()));
        }
    }

    private void bootstrap(List<Estimate> usable, Conditions conditions) {
        List<Estimate> refitted = usable.stream()
                .filter(estimate -> estimate.theta().length > 0 && summary.failures() > 0)
                .toList();
        if (settings.interval() == IntervalMethod.BOOTSTRAP && !refitted.isEmpty()) {
            progress.accept("Refitting " + settings.replicates() + " bootstrap replicates");
            List<Bootstrap> results = Bootstrap.run(
                    Observation.gather(rows),
                    refitted,
                    BoundedResults.measure(settings.questions(), conditions.covariates()),
                    settings.replicates(),
                    settings.seed(),
                    workers);
            IntStream.range(0, results.size())
                    .forEach(m -> bootstraps.put(refitted.get(m).model(), results.get(m)));
        }
    }
}
