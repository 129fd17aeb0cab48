package org.lifefit.jobs.input.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.lifefit.core.BadInputException;

/**
 * One file, and the way to its bytes.
 *
 * @param name what to call it in a message
 * @param folderCells the columns that the names of its folders give to every row
 */
public record StoredFile(Storage storage, String path, String name, long size, Map<String, String> folderCells)
        implements Serializable {
    private static final int BUFFER = 65_536;

    /** The first bytes as they are stored; fewer if the file is shorter. */
    byte[] first(int count) {
        try (InputStream in = storage.open(path, 0)) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Whether it is compressed with gzip, whatever its name. */
    public boolean gzipped() {
        return Arrays.equals(first(2), new byte[] {0x1f, (byte) 0x8b});
    }

    /** The whole content, decompressed. */
    InputStream open() throws IOException {
        boolean gzipped = gzipped();
        InputStream in = storage.open(path, 0);
        return new BufferedInputStream(gzipped ? new GZIPInputStream(in, BUFFER) : in);
    }

    BadInputException unreadable(Exception cause) {
        return unreadable(name, cause);
    }

    /** The error for a file or folder that cannot be read. */
    public static BadInputException unreadable(String name, Exception cause) {
        String message = Objects.requireNonNullElse(cause.getMessage(), "it is damaged or cut short");
        String why = cause instanceof AccessDeniedException
                ? "permission is denied"
                : message.lines().findFirst().orElse("");
        return new BadInputException("Cannot read " + name + ": " + why, cause);
    }
}
