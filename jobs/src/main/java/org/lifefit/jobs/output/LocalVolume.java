package org.lifefit.jobs.output;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.Path;

/** The local disk. Hadoop's class for it parses XML, logs in and searches the class path, and runs chmod for every file. */
final class LocalVolume implements Volume {
    static File file(Path path) {
        return new File(path.toUri().getPath());
    }

    @Override
    public Path qualified(Path path) {
        return path.makeQualified(URI.create("file:///"), new Path(null, null, new File("").getAbsolutePath()));
    }

    @Override
    public boolean exists(Path path) {
        return file(path).exists();
    }

    @Override
    public boolean isFolder(Path path) {
        return file(path).isDirectory();
    }

    @Override
    public List<Path> list(Path folder) throws IOException {
        String[] names = file(folder).list();
        if (names == null) {
            throw new IOException("Cannot list " + file(folder));
        }
        return Arrays.stream(names)
                .map(name -> new Path(folder, new Path(null, null, name)))
                .toList();
    }

    @Override
    public long length(Path file) throws IOException {
        return Files.size(file(file).toPath());
    }

    @Override
    public InputStream open(Path file) throws IOException {
        return new FileInputStream(file(file));
    }

    @Override
    public OutputStream create(Path file) throws IOException {
        if (!makeFolder(file.getParent())) {
            throw new IOException("Cannot make the folder of " + file(file));
        }
        return new BufferedOutputStream(new FileOutputStream(file(file)));
    }

    @Override
    public boolean makeFolder(Path folder) {
        return file(folder).mkdirs() || isFolder(folder);
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        File source = file(from);
        try {
            Files.move(source.toPath(), file(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException e) {
            FileUtils.moveDirectory(source, file(to)); // A folder in a container's image can only be copied.
        } catch (FileSystemException e) {
            if (!isFolder(to)) {
                throw e;
            }
            Files.move(source.toPath(), new File(file(to), source.getName()).toPath());
        }
    }

    @Override
    public boolean delete(Path path) throws IOException {
        if (Files.isDirectory(file(path).toPath(), LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : list(path)) {
                delete(entry);
            }
        }
        return file(path).delete();
    }
}
