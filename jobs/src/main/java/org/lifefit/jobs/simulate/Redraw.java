package org.lifefit.jobs.simulate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Cell;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Pilot;
import org.lifefit.core.study.Replicator;
import org.lifefit.core.study.Sample;
import org.lifefit.core.study.Study;
import org.lifefit.jobs.output.Json;

/** One replicate of a study, drawn again on its own. Needs no Spark. */
public final class Redraw {
    private final Study study;
    private final Cell cell;
    private final int replicate;
    private final Replicator replicator;

    /**
     * Picks a replicate. An axis that has only one value need not be named.
     *
     * @throws BadInputException if the study has no such replicate, or several
     */
    public Redraw(
            Study study,
            int replicate,
            @Nullable Integer scenario,
            @Nullable Integer size,
            @Nullable String censoring) {
        if (replicate < 1 || replicate > study.replicates()) {
            throw new BadInputException("--replicate must be from 1 to " + study.replicates() + ".");
        }
        List<Integer> numbers =
                IntStream.rangeClosed(1, study.scenarios().size()).boxed().toList();
        this.study = study;
        this.replicate = replicate;
        this.cell = new Cell(
                pick("--scenario", scenario, numbers),
                pick("--censoring", censoring == null ? null : Censoring.parse(censoring), study.censorings()),
                pick("--size", size, study.sizes()));
        this.replicator = new Replicator(study, study.scenario(cell), Pilot.of(study, cell.scenario()));
    }

    private static <T> T pick(String option, @Nullable T given, List<T> choices) {
        if (given == null && choices.size() == 1) {
            return choices.get(0);
        }
        if (given == null || !choices.contains(given)) {
            String shown = choices.stream().limit(10).map(String::valueOf).collect(Collectors.joining(", "));
            throw new BadInputException(
                    "Give " + option + " as one of the study's: " + shown + (choices.size() > 10 ? ", ..." : "."));
        }
        return given;
    }

    /** Prints the sample as CSV that {@code fit} reads. */
    public void print(PrintWriter out) {
        Sample sample = replicator.sample(cell, replicate);
        out.print("time,event\n");
        sample.forEach((time, failed) -> out.print(time + (failed ? ",1\n" : ",0\n")));
    }

    /** The sample, and the rows that the study stores for it. */
    public ObjectNode json() {
        ObjectNode document = Json.document();
        ArrayNode times = document.putArray("time");
        ArrayNode events = document.putArray("event");
        replicator.sample(cell, replicate).forEach((time, failed) -> {
            times.add(time);
            events.add(failed ? 1 : 0);
        });
        List<ReplicateTable.ReplicateRow> rows = replicator.fit(cell, replicate).stream()
                .flatMap(outcome -> ReplicateTable.rows(outcome).stream())
                .toList();
        return document.set("replicates", ReplicateTable.of(study).json(rows));
    }
}
