package org.lifefit.clusters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Maven has built or fetched for these tests, and the way to name settings to spark-submit. */
final class Installation {
    static final Path BUILD = Path.of(System.getProperty("clusters.build", "target"));

    /** The processes are short, and share two cores. */
    static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private Installation() {}

    /** A folder of jars, as an entry of a class path. */
    static String jars(String name) {
        return BUILD.resolve(name) + "/*";
    }

    static List<String> settings(String... pairs) {
        return Arrays.stream(pairs)
                .flatMap(pair -> Stream.of("--conf", pair))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
