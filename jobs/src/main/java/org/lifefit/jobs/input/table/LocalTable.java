package org.lifefit.jobs.input.table;

import java.util.List;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.file.DataFile;
import org.lifefit.jobs.input.file.FileCursor;
import org.lifefit.jobs.input.file.FileSplit;

/** One small file, read in this JVM without Spark. */
public record LocalTable(DataFile file) implements InputTable {
    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> columns() {
        return file.columns();
    }

    @Override
    public void require(String column) {}

    @Override
    public boolean typed(String column) {
        return false;
    }

    @Override
    public List<String> sample(String column) {
        return file.sample(column);
    }

    @Override
    public List<String> notes() {
        return file.notes();
    }

    @Override
    public <T> T fold(List<String> columns, TableScan<T> fold) {
        try (RowCursor rows = open(columns)) {
            return fold.scan(rows);
        }
    }

    /** A cursor over the whole file. */
    public RowCursor open(List<String> columns) {
        return new FileCursor(List.of(FileSplit.whole(file)), columns);
    }
}
