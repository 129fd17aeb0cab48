package org.lifefit.jobs.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.core.model.Model;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Draws;
import org.lifefit.core.study.Sample;
import org.lifefit.jobs.output.Progress;

class SampleFileTest {
    /** A store on which the new file cannot be given its name. */
    public static final class FailingStore extends RawLocalFileSystem {
        @Override
        public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
            return !from.getName().contains(".partial-") && super.rename(from, to);
        }
    }

    @Test
    void aFailedRenameKeepsTheEarlierFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("sample.csv"), "earlier");
        Configuration settings = new Configuration();
        settings.set("fs.file.impl", FailingStore.class.getName());
        settings.setBoolean("fs.file.impl.disable.cache", true);
        Sample sample = new Sample(Model.parse("exponential").at(1), Censoring.NONE, Draws.of(1), 5);
        Progress progress = new Progress(new PrintWriter(new StringWriter()));

        assertThatThrownBy(() -> SampleFile.write(sample, file.toString(), true, settings, progress))
                .hasMessageContaining("Cannot write to --out");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("sample.csv");
    }
}
