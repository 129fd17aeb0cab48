package org.lifefit.jobs.output;

import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Gives a finished file or folder its name. An earlier one is removed only once the new is in place. An object store renames
 * file by file, so a rename that fails may leave files on both sides.
 */
public final class Replacement {
    private final Volume files;
    private final Path target;
    private final Path earlier;

    private Replacement(Volume files, Path target) {
        this.files = files;
        this.target = target;
        this.earlier = RawFiles.beside(target, "earlier");
    }

    /** If it fails, the message says where the earlier result is. */
    public static void of(FileSystem files, Path finished, Path target) throws IOException {
        of(new HadoopVolume(files), finished, target);
    }

    static void of(Volume files, Path finished, Path target) throws IOException {
        new Replacement(files, target).by(finished);
    }

    private void by(Path finished) throws IOException {
        boolean replacing = files.exists(target);
        boolean cleared = false;
        try {
            if (replacing) {
                files.rename(target, earlier);
            }
            cleared = true;
            files.rename(finished, target);
        } catch (IOException | RuntimeException e) {
            // Without a cause, so that this is the message that the user sees.
            IOException failure = new IOException(
                    "Cannot write " + target + " (" + e.getMessage() + "). " + undo(replacing, cleared));
            failure.addSuppressed(e);
            throw failure;
        }
        // A rename onto a folder that has appeared meanwhile moves into it.
        Path nested = new Path(target, new Path(null, null, finished.getName()));
        if (files.isFolder(target) && files.exists(nested)) {
            files.delete(nested);
            throw new IOException("Another run wrote " + target + " at the same time, and its result stands."
                    + (replacing ? " The one before it is in " + earlier + "." : ""));
        }
        files.delete(earlier);
    }

    /**
     * Says how things are left.
     *
     * @param cleared whether all that the target holds is part of the new result
     */
    private String undo(boolean replacing, boolean cleared) {
        boolean mixed = cleared;
        try {
            if (cleared && !files.delete(target) && files.exists(target)) {
                throw new IOException("Cannot remove " + target);
            }
            mixed = false;
            if (files.exists(earlier)) {
                moveBack(earlier, target);
                files.delete(earlier);
            }
            return replacing ? "The earlier result is as it was." : "Nothing was left there.";
        } catch (IOException | RuntimeException e) {
            return mixed
                    ? "What is there is incomplete: delete it."
                            + (replacing ? " The earlier result is whole in " + earlier + "." : "")
                    : "Some or all of the earlier result is in " + earlier + ". Move its files back to make it whole.";
        }
    }

    private void moveBack(Path from, Path to) throws IOException {
        if (!files.exists(to)) {
            files.rename(from, to);
        } else if (files.isFolder(from)) {
            for (Path entry : files.list(from)) {
                moveBack(entry, new Path(to, new Path(null, null, entry.getName())));
            }
        }
    }
}
