package org.lifefit.jobs.simulate;

import java.util.List;
import java.util.function.Consumer;
import org.lifefit.core.study.Span;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.Workload;
import org.lifefit.jobs.output.TextTable;

/** Turns finished chunks into lines of progress. */
final class StudyProgress implements Consumer<Span> {
    private final Study study;
    private final Workload workload;
    private final Consumer<String> progress;
    private final double cost;
    private final long began = System.nanoTime();
    private double costDone;
    private long samplesLeft;

    StudyProgress(Study study, List<Span> missing, Consumer<String> progress) {
        this.study = study;
        this.workload = study.workload();
        this.progress = progress;
        this.cost = missing.stream().mapToDouble(workload::cost).sum();
        this.samplesLeft = missing.stream().mapToLong(Span::length).sum();
    }

    @Override
    public synchronized void accept(Span chunk) {
        costDone += workload.cost(chunk);
        samplesLeft -= chunk.length();
        long done = study.fits() - samplesLeft * study.methods().size();
        double seconds = (double) (System.nanoTime() - began) / 1e9 * (cost - costDone) / costDone;
        progress.accept(TextTable.count((double) done) + " of " + TextTable.count((double) study.fits()) + " fits ("
                + (int) (100.0 * done / study.fits()) + "%), about " + duration(seconds) + " left");
    }

    static String duration(double seconds) {
        if (seconds < 120) {
            return Math.max(0, (long) Math.ceil(seconds)) + " s";
        }
        return seconds < 7200 ? Math.round(seconds / 60) + " min" : TextTable.fixed(seconds / 3600, 1) + " h";
    }
}
