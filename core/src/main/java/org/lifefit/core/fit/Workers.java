package org.lifefit.core.fit;

import java.io.Serializable;
import java.util.List;
import org.lifefit.core.formula.KernelChoice;

/** Runs independent tasks: in this thread, in this JVM, or on a cluster. */
public interface Workers {
    /** A function that can be sent to another JVM. */
    @FunctionalInterface
    interface Task<A, B> extends Serializable {
        B apply(A input);
    }

    /** The results, in the order of the inputs. */
    <A extends Serializable, B extends Serializable> List<B> map(List<A> inputs, Task<A, B> task);

    /** The kernels that the tasks should use. */
    default KernelChoice kernels() {
        return KernelChoice.THROUGHPUT;
    }

    static Workers inline() {
        return local(false, KernelChoice.THROUGHPUT);
    }

    /** On all of this machine's cores. */
    static Workers threads() {
        return local(true, KernelChoice.THROUGHPUT);
    }

    /** In this JVM. */
    static Workers local(boolean parallel, KernelChoice kernels) {
        return new LocalWorkers(parallel, kernels);
    }
}
