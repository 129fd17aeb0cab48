package org.lifefit.jobs.papers;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.function.Function;
import org.lifefit.jobs.report.Resources;

/** The files of conf/ and data/, as they are packed in the jar. */
final class PaperFiles {
    private PaperFiles() {}

    static Config paper(String name) {
        return ConfigFactory.parseString(text("conf/papers/" + name + ".conf"));
    }

    /** The lifetimes of a data set, which has one column under a header. */
    static double[] lifetimes(String name) {
        return text("data/" + name + ".csv")
                .lines()
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static String text(String path) {
        return Resources.text("/org/lifefit/" + path);
    }

    static String optionalText(Config config, String key) {
        return config.hasPath(key) ? config.getString(key) : "";
    }

    static <T> List<T> each(Config config, String key, Function<Config, T> reader) {
        return config.hasPath(key)
                ? config.getConfigList(key).stream().map(reader).toList()
                : List.of();
    }
}
