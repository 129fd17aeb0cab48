package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.file.StoredFile;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.spark.Locations;

/**
 * The data files that a file, folder or glob stands for, in the order of their names.
 *
 * @param root the folder that was named, or that holds all that was
 * @param several whether a folder or glob was named
 * @param log the kind of table that the root is, if it is one; its files are listed only for a {@link TableLog#SINK}
 */
record FileListing(
        List<FileStatus> files,
        Path root,
        boolean several,
        @Nullable TableLog log,
        List<String> notes) {
    private static final Pattern DATA = Pattern.compile(
            "(?i).*\\.(csv|tsv|tab|txt|dat|psv|jsonl?|ndjson|xls[xm]?|parquet|parq|pq|orc)(\\.(gz|bz2|xz|zst|zip))?"
                    + "|[^._][^.]*\\d[^.]*(\\.gz)?|\\d[^.]*(\\.gz)?");
    private static final Pattern HIDDEN = Pattern.compile("(?i)(\\.|~\\$|readme).*|_[^=]*");

    static FileListing of(String location, Configuration settings) {
        try {
            FileSystem system = RawFiles.system(Locations.path(location), settings);
            Path path = system.makeQualified(Locations.path(location));
            if (!system.exists(path)) {
                return matching(location, system, path);
            }
            FileStatus named = system.getFileStatus(path);
            return named.isDirectory() ? inFolder(location, system, path) : alone(system, named);
        } catch (IOException e) {
            throw StoredFile.unreadable(location, e);
        }
    }

    private static FileListing alone(FileSystem system, FileStatus file) {
        Path folder = file.getPath().getParent();
        List<String> notes = enclosingTable(system, folder)
                .map(table -> "This file lies in " + table + ", whose log was not read: it may hold deleted rows.")
                .stream()
                .toList();
        return new FileListing(List.of(file), folder, false, null, notes);
    }

    private static FileListing inFolder(String location, FileSystem system, Path folder) throws IOException {
        FileStatus[] entries = system.listStatus(folder);
        TableLog log = TableLog.at(system, folder, names(entries)::contains).orElse(null);
        if (log == null) {
            refuseWithinTable(location, system, folder.getParent());
        } else if (log != TableLog.SINK) {
            return new FileListing(List.of(), folder, true, log, List.of());
        }
        return sifted(location, gathered(system, entries), folder, log, true);
    }

    private static FileListing matching(String location, FileSystem system, Path glob) throws IOException {
        FileStatus[] matches = system.globStatus(glob);
        if (matches == null || matches.length == 0) {
            throw new BadInputException(
                    matches == null ? location + " does not exist." : "No file matches " + location + ".");
        }
        for (Path folder : Arrays.stream(matches)
                .map(match -> match.getPath().getParent())
                .distinct()
                .toList()) {
            refuseWithinTable(location, system, folder);
        }
        Path root = glob;
        while (root.toUri().getPath().matches("(?s).*[*?\\[{].*")) {
            root = root.getParent();
        }
        return sifted(location, gathered(system, matches), root, null, false);
    }

    private static void refuseWithinTable(String location, FileSystem system, @Nullable Path folder) {
        Optional<String> table = enclosingTable(system, folder);
        if (table.isPresent()) {
            throw new BadInputException(
                    location + " is part of " + table.get() + ", and only the log of that says which files"
                            + " count. Name the whole table, and choose its rows by a condition.");
        }
    }

    private static Optional<String> enclosingTable(FileSystem system, @Nullable Path start) {
        try {
            for (Path folder = start; folder != null; folder = folder.getParent()) {
                Optional<TableLog> log = TableLog.at(system, folder, name -> true);
                if (log.isPresent()) {
                    return Optional.of(shown(folder) + ", " + log.get().description);
                }
            }
        } catch (IOException e) {
            // A user's rights often end above the data, and a table that they may read does not.
        }
        return Optional.empty();
    }

    private static Set<String> names(FileStatus[] entries) {
        return Arrays.stream(entries).map(entry -> entry.getPath().getName()).collect(Collectors.toSet());
    }

    /** Every file, but for those in hidden folders. */
    private static List<FileStatus> gathered(FileSystem system, FileStatus[] entries) throws IOException {
        List<FileStatus> found = new ArrayList<>();
        Arrays.sort(entries);
        for (FileStatus entry : entries) {
            Path path = entry.getPath();
            if (!entry.isDirectory()) {
                found.add(entry);
            } else if (TableLog.HIVE_TRANSACTION.matcher(path.getName()).matches()) {
                throw new BadInputException(
                        shown(path.getParent()) + " is a transactional Hive table, whose files may hold deleted rows,"
                                + " and which Spark cannot read. Export it from Hive first.");
            } else if (!hidden(entry)) {
                FileStatus[] inner = system.listStatus(path);
                Optional<TableLog> log = TableLog.at(system, path, names(inner)::contains);
                if (log.isPresent()) {
                    throw new BadInputException(shown(path) + " is " + log.get().description
                            + ", so it cannot be read along with" + " other files. Name it alone.");
                }
                found.addAll(gathered(system, inner));
            }
        }
        return found;
    }

    private static boolean hidden(FileStatus file) {
        return HIDDEN.matcher(file.getPath().getName()).matches();
    }

    private static boolean namedLikeData(FileStatus file) {
        return DATA.matcher(file.getPath().getName()).matches();
    }

    private static FileListing sifted(
            String location, List<FileStatus> found, Path root, @Nullable TableLog log, boolean byName) {
        List<FileStatus> visible = found.stream().filter(file -> !hidden(file)).toList();
        Predicate<FileStatus> data = byName && visible.stream().anyMatch(FileListing::namedLikeData)
                ? FileListing::namedLikeData
                : file -> true;
        List<String> notes = Stream.concat(
                        passedOver(
                                "files that are not named like data",
                                visible.stream().filter(data.negate())),
                        passedOver(
                                "hidden files, which are read only if named alone",
                                found.stream()
                                        .filter(file -> file.getPath().getName().startsWith("_")
                                                && !file.getPath().getName().equals(OutputFolder.MARKER)
                                                && hidden(file)
                                                && namedLikeData(file))))
                .toList();
        List<FileStatus> files = visible.stream()
                .filter(data)
                .filter(file -> log != null || file.getLen() > 0)
                .toList();
        if (files.isEmpty()) {
            throw new BadInputException(location
                    + (notes.isEmpty()
                            ? " is empty: it holds no data files."
                            : " has no data files. " + String.join(" ", notes)));
        }
        return new FileListing(files, root, true, log, notes);
    }

    private static Stream<String> passedOver(String what, Stream<FileStatus> files) {
        List<String> names = files.map(file -> file.getPath().getName()).toList();
        return names.isEmpty() ? Stream.empty() : Stream.of("Passed over " + what + ": " + Labels.listed(names) + ".");
    }

    /** Only the files of these names, which must all be there. */
    FileListing committed(Set<String> names) {
        Set<String> lost = new TreeSet<>(names);
        files.forEach(file -> lost.remove(file.getPath().getName()));
        if (!lost.isEmpty()) {
            throw new BadInputException(
                    "The log of " + shown(root) + " names files that are not there: " + Labels.listed(lost) + ".");
        }
        List<FileStatus> live = files.stream()
                .filter(file -> names.contains(file.getPath().getName()) && file.getLen() > 0)
                .toList();
        if (live.isEmpty()) {
            throw new BadInputException(shown(root) + " is empty: its streaming query has committed no rows.");
        }
        return new FileListing(live, root, several, log, notes);
    }

    /** A path as the user would write it. */
    static String shown(Path path) {
        return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
    }
}
