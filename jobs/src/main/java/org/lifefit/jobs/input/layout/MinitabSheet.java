package org.lifefit.jobs.input.layout;

import java.util.Optional;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.cell.Labels;

/**
 * Minitab's arbitrary censoring: Start, End and Frequency, with * for an open end. Dates, and the stretches in which a unit was
 * watched, go by the same names, so the user must say that these are intervals.
 */
final class MinitabSheet implements ColumnLayout {
    private static final String FREQUENCY = "freq(?:uency)?";

    @Override
    public Optional<String> apply(RoleDraft draft) {
        boolean intervals = Labels.key(draft.roles.getOrDefault(ColumnRole.LOWER, ""))
                        .equals("start")
                && Labels.key(draft.roles.getOrDefault(ColumnRole.UPPER, "")).equals("end");
        if (!intervals) {
            return Optional.empty();
        }
        draft.find(FREQUENCY).ifPresent(column -> draft.offer(ColumnRole.COUNT, column));
        return Optional.of("Minitab's start and end");
    }
}
