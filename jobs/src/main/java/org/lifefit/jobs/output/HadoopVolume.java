package org.lifefit.jobs.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Any of Hadoop's file systems. */
record HadoopVolume(FileSystem files) implements Volume {
    @Override
    public Path qualified(Path path) {
        return files.makeQualified(path);
    }

    @Override
    public boolean exists(Path path) throws IOException {
        return files.exists(path);
    }

    @Override
    public boolean isFolder(Path path) throws IOException {
        return files.getFileStatus(path).isDirectory();
    }

    @Override
    public List<Path> list(Path folder) throws IOException {
        return Arrays.stream(files.listStatus(folder)).map(FileStatus::getPath).toList();
    }

    @Override
    public long length(Path file) throws IOException {
        return files.getFileStatus(file).getLen();
    }

    @Override
    public InputStream open(Path file) throws IOException {
        return files.open(file);
    }

    @Override
    public OutputStream create(Path file) throws IOException {
        return files.create(file);
    }

    @Override
    public boolean makeFolder(Path folder) throws IOException {
        return files.mkdirs(folder);
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        RawFiles.rename(files, from, to);
    }

    @Override
    public boolean delete(Path path) throws IOException {
        return files.delete(path, true);
    }
}
