package org.lifefit.core.inference.pooling;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.optim.Vectors;

/** All the groups, in one JVM or across a cluster. */
@FunctionalInterface
public interface PoolMembers {
    /** Adds up a vector of this length from each group, in an order that does not depend on timing. */
    double[] sum(int length, Workers.Task<PoolMember, double[]> term);

    /** The same over some of them. */
    static double[] sum(Iterator<PoolMember> members, int length, Workers.Task<PoolMember, double[]> term) {
        double[] sum = new double[length];
        members.forEachRemaining(member -> Vectors.addTo(sum, 1, term.apply(member)));
        return sum;
    }

    /** Groups held in this JVM, for workers in this JVM. */
    static PoolMembers of(List<PoolMember> members, Workers workers) {
        int size = members.size();
        int slices = Math.min(size, 64);
        return (length, term) -> workers
                .map(
                        IntStream.range(0, slices).boxed().toList(),
                        slice -> sum(
                                members.subList(slice * size / slices, (slice + 1) * size / slices)
                                        .iterator(),
                                length,
                                term))
                .stream()
                .reduce(new double[length], (sum, part) -> Vectors.plus(sum, 1, part));
    }
}
