package org.lifefit.jobs.fit;

import java.util.function.Consumer;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Reports how many tasks of the running stage have ended. */
final class TaskProgress extends SparkListener {

    private final Consumer<String> progress;
    private int tasks;
    private int ended;

    TaskProgress(Consumer<String> progress) {

        this.progress = progress;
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
