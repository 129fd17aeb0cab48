package org.lifefit.jobs.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Pilot;
import org.lifefit.core.study.Span;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySummary;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/** Runs whatever part of a study its folder does not yet hold, and sums up the whole. */
public final class SimulateJob {
    private SimulateJob() {}

    /**
     * Runs, resumes or extends a study.
     *
     * @param name what to call it in the report
     * @throws BadInputException if the folder cannot be used
     */
    public static StudySummary run(String name, Study study, Destination out, Sessions sessions, Progress progress) {
        // The pilots also get the kernels compiled, which is best done while Spark starts.
        CompletableFuture<List<Pilot>> piloting = CompletableFuture.supplyAsync(() -> Pilot.all(study));
        Configuration settings = Locations.settings(out.location(), sessions);
        try (StudyFolder folder = StudyFolder.open(out, study, settings, progress::say)) {
            List<Span> missing = missing(
                    study,
                    List.copyOf(ChunkFiles.finished(folder, progress::say).keySet()),
                    out,
                    progress);

            ChunkJob runner = new ChunkJob(sessions.get().sparkContext());
            List<Pilot> pilots = piloting.join();
            pilots.forEach(pilot -> pilot.warnings().forEach(progress::say));
            if (!missing.isEmpty()) {
                SummaryOutput.clear(folder);
                StudyProgress finished = new StudyProgress(study, missing, progress);
                runner.run(
                        study.workload().cut(missing, runner.cores()),
                        new ChunkWriter(study, pilots, folder.scratch().toString()),
                        (chunk, staged) -> {
                            Failable.run(() -> ChunkFiles.publish(folder, chunk, staged));
                            finished.accept(chunk);
                        });
            }
            progress.accept("Summing up");
            Map<Span, Path> files = ChunkFiles.finished(folder, progress::say);
            if (!study.all().without(List.copyOf(files.keySet())).isEmpty()) {
                throw new IOException("A file in " + folder.path(ChunkFiles.FOLDER)
                        + " was lost or damaged during the run. Run this again to replace it.");
            }
            StudySummary summary = runner.sumUp(study, files).summary(name, study, pilots);
            SummaryOutput.write(summary, folder);
            return summary;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Span> missing(Study study, List<Span> finished, Destination out, Progress progress) {
        String fits = TextTable.count((double) study.fits()) + " fits";
        if (finished.isEmpty()) {
            progress.say("Running " + fits + ".");
            return List.of(study.all());
        }
        long reached = (finished.get(finished.size() - 1).to() - 1) / study.cells() + 1;
        if (reached > study.replicates()) {
            throw new BadInputException("--out " + out.location() + " holds replicates up to number " + reached
                    + ", so replicates cannot be lowered to " + study.replicates() + ". Give another folder.");
        }
        long done = finished.stream().mapToLong(Span::length).sum()
                * study.methods().size();
        progress.say("Resuming: " + TextTable.count((double) done) + " of " + fits + " are already done.");
        return study.all().without(finished);
    }
}
