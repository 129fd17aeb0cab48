package org.lifefit.jobs.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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

    /** The spans that are done, ascending. A file that was cut short, as by a power failure, is removed. */
    static List<Span> finished(StudyFolder folder, Consumer<String> notes) throws IOException {
        List<Span> spans = new ArrayList<>();
        Path chunks = folder.path(FOLDER);
        for (FileStatus file : folder.files().exists(chunks) ? folder.files().listStatus(chunks) : new FileStatus[0]) {
            String name = file.getPath().getName();
            Matcher parts = NAME.matcher(name);
            if (!parts.matches()) {
                if (!name.startsWith(".") && !name.startsWith("_")) {
                    throw new BadInputException(file.getPath() + " is no part of this study. Move it away.");
                }
            } else if (file.getLen() == Long.parseLong(parts.group(3))) {
                spans.add(new Span(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2))));
            } else {
                notes.accept(name + " is damaged, so its replicates are run again.");
                folder.remove(FOLDER + "/" + name);
            }
        }
        spans.sort(Comparator.comparingLong(Span::from));
        for (int i = 1; i < spans.size(); i++) {
            if (spans.get(i).from() < spans.get(i - 1).to()) {
                throw new BadInputException("Two files in " + chunks + " hold sample "
                        + spans.get(i).from()
                        + ", as if two folders had been merged. Remove the one that starts there.");
            }
        }
        return spans;
    }
}
