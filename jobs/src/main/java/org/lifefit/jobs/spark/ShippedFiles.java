package org.lifefit.jobs.spark;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;

/** The files given to spark-submit with {@code --files}. */
public final class ShippedFiles {
    private ShippedFiles() {}

    /** Where a file lies that was named as on the client, or by its name alone. One that was not shipped stays as it is. */
    public static Path find(Path file, Sessions sessions) {
        Path name = file.getFileName();
        if (Files.exists(file) || name == null || !names().contains(name.toString())) {
            return file;
        }
        if (Submission.driverInYarn()) {
            return name;
        }
        var unused = sessions.get(); // Spark fetches the files as it starts.
        return Path.of(SparkFiles.get(name.toString()));
    }

    private static List<String> names() {
        return Stream.of("spark.files", "spark.yarn.dist.files")
                .flatMap(key -> Arrays.stream(System.getProperty(key, "").split(",", -1)))
                .map(address -> address.replaceFirst(".*[/#]", ""))
                .map(name -> URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
    }
}
