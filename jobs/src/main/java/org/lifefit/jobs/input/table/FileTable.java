package org.lifefit.jobs.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.file.DataFile;
import org.lifefit.jobs.input.file.FileCursor;
import org.lifefit.jobs.input.file.FileSplit;
import org.lifefit.jobs.spark.Cores;
import org.lifefit.jobs.spark.JavaSerialized;

/** Text, JSON Lines and workbooks on Spark. Tasks run the readers that the local path runs. */
record FileTable(
        SparkSession session,
        String name,
        List<DataFile> files,
        List<String> columns,
        List<String> notes,
        List<List<FileSplit>> shares,
        @Nullable SqlFilter condition)
        implements SparkTable {
    private static final long SMALLEST_SHARE = 4 << 20;
    private static final int NOTES_SHOWN = 5;

    /** The rows of the files that meet the request's condition, if it has one. */
    static FileTable of(SparkSession session, TableRequest request, List<DataFile> files, List<String> listingNotes) {
        List<String> columns = Columns.union(files.stream().map(DataFile::columns));
        Stream<String> fileNotes = files.stream().flatMap(file -> file.notes().stream());
        List<String> notes = Stream.concat(listingNotes.stream(), fileNotes.limit(NOTES_SHOWN))
                .toList();
        FileTable all = new FileTable(session, request.location(), files, columns, notes, shares(session, files), null);
        String where = request.where();
        return where == null
                ? all
                : new FileTable(
                        session, all.name, files, columns, notes, all.shares, new SqlFilter(all, where, request));
    }

    /** Cuts large files and bundles small ones, in order, into one share for each task. */
    private static List<List<FileSplit>> shares(SparkSession session, List<DataFile> files) {
        long even = files.stream().mapToLong(DataFile::size).sum() / Cores.of(session.sparkContext()) + 1;
        long bytes = Math.min(session.sessionState().conf().filesMaxPartitionBytes(), Math.max(SMALLEST_SHARE, even));
        List<List<FileSplit>> shares = new ArrayList<>();
        long filled = bytes;
        for (DataFile file : files) {
            for (FileSplit split : file.splits(bytes)) {
                if (filled >= bytes) {
                    shares.add(new ArrayList<>());
                    filled = 0;
                }
                shares.get(shares.size() - 1).add(split);
                filled += split.bytes();
            }
        }
        return shares;
    }

    @Override
    public JavaRDD<RowCursor> rows(List<String> wanted, boolean located) {
        List<String> chosen = List.copyOf(wanted);
        JavaRDD<FileCursor> rows = JavaSparkContext.fromSparkContext(session.sparkContext())
                .parallelize(shares.stream().map(JavaSerialized::new).toList(), shares.size())
                .map(share -> {
                    FileCursor cursor = new FileCursor(share.get(), chosen);
                    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> cursor.close());
                    return cursor;
                });
        return condition == null ? rows.map(cursor -> cursor) : condition.filter(rows);
    }

    @Override
    public StructType schema() {
        return Columns.asText(columns);
    }

    @Override
    public void require(String column) {
        files.forEach(file -> Columns.require(file.name(), file.columns(), column));
    }

    @Override
    public List<String> sample(String column) {
        return files.stream()
                .limit(10)
                .flatMap(file -> file.sample(column).stream())
                .toList();
    }
}
