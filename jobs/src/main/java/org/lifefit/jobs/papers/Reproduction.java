package org.lifefit.jobs.papers;

import java.util.List;

/** The outcome for one paper. Studies that were not run have no comparison. */
public record Reproduction(Paper paper, List<Refit> refits, List<StudyComparison> studies) {

    long count(RowVerdict.Mark mark) {
        return refits.stream()
                .flatMap(refit -> refit.rows().stream())
                .filter(row -> row.verdict().mark() == mark)
                .count();
    }

    /** A sentence for each study that has no comparison. */
    List<String> missing() {
        return paper.studies().stream()
                .filter(study ->
                        studies.stream().noneMatch(done -> done.published().equals(study)))
                .map(study -> "The simulation of " + study.source() + " (" + study.name()
                        + ") was not compared. --studies DIR reads finished runs, and --simulate runs what is missing.")
                .toList();
    }
}
