package org.lifefit.jobs.predict;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;

/**
 * One group's row of the results. The model and its status are null where it has no usable fit.
 *
 * @param modes the part of each mode of failure; none where the failures are not divided so
 * @param scale what its units' own chances are multiplied by, to add up to the failures expected
 */
public record GroupOutlook(
        List<String> key,
        @Nullable String model,
        @Nullable String status,
        double running,
        double withoutForecast,
        double extrapolated,
        Outlook.Figures figures,
        List<Outlook.Figures> modes,
        double scale)
        implements GroupOrder.Listed {
    static GroupOutlook of(List<String> key, @Nullable Choice choice, Outlook outlook, double level) {
        Outlook.Figures figures = outlook.whole(level);
        double scale = choice == null || (choice.fits().size() == 1 && !choice.pooled())
                ? 1
                : figures.expected() / outlook.projection().chances();
        return new GroupOutlook(
                key,
                choice == null ? null : choice.name(),
                choice == null ? null : choice.status().key(),
                outlook.running(),
                outlook.units(Caveat.WITHOUT_FORECAST),
                outlook.units(Caveat.EXTRAPOLATED),
                figures,
                outlook.modes(level),
                Double.isFinite(scale) ? scale : 1);
    }

    public static ResultTable<GroupOutlook> table(List<String> by) {
        List<Field<GroupOutlook>> fields = new ArrayList<>(GroupKeys.fields(by, GroupOutlook::key));
        fields.addAll(List.of(
                Field.text("model", GroupOutlook::model),
                Field.text("status", GroupOutlook::status),
                Field.number("running", GroupOutlook::running),
                Field.number("withoutForecast", GroupOutlook::withoutForecast),
                Field.number("extrapolated", GroupOutlook::extrapolated),
                Field.number("expected", group -> group.figures.expected()),
                Field.number("lower", group -> group.figures.lower()),
                Field.number("upper", group -> group.figures.upper())));
        return new ResultTable<>(fields);
    }

    @Override
    public GroupOrder place() {
        return new GroupOrder(Double.isNaN(figures.expected()) ? 0 : figures.expected(), key);
    }
}
