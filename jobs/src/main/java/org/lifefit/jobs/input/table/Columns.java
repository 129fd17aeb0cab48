package org.lifefit.jobs.input.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;

/** Matches columns by name, across the files of one table and in Spark. */
public final class Columns {
    private Columns() {}

    /** Every name, once, as the first file to have it spells it. */
    static List<String> union(Stream<List<String>> files) {
        Map<String, String> names = new LinkedHashMap<>();
        files.distinct().flatMap(List::stream).forEach(name -> names.putIfAbsent(Labels.key(name), name));
        return List.copyOf(names.values());
    }

    static void require(String file, List<String> columns, String column) {
        if (Labels.indexOf(columns, column) < 0) {
            throw new BadInputException(file + " has no column " + Labels.quoted(column) + ", which other files have."
                    + " Its columns are " + Labels.listed(columns) + ".");
        }
    }

    /** The column of exactly this name, whatever dots it holds. */
    public static Column exact(String name) {
        return functions.col(quoted(name));
    }

    static String quoted(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    /** A schema in which every column is text. */
    static StructType asText(List<String> columns) {
        return DataTypes.createStructType(columns.stream()
                .map(name -> DataTypes.createStructField(name, DataTypes.StringType, true))
                .toList());
    }
}
