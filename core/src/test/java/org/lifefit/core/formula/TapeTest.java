package org.lifefit.core.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TapeTest {
    /** Tapes share their thread's columns, so one must leave nothing behind that another could trip on. */
    @Test
    void aTapeIsRightWhateverRanBeforeItInTheThread() throws Exception {
        FutureTask<Void> inFreshThread = new FutureTask<>(TapeTest::runTapesOfManyShapes, null);
        new Thread(inFreshThread).start();
        inFreshThread.get();
    }

    private static void runTapesOfManyShapes() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 300; trial++) {
            int inputs = 1 + random.nextInt(12);
            double[][] columns = new double[inputs][];
            Arrays.setAll(columns, j -> random.doubles(Kernels.PADDING).toArray());
            // The fewer its inputs, the more columns of its own, so that every shape nearly fills the table.
            Graph graph = new Graph();
            List<Expr> results = IntStream.rangeClosed(1, 25 + trial / 8 - 2 * inputs)
                    .mapToObj(k -> graph.column(inputs - 1).plus(k))
                    .toList();
            Tape tape = Tape.of(results, 0);
            tape.add(Kernels.scalar(), tape.begin(new double[0]), columns, Kernels.PADDING);
            for (int k = 0; k < results.size(); k++) {
                assertThat(tape.column(k)[0])
                        .as("trial %d, result %d", trial, k)
                        .isEqualTo(columns[inputs - 1][0] + (k + 1));
            }
        }
    }
}
