package org.lifefit.jobs.fit;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** Reports how many tasks of the running stage have ended. */
final class TaskProgress extends SparkListener {

    private final Consumer<String> progress;
    private int tasks;
    private int ended;

    private TaskProgress(Consumer<String> progress) {
        this.progress = progress;
    }

    /** Reports on the tasks of this job, and gives its result. */
    static <T> T during(SparkSession session, Consumer<String> progress, Supplier<T> job) {
        TaskProgress listener = new TaskProgress(progress);
        session.sparkContext().addSparkListener(listener);
        try {
            return job.get();
        } finally {
            session.sparkContext().removeSparkListener(listener);
        }
    }

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted event) {
        tasks = event.stageInfo().numTasks();
        ended = 0;
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
        if (ended < tasks) {
            progress.accept("fitting groups: " + ++ended + " of " + tasks + " tasks");
        }
    }
}
