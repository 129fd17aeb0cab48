package org.lifefit.jobs.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.jobs.input.Tally;

/**
 * What the driver knows of a finished fit.
 *
 * @param groups those with most failures, up to the request's limit; one with no key where the rows are not grouped
 * @param failedGroups how many of all the groups have no fit
 * @param whole the analysis of all rows, where they are not grouped and have no modes
 * @param pool what the groups share, where they are pooled
 */
public record FitResult(
        FitRequest request,
        Tally tally,
        boolean spark,
        boolean simd,
        List<GroupFit> groups,
        long groupCount,
        long failedGroups,
        @Nullable Analysis whole,
        @Nullable Pool pool) {

    public List<String> by() {
        return request.by();
    }

    /** Whether no model could be fitted to any group. */
    public boolean allFailed() {
        return failedGroups == groupCount;
    }

    /** Whether some groups are not listed. */
    public boolean truncated() {
        return groups.size() < groupCount;
    }

    List<String> notes() {
        return groups.stream()
                .flatMap(group -> group.notes().stream())
                .distinct()
                .toList();
    }
}
