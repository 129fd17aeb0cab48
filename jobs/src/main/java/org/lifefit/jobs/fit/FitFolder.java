package org.lifefit.jobs.fit;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.spark.JavaSerialized;

/** Writes a fit's tables and its JSON. */
final class FitFolder {
    private FitFolder() {}

    static void write(
            OutputFolder folder, SparkSession session, FitResult result, JavaRDD<JavaSerialized<GroupFit>> groups) {
        FitSettings settings = result.request().settings();
        for (FitTable table : FitTable.values()) {
            if ((table == FitTable.ANSWERS && settings.questions().isEmpty())
                    || (table == FitTable.PROFILES && !settings.curves())) {
                continue;
            }
            TableFiles files = new TableFiles(folder, table.fileName(), table.schema(result.by()));
            JavaRDD<List<@Nullable Object>> rows =
                    groups.flatMap(group -> table.rows(group.get()).iterator());
            files.parquet(session, rows, result.groupCount());
            if (table == FitTable.ESTIMATES) {
                continue;
            }
            if (result.truncated()) {
                files.csv(rows);
            } else {
                files.csv(result.groups().stream().flatMap(table::rows));
            }
        }
        folder.write("fit.json", Json.text(FitJson.of(result)));
    }
}
