package org.lifefit.jobs.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.report.Page;

/** Recomputes papers, and writes the outcome as JSON, CSV and a page. */
public final class Reproducer {
    private final List<Paper> papers;

    /**
     * For the named paper, or for all of them.
     *
     * @throws BadInputException if there is no such paper
     */
    public Reproducer(@Nullable String name) {
        this.papers = (name == null ? Paper.NAMES : List.of(name))
                .stream().map(Paper::named).toList();
    }

    public List<Reproduction> run(StudyRuns studies, Consumer<String> progress) {
        List<Reproduction> done = new ArrayList<>();
        for (Paper paper : papers) {
            List<StudyComparison> compared = new ArrayList<>();
            for (PublishedStudy study : paper.studies()) {
                studies.summary(study.name()).ifPresent(summary -> compared.add(StudyComparison.of(study, summary)));
            }
            List<Refit> refits = paper.tables().stream()
                    .map(table ->
                            Refit.of(table, step -> progress.accept(paper.name() + ", " + table.name() + ": " + step)))
                    .toList();
            done.add(new Reproduction(paper, refits, compared));
        }
        return done;
    }

    public static void write(List<Reproduction> papers, OutputFolder folder) {
        folder.write("reproduce.json", Json.text(PapersJson.of(papers)));
        folder.write("tables.csv", PapersText.csv(papers));
        folder.write(Page.FILE, PapersReport.html(papers));
    }
}
