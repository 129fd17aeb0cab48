package org.lifefit.jobs.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/** A folder of results that has been written. */
public record ResultFolder(Volume files, Path root) {
    public static ResultFolder of(String location, Sessions sessions) {
        Volume files = Failable.call(() -> Volume.of(location, sessions));
        return new ResultFolder(files, files.qualified(Locations.path(location)));
    }

    /** With its scheme. */
    public String location() {
        return root.toString();
    }

    public String text(String name) {
        try (InputStream in = files.open(new Path(root, name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + name + " in " + root + ": " + e.getMessage(), e);
        }
    }

    public boolean has(String name) {
        return Failable.call(() -> files.exists(new Path(root, name)));
    }

    public void write(String name, String text) {
        Failable.run(() -> files.write(new Path(root, name), text));
    }

    /** The names of its folders of Parquet files. */
    public List<String> tables() {
        return entries(root)
                .filter(entry -> !entry.getName().startsWith("_") && Failable.call(() -> files.isFolder(entry)))
                .map(Path::getName)
                .sorted()
                .toList();
    }

    /** Where one of those is. */
    public String table(String name) {
        List<String> tables = tables();
        if (!tables.contains(name)) {
            throw new BadInputException(
                    "There is no table " + "'" + name + "'" + ". There are " + String.join(", ", tables) + ".");
        }
        return new Path(root, name).toString();
    }

    public void copyTo(String location, boolean overwrite, Sessions sessions) {
        try (OutputFolder target = OutputFolder.open(location, overwrite, sessions)) {
            Failable.run(() -> copy(root, "", target));
            target.commit();
        }
    }

    /** Checksums and a study's locks are left behind. */
    private void copy(Path folder, String prefix, OutputFolder target) throws IOException {
        for (Path entry : entries(folder).toList()) {
            if (entry.getName().startsWith(".") || entry.getName().equals(OutputFolder.LOCKS)) {
                continue;
            }
            if (files.isFolder(entry)) {
                copy(entry, prefix + entry.getName() + "/", target);
                continue;
            }
            try (InputStream in = files.open(entry);
                    OutputStream out = target.create(prefix + entry.getName())) {
                in.transferTo(out);
            }
        }
    }

    private Stream<Path> entries(Path folder) {
        if (!Failable.call(() -> files.exists(folder))) {
            throw new BadInputException(folder + " is gone. Results without --out last only until they are closed.");
        }
        return Failable.call(() -> files.list(folder)).stream();
    }
}
