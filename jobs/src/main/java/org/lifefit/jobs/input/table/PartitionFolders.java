package org.lifefit.jobs.input.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/** The columns that folders named {@code column=value} give to the files in them. */
final class PartitionFolders {
    private static final Pattern NAME = Pattern.compile("([^=]+)=(.+)");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.(0|\\d*[1-9]))?");
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** A number of so many characters survives in a double. */
    private static final int LONGEST_NUMBER = 15;

    private PartitionFolders() {}

    /** The cells of a file, or of a folder's files, from the folders below the root. An empty one stands for null. */
    static Map<String, String> cells(Path folder, Path root) {
        if (folder.depth() <= root.depth()) {
            return new LinkedHashMap<>();
        }
        Map<String, String> cells = cells(folder.getParent(), root);
        Matcher parts = NAME.matcher(folder.getName());
        if (parts.matches()) {
            boolean absent = parts.group(2).equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME());
            cells.put(
                    ExternalCatalogUtils.unescapePathName(parts.group(1)),
                    absent ? "" : ExternalCatalogUtils.unescapePathName(parts.group(2)));
        }
        return cells;
    }

    /** Where the run of such folders that ends in this one begins; the folder itself if it is not one. */
    static Path base(Path folder, Path root) {
        return folder.depth() > root.depth() && NAME.matcher(folder.getName()).matches()
                ? base(folder.getParent(), root)
                : folder;
    }

    /** The columns that must stay text, since Spark's guess at a type would change a value: 007 to 7, 1.10 to 1.1, 2d to 2. */
    static Set<String> textual(List<FileStatus> files, Path root) {
        Map<String, Set<String>> values = new HashMap<>();
        files.stream()
                .map(file -> file.getPath().getParent())
                .distinct()
                .forEach(folder -> cells(folder, root)
                        .forEach((column, value) -> values.computeIfAbsent(column, first -> new HashSet<>())
                                .add(value)));
        values.values().forEach(own -> own.remove(""));
        values.values().removeIf(own -> own.stream().allMatch(DAY.asMatchPredicate()) || distinctNumbers(own));
        return values.keySet();
    }

    private static boolean distinctNumbers(Set<String> values) {
        return values.stream()
                        .allMatch(value -> PLAIN_NUMBER.matcher(value).matches() && value.length() <= LONGEST_NUMBER)
                && values.stream()
                                .map(value -> Double.parseDouble(value) + 0.0)
                                .distinct()
                                .count()
                        == values.size();
    }
}
