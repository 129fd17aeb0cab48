package org.lifefit.jobs.input.file;

import org.jspecify.annotations.Nullable;

/** Rows that are made from lines of text. */
abstract class DecodedLines implements Lines {
    final LineReader reader;

    DecodedLines(LineReader reader) {
        this.reader = reader;
    }

    /** The row that starts with the line just read, or null if it is blank. */
    abstract @Nullable Line parse(String text);

    @Override
    public @Nullable Line next() {
        Line line = null;
        while (line == null && !reader.pastEnd()) {
            String text = reader.next();
            if (text == null) {
                break;
            }
            line = parse(text);
        }
        return line;
    }

    @Override
    public long consumed() {
        return reader.count();
    }

    @Override
    public void close() {
        reader.close();
    }
}
