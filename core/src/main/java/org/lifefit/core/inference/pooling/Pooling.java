package org.lifefit.core.inference.pooling;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.pipeline.Estimates;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.inference.Candidate;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.WaldFits;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

/** Fits models to groups that share their parameters, but for a normal shift in log life. */
public final class Pooling {
    /** The error of quadrature in each group's log-likelihood. */
    private static final double NOISE = 1e-6;

    /** Squared standard errors. A search of the thinned points that stops further from a maximum is not taken on. */
    private static final double NEAR = 1;

    /** With fewer groups, a normal error in the spread is a poor guide to the real one. */
    private static final int FEW_GROUPS = 8;

    private static final String NO_MAXIMUM =
            "No maximum of the pooled likelihood was found: it could not be computed, or did not settle.";

    private final Fitter together;
    private final PoolMembers members;
    private final List<Effect> design;
    private final FitSettings settings;
    private final Workers workers;
    private final Consumer<String> progress;
    private int passes;

    /** The source holds the rows of all the members. */
    public Pooling(
            Source source,
            PoolMembers members,
            List<Effect> design,
            FitSettings settings,
            Workers workers,
            Consumer<String> progress) {
        check(settings);
        this.together = new Fitter(source, design, workers).onProgress(progress);
        this.members = members;
        this.design = design;
        this.settings = settings;
        this.workers = workers;
        this.progress = progress;
    }

    /** Refuses settings that do not apply to pooled groups. */
    public static void check(FitSettings settings) {
        if (settings.method() != Method.MLE) {
            throw new BadInputException(
                    "Pooling needs the method mle, not " + settings.method().key() + ".");
        }
        if (settings.interval() != IntervalMethod.WALD) {
            throw new BadInputException("Pooled groups have wald intervals, not "
                    + settings.interval().key() + " ones.");
        }
        if (settings.pValues() || settings.gof()) {
            throw new BadInputException(
                    "Goodness-of-fit statistics and their p-values do not apply to pooled groups. Fit the groups apart for those.");
        }
    }

    /** One model's trouble shows in its status, and does not stop the others. */
    public Pool fit(List<Model> models) {
        if (together.summary().rightTruncated()) {
            throw new BadInputException(
                    "Right-truncated groups cannot be pooled: those with no failure yet are missing from the data, so the rest would seem shorter-lived. Fit them apart, or with the group as a covariate.");
        }
        Map<Model, String> refused = new HashMap<>();
        models.forEach(model -> Rescaling.objection(model, design).ifPresent(reason -> refused.put(model, reason)));

        List<Estimate> starts = new ArrayList<>();
        for (Estimate start : together.fit(
                models.stream()
                        .distinct()
                        .filter(model -> !refused.containsKey(model))
                        .toList(),
                Method.MLE)) {
            if (start.status() == Status.FAILED) {
                refused.put(start.model(), String.join(" ", start.warnings()));
            } else {
                starts.add(start);
            }
        }
        double[] census = members.sum(2, member -> new double[] {1, member.approximate() ? 1 : 0});
        Map<Model, SharedFit> shared = starts.isEmpty() ? Map.of() : search(starts, NOISE * census[0]);
        List<Estimate> estimates = models.stream()
                .map(model -> Optional.ofNullable(shared.get(model))
                        .map(SharedFit::typical)
                        .orElseGet(() -> Estimates.failed(
                                new Parameterisation(model, design, 0),
                                Method.MLE,
                                passes,
                                refused.getOrDefault(model, NO_MAXIMUM))))
                .toList();
        List<String> notes = notes((long) census[0], (long) census[1]);
        List<Candidate> candidates = weigh(estimates, notes);
        return new Pool(
                settings,
                WaldFits.ranked(estimates, together.summary(), design, settings),
                shared,
                candidates,
                List.copyOf(notes));
    }

    /** From each fit to all rows together: first on the groups' thinned points, and then on the real ones. */
    private Map<Model, SharedFit> search(List<Estimate> starts, double noise) {
        Problem problem =
                Problem.of(together.summary().points(), Method.MLE, Effect.factors(design), workers.kernels());
        Map<Estimate, MarginalSearch> first = new LinkedHashMap<>();
        for (Estimate start : starts) {
            SharedCoordinates coordinates = new SharedCoordinates(
                    new Landscape(problem, start.parameterisation()), Rescaling.of(start.parameterisation()));
            double[] theta = start.status() == Status.CONVERGED
                    ? start.theta()
                    : start.surroundings().inner();
            first.put(start, new MarginalSearch(coordinates, coordinates.start(theta), true, noise));
        }
        run(first.values(), true);
        // On all rows together a flexible model may bend to the spread, and so lead away from the pooled maximum.
        Map<Estimate, MarginalSearch> second = new LinkedHashMap<>();
        first.forEach((start, search) -> {
            if (search.maximum().filter(MarginalVerdict::regular).isEmpty()) {
                second.put(start, new MarginalSearch(search.coordinates, search.coordinates.freshStart(), true, noise));
            }
        });
        run(second.values(), true);
        Map<Estimate, MarginalSearch> exact = new LinkedHashMap<>();
        first.forEach((start, search) -> Stream.of(search, second.getOrDefault(start, search))
                .flatMap(each -> each.best().stream())
                .filter(stop -> stop.gain() < NEAR)
                .min(Comparator.comparingDouble(stop -> stop.at().value()))
                .ifPresent(stop -> exact.put(
                        start, new MarginalSearch(search.coordinates, stop.at().point(), false, noise))));
        run(exact.values(), false);
        Map<Model, SharedFit> shared = new HashMap<>();
        exact.forEach((start, search) -> search.maximum()
                .ifPresent(verdict -> shared.put(start.model(), verdict.fit(start.identifiable(), passes))));
        return shared;
    }

    private void run(Collection<MarginalSearch> searches, boolean coarse) {
        List<MarginalSearch> open = List.copyOf(searches);
        while (!open.isEmpty()) {
            progress.accept("Pass " + ++passes + " over the groups, for " + open.size()
                    + (open.size() == 1 ? " model" : " models"));
            Iterator<double[]> sums = new MarginalPass(
                            open.stream().map(MarginalSearch::stencil).toList(), coarse)
                    .run(members)
                    .iterator();
            open.forEach(search -> search.accept(sums.next()));
            open = open.stream().filter(search -> !search.done()).toList();
        }
    }

    /** A model that leaves its curve open has no Wald bounds, and would take away those of better models. */
    private List<Candidate> weigh(List<Estimate> estimates, List<String> notes) {
        Summary all = together.summary();
        boolean survivors = all.units(Kind.RIGHT) > 0;
        List<Candidate> candidates = Candidate.weigh(estimates, all.failures(), survivors);
        List<Estimate> open = candidates.stream()
                .map(Candidate::estimate)
                .filter(each ->
                        !each.determinacy().curve(each.parameterisation().origin()))
                .toList();
        if (open.isEmpty() || open.contains(candidates.get(0).estimate())) {
            return candidates;
        }
        notes.add("Left out of the answers, since the data leave their curves open and favour another model: "
                + open.stream().map(each -> each.model().toString()).collect(Collectors.joining(", ")) + ".");
        return Candidate.weigh(
                candidates.stream()
                        .map(Candidate::estimate)
                        .filter(each -> !open.contains(each))
                        .toList(),
                all.failures(),
                survivors);
    }

    private static List<String> notes(long groups, long approximate) {
        List<String> notes = new ArrayList<>();
        if (groups < FEW_GROUPS) {
            notes.add(
                    "Fewer than " + FEW_GROUPS + " groups say little about their spread, so the bounds of a group with"
                            + " few failures may be too narrow.");
        }
        if (approximate > 0) {
            notes.add("The fit is approximate: " + approximate + " of the groups are too large for one task, and a"
                    + " weighted sample of their rows stands for them. Their bounds leave out its error.");
        }
        return notes;
    }
}
