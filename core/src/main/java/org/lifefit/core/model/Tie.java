package org.lifefit.core.model;

/**
 * Says that a rate must move with a shape for the distribution to stay over the data. A search that moves
 * them together is spared a narrow valley.
 *
 * @param placesBefore negative for a shape that comes later
 * @param power whether the shape is a power of time in the rate's unit; otherwise the rate is proportional to it
 */
public record Tie(int placesBefore, boolean power) {
    /** The log of the rate that suits this shape. */
    public double logValue(double shape, Spread data) {
        return power ? -shape * Math.log(data.scale()) : Math.log(shape / data.scale());
    }

    /** Its derivative in the log of the shape. */
    public double slope(double shape, Spread data) {
        return power ? logValue(shape, data) : 1;
    }
}
