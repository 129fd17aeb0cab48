package org.lifefit.jobs.simulate;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.study.Span;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySums;

/** Where the chunks of one run of a study are fitted and summed up. */
interface ChunkRunner {
    int cores();

    /** Hands one staged file for each chunk to the publisher as soon as it is whole, one call at a time. */
    void run(List<Span> chunks, ChunkWriter writer, BiConsumer<Span, Path> publisher);

    /** Sums up all the study's chunks, of this run and of earlier ones. It is called once, after any {@link #run}. */
    StudySums sumUp(Study study, Map<Span, Path> files);
}
