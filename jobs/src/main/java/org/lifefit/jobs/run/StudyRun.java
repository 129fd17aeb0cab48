package org.lifefit.jobs.run;

import java.nio.file.Path;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySummary;
import org.lifefit.jobs.simulate.SimulateJob;
import org.lifefit.jobs.simulate.StudyFile;
import org.lifefit.jobs.spark.Sessions;
import org.lifefit.jobs.spark.ShippedFiles;
import picocli.CommandLine.Mixin;

/** The options of {@code simulate}, and the run that they ask for. */
public final class StudyRun {
    @Mixin
    private DefineOptions define;

    public Study read(Path file, Sessions sessions) {
        return StudyFile.read(ShippedFiles.find(file, sessions), define.definitions());
    }

    /** Runs, resumes or extends the study in this file. */
    public StudySummary run(Path file, Caller caller) {
        Study study = read(file, caller.sessions());
        return SimulateJob.run(StudyFile.name(file), study, caller.destination(), caller.sessions(), caller.progress());
    }
}
