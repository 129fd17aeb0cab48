package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;

/** The least distinct values seen, each with its whole weight. */
final class Extremes implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Ascending. */
    private final double[] values;

    private final double[] weights;

    Extremes(int most) {
        values = new double[most];
        weights = new double[most];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
    }

    /** The greatest value kept; infinite while there is room. */
    double limit() {
        return values[values.length - 1];
    }

    void add(double value, double weight) {
        if (value > limit()) {
            return;
        }
        int place = 0;
        while (values[place] < value) {
            place++;
        }
        if (values[place] != value) {
            System.arraycopy(values, place, values, place + 1, values.length - place - 1);
            System.arraycopy(weights, place, weights, place + 1, values.length - place - 1);
            values[place] = value;
            weights[place] = 0;
        }
        weights[place] += weight;
    }

    void forEach(GaussPoints.PointSink sink) {
        for (int i = 0; i < values.length && weights[i] > 0; i++) {
            sink.accept(values[i], weights[i]);
        }
    }
}
