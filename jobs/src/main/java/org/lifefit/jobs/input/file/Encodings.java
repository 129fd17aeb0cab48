package org.lifefit.jobs.input.file;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;

/** Tells how text is encoded, and brings wide encodings down to bytes in which line ends can be found. */
final class Encodings {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Western words have few accented letters in a row; other scripts, misread as Windows-1252, have many. */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[^\\x00-\\x7f]{3}|Ã[^\\x00-\\x7f]|[\\x{fffd}ƒ‚„†‡ˆ‰¤¦¨¬¯¸]");

    private Encodings() {}

    /** The encoding that the first bytes show or the user named, or null to try UTF-8 and then Windows-1252. */
    static @Nullable Charset of(byte[] first, FileOptions options) {
        String start = new String(first, StandardCharsets.ISO_8859_1);
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return StandardCharsets.UTF_16;
        }
        if (start.startsWith("\357\273\277")) {
            return null;
        }
        String named = options.encoding();
        if (named != null) {
            return named(named, options.words());
        }
        if (start.matches("([^\\x00]\\x00){2}")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("(\\x00[^\\x00]){2}") ? StandardCharsets.UTF_16BE : null;
    }

    private static Charset named(String name, Vocabulary words) {
        try {
            // To Java, these three names mean IBM's code pages, not the ones that Windows writes.
            return Charset.forName(name.replaceFirst("(?i)^cp(932|949|950)$", "ms$1"));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    words.say("{encoding} %s is not known. Try windows-1251, gbk or shift_jis.", Labels.quoted(name)),
                    e);
        }
    }

    static boolean wide(@Nullable Charset charset) {
        return charset != null
                && (charset.name().contains("UTF-16") || charset.name().contains("UTF-32"));
    }

    /** The stream as UTF-8. The constructor is the one form that every Spark's commons-io has. */
    @SuppressWarnings("deprecation")
    static InputStream narrowed(InputStream in, Charset wide) {
        return new ReaderInputStream(new InputStreamReader(in, wide), StandardCharsets.UTF_8);
    }

    /** Whether text that was taken to be Windows-1252 reads like it. */
    static boolean plausible(String text) {
        return !NOT_WESTERN.matcher(text).find();
    }
}
