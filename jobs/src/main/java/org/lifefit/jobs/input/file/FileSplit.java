package org.lifefit.jobs.input.file;

import java.io.Serializable;

/** The rows of a file that start from one byte up to another. */
public record FileSplit(DataFile file, long from, long to) implements Serializable {
    public static FileSplit whole(DataFile file) {
        return new FileSplit(file, 0, Long.MAX_VALUE);
    }

    public long bytes() {
        return Math.min(to, file.size()) - from;
    }
}
