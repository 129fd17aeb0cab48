package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.spark.Locations;

/**
 * The data files that a file, folder or glob stands for, in the order of their names.
 *
 * @param folder the folder, if that is what was named
 * @param passedOver the names of files that are not data
 */
record FileListing(List<FileStatus> files, @Nullable Path folder, List<String> passedOver) {
    private static final Pattern DATA = Pattern.compile(
            "(?i).*\\.(csv|tsv|tab|txt|dat|psv|jsonl?|ndjson|xls[xm]?|parquet|parq|pq|orc)(\\.(gz|bz2|xz|zst|zip))?"
                    + "|[^.]*\\d[^.]*(\\.gz)?");
    private static final Pattern HIDDEN = Pattern.compile("(?i)(\\.|~\\$|readme).*|_[^=]*");

    static FileListing of(String location, Configuration settings) {
        Path path = Locations.path(location);
        try {
            FileSystem system = RawFiles.system(path, settings);
            boolean literal = system.exists(path);
            FileStatus[] matches = literal ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
            if (matches == null || matches.length == 0) {
                throw new BadInputException(
                        matches == null ? location + " does not exist." : "No file matches " + location + ".");
            }
            if (literal && !matches[0].isDirectory()) {
                return new FileListing(List.of(matches), null, List.of());
            }
            List<FileStatus> found = new ArrayList<>();
            gather(system, literal ? system.listStatus(path) : matches, found);
            return sifted(location, found, literal ? system.makeQualified(path) : null);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + location + ": " + e.getMessage(), e);
        }
    }

    private static void gather(FileSystem system, FileStatus[] entries, List<FileStatus> found) throws IOException {
        Arrays.sort(entries);
        for (FileStatus entry : entries) {
            if (HIDDEN.matcher(entry.getPath().getName()).matches()) {
                continue;
            }
            if (entry.isDirectory()) {
                gather(system, system.listStatus(entry.getPath()), found);
            } else {
                found.add(entry);
            }
        }
    }

    private static FileListing sifted(String location, List<FileStatus> found, @Nullable Path folder) {
        Predicate<FileStatus> named =
                file -> DATA.matcher(file.getPath().getName()).matches();
        Predicate<FileStatus> data = folder != null && found.stream().anyMatch(named) ? named : file -> true;
        List<FileStatus> files =
                found.stream().filter(data).filter(file -> file.getLen() > 0).toList();
        if (files.isEmpty()) {
            throw new BadInputException(location + " is empty: it holds no data files.");
        }
        List<String> others = found.stream()
                .filter(data.negate())
                .map(file -> file.getPath().getName())
                .toList();
        return new FileListing(files, folder, others);
    }

    /** A path as the user would write it. */
    static String shown(Path path) {
        return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
    }

    List<String> notes() {
        return passedOver.isEmpty()
                ? List.of()
                : List.of("Passed over files that are not named like data: " + Labels.listed(passedOver) + ".");
    }
}
