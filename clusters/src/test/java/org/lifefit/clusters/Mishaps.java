package org.lifefit.clusters;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Makes a task's first attempt fail at random once its work is done and cached, and makes some others straggle. */
public final class Mishaps implements SparkPlugin {
    static final String FAILURE = "A mishap";

    @Override
    public DriverPlugin driverPlugin() {
        return new DriverPlugin() {};
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void onTaskStart() {
                TaskContext task = TaskContext.get();
                double draw = new SplittableRandom(1_000_003L * task.stageId() + task.partitionId()).nextDouble();
                if (task.attemptNumber() == 0 && draw < 0.25) {
                    task.addTaskCompletionListener((TaskCompletionListener) done -> {
                        throw new IllegalStateException(FAILURE);
                    });
                } else if (task.attemptNumber() == 0 && draw > 0.95) {
                    LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
                }
            }
        };
    }
}
