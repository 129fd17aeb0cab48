package org.lifefit.jobs.simulate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.lifefit.core.study.Pilot;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.TrialRun;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.TextTable;

/**
 * A study's size, and an estimate of its time. Needs no Spark.
 *
 * @param coreSeconds what one core of this machine would take to draw and fit everything
 */
public record DryRun(Study study, double coreSeconds, List<String> warnings) {
    /** Starting Spark, compiling the kernels and writing the summary. */
    private static final int FIXED_SECONDS = 15;

    public static DryRun of(Study study) {
        List<Pilot> pilots = Pilot.all(study);
        return new DryRun(
                study,
                TrialRun.seconds(study, pilots),
                pilots.stream().flatMap(pilot -> pilot.warnings().stream()).toList());
    }

    private long rows() {
        long parameters =
                study.scenarios().stream().mapToLong(s -> s.fit().free().size()).sum();
        return study.fits() / study.scenarios().size() * parameters;
    }

    private static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    private double seconds() {
        return FIXED_SECONDS + coreSeconds / cores();
    }

    public ObjectNode json() {
        ObjectNode document = Json.document()
                .put("scenarios", study.scenarios().size())
                .put("censorings", study.censorings().size())
                .put("sizes", study.sizes().size())
                .put("methods", study.methods().size())
                .put("replicates", study.replicates())
                .put("fits", study.fits())
                .put("rows", rows())
                .put("coreSeconds", coreSeconds)
                .put("cores", cores())
                .put("seconds", seconds());
        return document.set("warnings", Json.array(warnings));
    }

    public String text() {
        TextTable grid = new TextTable("scenarios", "censorings", "sizes", "methods", "replicates", "fits", "rows")
                .add(
                        study.scenarios().size(),
                        study.censorings().size(),
                        study.sizes().size(),
                        study.methods().size(),
                        TextTable.count(study.replicates()),
                        TextTable.count((double) study.fits()),
                        TextTable.count((double) rows()));
        return grid + "\nEstimated time: " + StudyProgress.duration(seconds()) + " on this machine's " + cores()
                + " cores (the fits alone: " + StudyProgress.duration(coreSeconds) + " on one).\n"
                + warnings.stream().map(warning -> warning + "\n").collect(Collectors.joining());
    }
}
