package org.lifefit.core.data;

/** The count and three moments of some values, as the two weighted points that have the same ones. */
final class GaussPoints {
    interface PointSink {
        void accept(double value, double weight);
    }

    private GaussPoints() {}

    /** Adds a value, which should be of the order of the values' spread, to the four sums that start at a place. */
    static void add(double[] sums, int at, double value, double weight) {
        double first = weight * value;
        sums[at] += weight;
        sums[at + 1] += first;
        sums[at + 2] += first * value;
        sums[at + 3] += first * value * value;
    }

    /** Gives the points of the Gauss rule, ascending; one point where the values, all in [0, 1], hardly differ. */
    static void points(double[] sums, int at, PointSink sink) {
        double weight = sums[at];
        double mean = sums[at + 1] / weight;
        double variance = sums[at + 2] / weight - mean * mean;
        if (!(variance > 1e-9)) {
            sink.accept(mean, weight);
            return;
        }
        double lean = (sums[at + 3] / weight - mean * (3 * variance + mean * mean)) / (2 * variance);
        double reach = Math.sqrt(variance + lean * lean);
        double upperShare = (reach - lean) / (2 * reach);
        sink.accept(Math.max(0, mean + lean - reach), weight * (1 - upperShare));
        sink.accept(Math.min(1, mean + lean + reach), weight * upperShare);
    }
}
