package org.lifefit.jobs.input.table;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.lifefit.jobs.input.cell.Labels;

/** A frame, and the name of a file in it. */
record NamedFrame(String name, Dataset<Row> frame) {
    List<String> columns() {
        return List.of(frame.columns());
    }

    Optional<StructField> field(String column) {
        int index = Labels.indexOf(columns(), column);
        return index < 0 ? Optional.empty() : Optional.of(frame.schema().fields()[index]);
    }
}
