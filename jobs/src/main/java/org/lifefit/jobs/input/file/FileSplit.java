package org.lifefit.jobs.input.file;

import java.io.Serializable;

/** The rows of a file that start from one byte up to another. */
public record FileSplit(DataFile file, long from, long to) implements Serializable {

    public long bytes() {
        return Math.min(to, file.size()) - from;
    }
}
