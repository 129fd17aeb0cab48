package org.lifefit.jobs.report;

import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.function.Failable;

/** Reads text that is packed in the jar. */
public final class Resources {
    private Resources() {}

    /** The name starts with a slash, or else lies in this package. */
    public static String text(String name) {
        URL packed = Objects.requireNonNull(Resources.class.getResource(name), name);
        return Failable.call(() -> IOUtils.toString(packed, StandardCharsets.UTF_8));
    }
}
