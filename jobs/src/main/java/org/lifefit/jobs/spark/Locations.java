package org.lifefit.jobs.spark;

import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;

/** Turns what the user typed into a Hadoop path. */
public final class Locations {
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*", Pattern.DOTALL);

    private Locations() {}

    /** Whether the text names a file system, as {@code s3a://bucket/key} does. */
    public static boolean hasScheme(String location) {
        return SCHEME.matcher(location).matches();
    }

    /** The path, in which a colon that starts no scheme is part of a name. */
    public static Path path(String location) {
        if (location.isBlank()) {
            throw new BadInputException("A path cannot be empty.");
        }
        return hasScheme(location) ? new Path(location) : new Path(null, null, location);
    }

    /** The Hadoop settings for reaching a location. Spark is started only if it may hold settings that matter. */
    public static Configuration settings(String location, Sessions sessions) {
        return sessions.inUse() || hasScheme(location)
                ? sessions.get().sparkContext().hadoopConfiguration()
                : new Configuration();
    }

    /** Whether the location is on this machine's disk, and no setting of Spark or Hadoop could say otherwise. */
    public static boolean plainlyLocal(String location, Sessions sessions) {
        return !sessions.inUse() && !hasScheme(location) && Locations.class.getResource("/core-site.xml") == null;
    }
}
