package org.lifefit.jobs.fit;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.jobs.fit.FitTable.FitRow;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.Boxed;

/** Writes a fit's tables and its JSON. */
final class FitFolder {
    private FitFolder() {}

    static void write(OutputFolder folder, SparkSession session, FitResult result, JavaRDD<Boxed<GroupFit>> groups) {
        FitSettings settings = result.request().settings();
        for (FitTable table : FitTable.values()) {
            if ((table == FitTable.ANSWERS && settings.questions().isEmpty())
                    || (table == FitTable.PROFILES && !settings.curves())) {
                continue;
            }
            ResultTable<FitRow> columns = table.table(result.by());
            JavaRDD<FitRow> rows =
                    groups.flatMap(group -> table.rows(group.get()).iterator());
            columns.writeParquet(folder, table.fileName(), session, rows, result.groupCount());
            if (table == FitTable.ESTIMATES) {
                continue;
            }
            if (result.truncated()) {
                columns.writeCsv(folder, table.fileName(), rows);
            } else {
                columns.writeCsv(
                        folder, table.fileName(), result.groups().stream().flatMap(table::rows));
            }
        }
        folder.write("fit.json", Json.text(FitJson.of(result)));
    }
}
