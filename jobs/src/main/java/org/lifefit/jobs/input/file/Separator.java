package org.lifefit.jobs.input.file;

import java.util.Arrays;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;

/** What divides a line into cells, in the order of preference. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    PIPE('|'),
    /** Any run of spaces and tabs. */
    SPACE(' '),
    /** Each line is one cell. */
    NONE('\1');

    final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    boolean matches(char c) {
        return c == mark || (this == SPACE && c == '\t');
    }

    /** The separator of this name or character. */
    public static Separator parse(String text, Vocabulary words) {
        return Arrays.stream(values())
                .filter(separator -> text.equals(String.valueOf(separator.mark))
                        || separator.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new BadInputException(words.say(
                        "{separator} is comma, semicolon, tab, pipe, space or none, not %s.", Labels.quoted(text))));
    }
}
