package org.lifefit.core.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.lifefit.core.formula.KernelChoice;

/** Tasks in this JVM. */
record LocalWorkers(boolean parallel, KernelChoice kernels) implements Workers {
    @Override
    public <A extends Serializable, B extends Serializable> List<B> map(List<A> inputs, Task<A, B> task) {
        if (!parallel || inputs.size() < 2) {
            return inputs.stream().map(task::apply).toList();
        }
        // Tasks differ much in cost, so each thread takes the next one rather than a fixed share.
        AtomicInteger next = new AtomicInteger();
        Map<Integer, B> results = new ConcurrentHashMap<>();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(thread -> {
                    for (int i = next.getAndIncrement(); i < inputs.size(); i = next.getAndIncrement()) {
                        results.put(i, task.apply(inputs.get(i)));
                    }
                });
        return List.copyOf(new TreeMap<>(results).values());
    }
}
