package org.lifefit.jobs.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Summary;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.effects.Explanation;
import org.lifefit.core.inference.modes.ModeAnalysis;
import org.lifefit.core.inference.modes.ModeFit;
import org.lifefit.core.inference.modes.ModeResult;
import org.lifefit.core.inference.pooling.Borrowing;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.core.inference.pooling.PoolMember;
import org.lifefit.core.model.Model;

/**
 * The fits to one group of rows.
 *
 * @param key the group's value in each {@code --by} column; empty where the rows are not grouped
 * @param longest the longest time observed
 * @param fits in the order of the models
 * @param points the summary of the rows, for as long as it has yet to be saved
 * @param borrowings the error of each usable fit, where the groups are pooled
 * @param explanations the tests and acceleration factors of the best fits, where there are effects
 * @param mode the mode of failure that these fits are of, if they are of one
 * @param modes where failures have modes, the fits of each. This one is then the whole unit, with answers and no fits
 */
public record GroupFit(
        List<String> key,
        long rows,
        double units,
        double failures,
        double longest,
        List<Fit> fits,
        Conclusion conclusion,
        List<String> notes,
        @Nullable SummaryPoints points,
        Map<Model, Borrowing> borrowings,
        Map<Model, Explanation> explanations,
        @Nullable ModeResult mode,
        List<GroupFit> modes)
        implements GroupOrder.Listed {

    static GroupFit pooled(PoolMember member, Pool pool, boolean toSave) {
        Summary summary = member.summary();
        Pool.MemberFits shrunken = pool.shrink(member);
        return new GroupFit(
                member.key(),
                summary.rows(),
                summary.units(),
                summary.failures(),
                summary.max(),
                shrunken.fits(),
                shrunken.conclusion(),
                pool.notes(),
                toSave ? summary.points() : null,
                shrunken.borrowings(),
                Map.of(),
                null,
                List.of());
    }

    static GroupFit of(List<String> key, Analyst analyst, Analysis analysis, FitRequest request) {
        return of(key, analyst, analysis, analyst.conclude(analysis), null, request);
    }

    static GroupFit of(List<String> key, ModeAnalysis all, FitRequest request) {
        List<GroupFit> modes = IntStream.range(0, all.modes().size())
                .mapToObj(j -> {
                    ModeFit mode = all.modes().get(j);
                    return of(
                            key,
                            mode.analyst(),
                            mode.analysis(),
                            mode.conclusion(),
                            all.results().get(j),
                            request);
                })
                .toList();
        return new GroupFit(
                List.copyOf(key),
                modes.get(0).rows,
                modes.get(0).units,
                modes.stream().mapToDouble(GroupFit::failures).sum(),
                modes.stream().mapToDouble(GroupFit::longest).max().orElseThrow(),
                List.of(),
                all.whole(),
                all.notes(),
                null,
                Map.of(),
                Map.of(),
                null,
                modes);
    }

    private static GroupFit of(
            List<String> key,
            Analyst analyst,
            Analysis analysis,
            Conclusion conclusion,
            @Nullable ModeResult mode,
            FitRequest request) {
        Summary summary = analysis.summary();
        return new GroupFit(
                List.copyOf(key),
                summary.rows(),
                summary.units(),
                summary.failures(),
                summary.max(),
                analysis.fits(),
                conclusion,
                analysis.notes(),
                request.saved() ? summary.points() : null,
                Map.of(),
                analyst.explain(analysis, request.accelerated()),
                mode,
                List.of());
    }

    GroupFit withoutPoints() {
        return new GroupFit(
                key,
                rows,
                units,
                failures,
                longest,
                fits,
                conclusion,
                notes,
                null,
                borrowings,
                explanations,
                mode,
                modes.stream().map(GroupFit::withoutPoints).toList());
    }

    /** What holds the fits: each mode, or else this group itself. */
    Stream<GroupFit> parts() {
        return modes.isEmpty() ? Stream.of(this) : modes.stream();
    }

    /** For one of the {@link #modes}. */
    public ModeResult result() {
        return Objects.requireNonNull(mode);
    }

    public Explanation explanation(Fit fit) {
        return explanations.getOrDefault(fit.estimate().model(), Explanation.NONE);
    }

    /** The fits by rank, those without one last. */
    public List<Fit> ranked() {
        return fits.stream()
                .sorted(Comparator.comparingInt(fit -> fit.rank() > 0 ? fit.rank() : Integer.MAX_VALUE))
                .toList();
    }

    boolean allFailed() {
        return parts().flatMap(part -> part.fits.stream())
                .allMatch(fit -> fit.estimate().status() == Status.FAILED);
    }

    @Override
    public GroupOrder place() {
        return new GroupOrder(failures, key);
    }
}
