package org.lifefit.jobs.input.cell;

import java.io.Serializable;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a front end calls the settings of reading, so that a message names them as its user does. A template has a
 * setting's key in braces, as in {@code {zero-before}}, and {@code %s} for each value. The user's text is always a value.
 */
public interface Vocabulary extends Serializable {
    Pattern SETTING = Pattern.compile("\\{([a-z-]+)}");

    /** The name for a setting's key, or null if this front end has no such setting. */
    @Nullable
    String name(String key);

    /** A cause, which is always said. A setting with no name goes by its key. */
    default String say(String template, Object... values) {
        return SETTING.matcher(template)
                .replaceAll(
                        key -> Matcher.quoteReplacement(Objects.requireNonNullElse(name(key.group(1)), key.group(1))))
                .formatted(values);
    }

    /** Advice, which is empty unless the user has every setting that it names. */
    default String advise(String template, Object... values) {
        return SETTING.matcher(template).results().allMatch(key -> name(key.group(1)) != null)
                ? say(template, values)
                : "";
    }
}
