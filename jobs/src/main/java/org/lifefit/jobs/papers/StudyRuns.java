package org.lifefit.jobs.papers;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Scenario;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySummary;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.simulate.Destination;
import org.lifefit.jobs.simulate.SimulateJob;
import org.lifefit.jobs.simulate.StoredSummary;
import org.lifefit.jobs.simulate.StudyFile;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/**
 * Our runs of the papers' simulations, each in a folder that has its study's name.
 *
 * @param location the folder that holds those folders; null to compare no study
 * @param simulate whether to run a study that is missing, unfinished or short of replicates
 */
public record StudyRuns(@Nullable String location, boolean simulate, Sessions sessions, Progress progress) {
    Optional<StudySummary> summary(String name) {
        if (location == null) {
            return Optional.empty();
        }
        String folder = location + "/" + name;
        String file = "conf/studies/" + name + ".conf";
        Study study = StudyFile.parse(file, PaperFiles.text(file));
        Optional<StudySummary> stored = StoredSummary.read(folder, Locations.settings(folder, sessions));
        if (simulate && stored.map(StudySummary::replicates).orElse(0L) < study.replicates()) {
            return Optional.of(SimulateJob.run(name, study, new Destination(folder, false), sessions, progress));
        }
        if (stored.isEmpty()) {
            progress.say("No finished study is in " + folder + ".");
        } else if (!cells(stored.get()).equals(cells(study))) {
            throw new BadInputException(folder + " holds some other study than " + file + ".");
        }
        return stored;
    }

    /** The seed and the number of replicates may differ from the file's; what is simulated may not. */
    private static Set<List<Object>> cells(StudySummary summary) {
        return summary.parameters().stream()
                .map(row -> List.<Object>of(row.truth(), row.fit(), row.censoring(), row.n(), row.method()))
                .collect(Collectors.toSet());
    }

    private static Set<List<Object>> cells(Study study) {
        Set<List<Object>> cells = new HashSet<>();
        for (Scenario scenario : study.scenarios()) {
            for (int n : study.sizes()) {
                study.methods()
                        .forEach(method -> cells.add(List.of(
                                scenario.truth().toString(), scenario.fit().toString(), "none", n, method.key())));
            }
        }
        return cells;
    }
}
