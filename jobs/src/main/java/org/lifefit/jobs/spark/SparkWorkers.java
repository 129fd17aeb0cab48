package org.lifefit.jobs.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.fit.Workers;

/** Runs independent tasks on a cluster. The task, with whatever it holds, is sent once to each executor. */
public final class SparkWorkers implements Workers {
    private static final int TASKS_PER_CORE = 16;

    private final JavaSparkContext context;

    public SparkWorkers(SparkSession session) {
        this.context = JavaSparkContext.fromSparkContext(session.sparkContext());
    }

    @Override
    public <A extends Serializable, B extends Serializable> List<B> map(List<A> inputs, Workers.Task<A, B> task) {
        if (inputs.size() < 2) {
            return Workers.inline().map(inputs, task);
        }
        Broadcast<JavaSerialized<Workers.Task<A, B>>> shared = context.broadcast(new JavaSerialized<>(task));
        int tasks = Math.min(inputs.size(), TASKS_PER_CORE * Cores.of(context.sc()));
        try {
            List<JavaSerialized<B>> results = SparkJobs.collect(context.parallelize(
                            inputs.stream().map(JavaSerialized::new).toList(), tasks)
                    .map(input -> new JavaSerialized<>(shared.value().get().apply(input.get()))));
            return results.stream().map(JavaSerialized::get).toList();
        } finally {
            shared.destroy();
        }
    }
}
