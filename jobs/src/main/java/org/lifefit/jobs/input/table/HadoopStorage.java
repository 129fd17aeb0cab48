package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.lifefit.jobs.input.file.Storage;

/** Opens files on any Hadoop file system, with the driver's settings. */
record HadoopStorage(Broadcast<SerializableConfiguration> settings) implements Storage {
    @Override
    public InputStream open(String path, long offset) throws IOException {
        return open(path, offset, settings.value().value());
    }

    /** For the driver alone, which saves a broadcast. */
    static Storage onDriver(Configuration settings) {
        return (path, offset) -> open(path, offset, settings);
    }

    private static InputStream open(String path, long offset, Configuration settings) throws IOException {
        Path file = new Path(path);
        FSDataInputStream in = FileListing.system(file, settings).open(file);
        if (offset > 0) {
            in.seek(offset);
        }
        return in;
    }
}
