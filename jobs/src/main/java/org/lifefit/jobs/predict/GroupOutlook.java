package org.lifefit.jobs.predict;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.GroupOrder;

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

    static StructType schema(List<String> by) {
        StructType schema = GroupKeys.schema(by).add("model", StringType).add("status", StringType);
        for (String column : List.of("running", "withoutForecast", "extrapolated", "expected", "lower", "upper")) {
            schema = schema.add(column, DoubleType);
        }
        return schema;
    }

    List<@Nullable Object> cells() {
        List<@Nullable Object> cells = new ArrayList<>(key);
        cells.add(model);
        cells.add(status);
        DoubleStream.of(
                        outlook.running(),
                        outlook.units(Caveat.WITHOUT_FORECAST),
                        outlook.units(Caveat.EXTRAPOLATED),
                        outlook.expected(),
                        lower,
                        upper)
                .forEach(number -> cells.add(Double.isNaN(number) ? null : number));
        return cells;
    }

    @Override
    public GroupOrder place() {
        return new GroupOrder(outlook.forecast().expected(), key);
    }
}
