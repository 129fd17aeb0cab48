package org.lifefit.core.properties;

import java.util.ArrayList;
import java.util.List;

/** Splits a sampled curve into stretches that rise or fall by more than rounding error. */
final class MonotoneRuns {
    private MonotoneRuns() {}

    /** A stretch, and the index at which it ends. */
    record Run(boolean rising, int end) {}

    /** The stretches in order; they alternate. Values that are NaN are passed over. */
    static List<Run> of(double[] values, double[] noise) {
        List<Run> runs = new ArrayList<>();
        int direction = 0;
        int extreme = -1;
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                continue;
            }
            if (extreme < 0) {
                extreme = i;
            }
            double change = values[i] - values[extreme];
            if (change * direction > 0) {
                // A noisier value must not displace a better-known extreme on the strength of its noise.
                extreme = Math.abs(change) > noise[i] - noise[extreme] ? i : extreme;
            } else if (Math.abs(change) > noise[i] + noise[extreme]) {
                if (direction != 0) {
                    runs.add(new Run(direction > 0, extreme));
                }
                direction = change > 0 ? 1 : -1;
                extreme = i;
            } else if (direction == 0 && noise[i] < noise[extreme] / 2) {
                extreme = i;
            }
        }
        if (direction != 0) {
            runs.add(new Run(direction > 0, extreme));
        }
        return runs;
    }
}
