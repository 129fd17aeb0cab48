package org.lifefit.jobs.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Summary;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.effects.Explanation;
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
        Map<Model, Explanation> explanations)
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
                Map.of());
    }

    static GroupFit of(List<String> key, Analyst analyst, Analysis analysis, FitRequest request) {
        Summary summary = analysis.summary();
        return new GroupFit(
                List.copyOf(key),
                summary.rows(),
                summary.units(),
                summary.failures(),
                summary.max(),
                analysis.fits(),
                analyst.conclude(analysis),
                analysis.notes(),
                request.saved() ? summary.points() : null,
                Map.of(),
                analyst.explain(analysis, request.accelerated()));
    }

    GroupFit withoutPoints() {
        return new GroupFit(
                key, rows, units, failures, longest, fits, conclusion, notes, null, borrowings, explanations);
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
        return fits.stream().allMatch(fit -> fit.estimate().status() == Status.FAILED);
    }

    @Override
    public GroupOrder place() {
        return new GroupOrder(failures, key);
    }
}
