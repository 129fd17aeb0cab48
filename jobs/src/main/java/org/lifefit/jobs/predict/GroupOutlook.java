package org.lifefit.jobs.predict;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;

/** One group's forecast and prediction interval. The model and its status are null where it has no usable fit. */
record GroupOutlook(
        List<String> key, @Nullable String model, @Nullable String status, Outlook outlook, double lower, double upper)
        implements GroupOrder.Listed {

    static GroupOutlook of(List<String> key, Headcount count, Risks risks, double level) {
        SavedFit fit = risks.fit(key);
        Outlook outlook = count.outlook(key, risks);
        double[] interval = outlook.interval(level);
        return new GroupOutlook(
                key,
                fit == null ? null : fit.model(),
                fit == null ? null : fit.status(),
                outlook,
                interval[0],
                interval[1]);
    }

    static ResultTable<GroupOutlook> table(List<String> by) {
        List<Field<GroupOutlook>> fields = new ArrayList<>(GroupKeys.fields(by, GroupOutlook::key));
        fields.addAll(List.of(
                Field.text("model", GroupOutlook::model),
                Field.text("status", GroupOutlook::status),
                Field.number("running", group -> group.outlook.running()),
                Field.number("withoutForecast", group -> group.outlook.units(Caveat.WITHOUT_FORECAST)),
                Field.number("extrapolated", group -> group.outlook.units(Caveat.EXTRAPOLATED)),
                Field.number("expected", group -> group.outlook.expected()),
                Field.number("lower", GroupOutlook::lower),
                Field.number("upper", GroupOutlook::upper)));
        return new ResultTable<>(fields);
    }

    @Override
    public GroupOrder place() {
        return new GroupOrder(outlook.forecast().expected(), key);
    }
}
