package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.StoredRow;

/** The table that keeps each group's summary points, from which a forecast profiles the likelihood again. */
final class SavedSummary {
    static final String NAME = "summaries";

    private SavedSummary() {}

    static ResultTable<GroupFit> table(List<String> by) {
        List<Field<GroupFit>> fields = new ArrayList<>(GroupKeys.fields(by, GroupFit::key));
        fields.add(Field.flag("lossless", group -> points(group).lossless()));
        fields.add(Field.flag("fine", group -> points(group).fine()));
        fields.add(Field.numbers("cells", group -> points(group).cells()));
        return new ResultTable<>(fields);
    }

    private static SummaryPoints points(GroupFit group) {
        return Objects.requireNonNull(group.points());
    }

    static SummaryPoints of(StoredRow row, int covariates) {
        return SummaryPoints.of(
                row.numbers("cells"), covariates, row.get("lossless", Boolean.class), row.get("fine", Boolean.class));
    }
}
