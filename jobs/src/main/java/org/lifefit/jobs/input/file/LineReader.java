package org.lifefit.jobs.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Vocabulary;

/** Reads lines with any ending and of bounded length, and knows the byte at which the next one starts. */
final class LineReader implements AutoCloseable {
    static final int LONGEST = 1 << 20;

    private static final char UNDECODABLE = 0xfffd;
    private static final byte[] UTF8_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

    private final StoredFile file;
    private final FileOptions options;
    private final InputStream in;
    private final @Nullable Charset charset;
    private final boolean wide;
    private final long end;
    private byte[] buffer = new byte[65_536];
    private int position;
    private int filled;
    private long offset;
    private long count;
    private boolean guessed;

    private LineReader(
            StoredFile file, FileOptions options, InputStream in, @Nullable Charset charset, long offset, long end) {
        this.file = file;
        this.options = options;
        this.wide = Encodings.wide(charset);
        this.in = wide && charset != null ? Encodings.narrowed(in, charset) : in;
        this.charset = wide ? StandardCharsets.UTF_8 : charset;
        this.offset = offset;
        this.end = end;
    }

    /** Reads the lines that start in a split of bytes. Only plain, narrow text can be entered past its start. */
    static LineReader open(StoredFile file, FileOptions options, long from, long to) {
        try {
            InputStream in = file.open();
            in.mark(4);
            Charset charset = Encodings.of(in.readNBytes(4), options);
            in.reset();
            if (from == 0) {
                return new LineReader(file, options, in, charset, 0, to);
            }
            in.close();
            LineReader reader =
                    new LineReader(file, options, file.storage().open(file.path(), from - 1), charset, from - 1, to);
            reader.next();
            reader.count = 0;
            return reader;
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** The next line, even one past the end of the split, or null at the end. A Markdown code fence is blank. */
    @Nullable
    String next() {
        int length = 0;
        while (available(length) && buffer[position + length] != '\n' && buffer[position + length] != '\r') {
            if (++length > LONGEST) {
                throw new BadInputException(file.name() + " has a line of more than 1 MiB, which is the limit."
                        + " Write one row on each line.");
            }
        }
        if (!available(0)) {
            return null;
        }
        int used = length;
        if (available(length)) {
            boolean pair = buffer[position + length] == '\r' && available(length + 1);
            used += pair && buffer[position + length + 1] == '\n' ? 2 : 1;
        }
        String line = decode(length);
        position += used;
        offset += used;
        count++;
        return line.startsWith("```") && line.length() < 12 ? "" : line;
    }

    private String decode(int length) {
        boolean marked = count == 0 && length >= 3 && Arrays.equals(buffer, position, position + 3, UTF8_MARK, 0, 3);
        int skipped = marked ? 3 : 0;
        int from = position + skipped;
        String line = new String(buffer, from, length - skipped, charset == null ? StandardCharsets.UTF_8 : charset);
        guessed = charset == null
                && line.indexOf(UNDECODABLE) >= 0
                && !Arrays.equals(
                        line.getBytes(StandardCharsets.UTF_8), Arrays.copyOfRange(buffer, from, position + length));
        return guessed ? new String(buffer, from, length - skipped, Encodings.WESTERN) : line;
    }

    private boolean available(int ahead) {
        return position + ahead < filled || refill(ahead);
    }

    private boolean refill(int ahead) {
        System.arraycopy(buffer, position, buffer, 0, filled - position);
        filled -= position;
        position = 0;
        if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        try {
            filled += in.readNBytes(buffer, filled, buffer.length - filled);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return ahead < filled;
    }

    /** Whether the next line belongs to the next split. */
    boolean pastEnd() {
        return offset >= end;
    }

    /** The byte at which the next line starts, or null if the file may not be cut into splits. */
    @Nullable
    Long cut() {
        return wide || options.whole() || file.gzipped() ? null : offset;
    }

    Vocabulary words() {
        return options.words();
    }

    long count() {
        return count;
    }

    /** Whether the last line was not UTF-8, and was taken to be Windows-1252. */
    boolean guessed() {
        return guessed;
    }

    String name() {
        return file.name();
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
