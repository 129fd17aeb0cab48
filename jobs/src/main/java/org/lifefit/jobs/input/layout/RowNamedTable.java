package org.lifefit.jobs.input.layout;

import java.util.Optional;
import org.lifefit.jobs.input.file.RowNames;

/** What R's write.table saves, whose first column only names the rows. */
final class RowNamedTable implements ColumnLayout {
    @Override
    public Optional<String> apply(RoleDraft draft) {
        if (draft.spare.indexOf(RowNames.COLUMN) != 0) {
            return Optional.empty();
        }
        draft.passOver(RowNames.COLUMN);
        return Optional.of("R table with row names");
    }
}
