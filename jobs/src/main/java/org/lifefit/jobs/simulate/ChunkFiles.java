package org.lifefit.jobs.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Span;

/** The files of finished chunks. Their names are the only record of progress: each has its span and its length. */
final class ChunkFiles {
    static final String FOLDER = "replicates";

    private static final Pattern NAME = Pattern.compile("part-(\\d{12,18})-(\\d{12,18})-(\\d{1,18})\\.parquet");

    private ChunkFiles() {}

    static void publish(StudyFolder folder, Span span, Path staged) throws IOException {
        long bytes = folder.files().getFileStatus(staged).getLen();
        folder.publish(
                staged,
                String.format(Locale.ROOT, "%s/part-%012d-%012d-%d.parquet", FOLDER, span.from(), span.to(), bytes));
    }

    /** The spans that are done, ascending, with their files. One that was cut short, as by a power failure, is removed. */
    static Map<Span, Path> finished(StudyFolder folder, Consumer<String> notes) throws IOException {
        List<Map.Entry<Span, Path>> found = new ArrayList<>();
        Path chunks = folder.path(FOLDER);
        for (FileStatus file : folder.files().exists(chunks) ? folder.files().listStatus(chunks) : new FileStatus[0]) {
            String name = file.getPath().getName();
            Matcher parts = NAME.matcher(name);
            if (!parts.matches()) {
                if (!name.startsWith(".") && !name.startsWith("_")) {
                    throw new BadInputException(file.getPath() + " is no part of this study. Move it away.");
                }
            } else if (file.getLen() == Long.parseLong(parts.group(3))) {
                found.add(Map.entry(
                        new Span(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2))), file.getPath()));
            } else {
                notes.accept(name + " is damaged, so its replicates are run again.");
                folder.remove(FOLDER + "/" + name);
            }
        }
        found.sort(Comparator.comparingLong(chunk -> chunk.getKey().from()));
        Map<Span, Path> files = new LinkedHashMap<>();
        long reached = 0;
        for (Map.Entry<Span, Path> chunk : found) {
            if (chunk.getKey().from() < reached) {
                throw new BadInputException("Two files in " + chunks + " hold sample "
                        + chunk.getKey().from()
                        + ", as if two folders had been merged. Remove the one that starts there.");
            }
            reached = chunk.getKey().to();
            files.put(chunk.getKey(), chunk.getValue());
        }
        return files;
    }
}
