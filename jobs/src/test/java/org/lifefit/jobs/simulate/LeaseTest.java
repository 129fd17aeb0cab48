package org.lifefit.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.output.RawFiles;

class LeaseTest {
    @TempDir
    Path folder;

    private Optional<FolderLock> acquire(Duration term) throws IOException {
        org.apache.hadoop.fs.Path locks = new org.apache.hadoop.fs.Path(folder.toUri());
        FileSystem files = RawFiles.system(locks, new Configuration());
        return Lease.acquire(files, locks, term, note -> {});
    }

    @Test
    void aLiveHolderIsRespectedUntilItLetsGo() throws IOException {
        try (FolderLock holder = acquire(Duration.ofMillis(200)).orElseThrow()) {
            assertThat(acquire(Duration.ofSeconds(5))).isEmpty();
            holder.verify();
        }
        acquire(Duration.ofHours(1)).orElseThrow().close();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSilentHolderIsReplacedAndFindsOut() throws IOException {
        try (FolderLock silent = acquire(Duration.ofHours(1)).orElseThrow();
                FolderLock next = acquire(Duration.ofMillis(200)).orElseThrow()) {
            next.verify();
            assertThatThrownBy(silent::verify).hasMessageContaining("taken over");
        }
    }
}
