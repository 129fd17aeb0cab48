package org.lifefit.jobs.fit;

import java.util.stream.Stream;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.Items;

/** Writes a fit's tables and its JSON. */
record FitFolder(OutputFolder folder, FitResult result, Items<GroupFit> fits) {
    void write() {
        FitSettings settings = result.request().settings();
        for (FitTable table : FitTable.values()) {
            boolean empty = (table == FitTable.ANSWERS && settings.questions().isEmpty())
                    || (table == FitTable.PROFILES && !settings.curves());
            if (!empty) {
                write(table.fileName(), table.table(result.by()), table::rows, table != FitTable.ESTIMATES);
            }
        }
        if (!result.request().modes().isEmpty()) {
            writeWhole(ModeTables.SHARES, ModeTables.shares(result.by()), GroupFit::parts, true);
            writeWhole(ModeTables.DESIGNED_OUT, ModeTables.designedOut(result.by()), ModeTables::designedOutRows, true);
        }
        write(ConclusionTable.NAME, ConclusionTable.table(result.by()), ConclusionTable::rows, true);
        write(SavedSummary.NAME, SavedSummary.table(result.by()), Stream::of, false);
        new EffectFormats(result.request().covariates())
                .sheets(result.request())
                .forEach(this::write);
        Pool pool = result.pool();
        if (pool != null) {
            PoolFormats.COLUMNS.write(folder, PoolFormats.TABLE, PoolFormats.rows(pool));
        }
        folder.write("fit.json", Json.text(FitJson.of(result)));
    }

    private <T> void write(EffectFormats.Sheet<T> sheet) {
        write(sheet.name(), sheet.columns(), sheet.rows(), true);
    }

    /** Where there are modes, each has its own rows. */
    private <T> void write(String name, ResultTable<T> columns, Workers.Task<GroupFit, Stream<T>> rowsOf, boolean csv) {
        if (result.request().modes().isEmpty()) {
            writeWhole(name, columns, rowsOf, csv);
        } else {
            writeWhole(
                    name,
                    ModeTables.tagged(name, columns, result.by()),
                    group -> ModeTables.taggedRows(name, group, rowsOf),
                    csv);
        }
    }

    /** Writes a table as Parquet and, if wanted, as CSV. */
    private <T> void writeWhole(
            String name, ResultTable<T> columns, Workers.Task<GroupFit, Stream<T>> rowsOf, boolean csv) {
        Items<T> rows = fits.flatMap(rowsOf::apply);
        columns.writeParquet(folder, name, rows, result.groupCount());
        if (csv && result.truncated()) {
            columns.writeCsv(folder, name, rows);
        } else if (csv) {
            columns.writeCsv(folder, name, result.groups().stream().flatMap(rowsOf::apply));
        }
    }
}
