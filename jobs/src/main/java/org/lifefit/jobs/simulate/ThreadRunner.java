package org.lifefit.jobs.simulate;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.study.Span;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySums;

/** Runs chunks in threads, with no Spark. Each sums up its outcomes as it goes, so only an earlier run's files are read. */
final class ThreadRunner implements ChunkRunner {
    private final Configuration settings;
    private final int cores;
    private final StudySums total = new StudySums();
    private final Set<Span> summed = new HashSet<>();

    private record StagedChunk(Span span, Path file, StudySums sums) {}

    ThreadRunner(Configuration settings, int cores) {
        this.settings = settings;
        this.cores = cores;
    }

    @Override
    public int cores() {
        return cores;
    }

    @Override
    public void run(List<Span> chunks, ChunkWriter writer, BiConsumer<Span, Path> publisher) {
        each(chunks, chunk -> write(chunk, writer), staged -> {
            publisher.accept(staged.span, staged.file);
            total.merge(staged.sums);
            summed.add(staged.span);
        });
    }

    private StagedChunk write(Span chunk, ChunkWriter writer) {
        StudySums sums = new StudySums();
        String file = writer.write(chunk, settings, outcome -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            sums.add(outcome);
        });
        return new StagedChunk(chunk, new Path(file), sums);
    }

    @Override
    public StudySums sumUp(Study study, Map<Span, Path> files) {
        List<Path> earlier = files.entrySet().stream()
                .filter(file -> !summed.contains(file.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        each(earlier, file -> ChunkReader.sums(study, file, settings), total::merge);
        return total;
    }

    /**
     * Starts the tasks in order, and takes their results in this thread as they end. Few are started ahead, so results
     * cannot pile up. A failure stops the other tasks.
     */
    private <A, B> void each(List<A> inputs, Function<A, B> task, Consumer<B> taker) {
        ExecutorService threads = Executors.newFixedThreadPool(cores);
        try {
            CompletionService<B> results = new ExecutorCompletionService<>(threads);
            int started = 0;
            for (int taken = 0; taken < inputs.size(); taken++) {
                while (started < Math.min(inputs.size(), taken + 2 * cores)) {
                    A input = inputs.get(started++);
                    var unused = results.submit(() -> task.apply(input));
                }
                taker.accept(results.take().get());
            }
        } catch (ExecutionException e) {
            ExceptionUtils.rethrow(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The study was interrupted.");
        } finally {
            stop(threads);
        }
    }

    private static void stop(ExecutorService threads) {
        threads.shutdownNow();
        try {
            var unused = threads.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
