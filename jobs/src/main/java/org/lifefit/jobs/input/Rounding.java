package org.lifefit.jobs.input;

import java.io.Serializable;
import org.lifefit.jobs.output.TextTable;

/** How the ages at failure were rounded: to multiples of the resolution, in a direction. Each is then an interval. */
public record Rounding(double resolution, Direction direction) implements Serializable {
    /** The share of a step by which a multiple may be off, as when a twelfth is written 0.0833. */
    private static final double WRITTEN = 1e-3;

    /** The relative error of an age, or of a resolution, that was kept to seven digits. */
    private static final double STORED = 1e-6;

    /** Which multiple an age was recorded as. */
    public enum Direction {
        UP(1),
        DOWN(0),
        NEAREST(0.5);

        /** The share of a step by which the true age may lie below the recorded one. */
        private final double below;

        Direction(double below) {
            this.below = below;
        }
    }

    /** Which multiple of the resolution the age is, give or take the slack; NaN if it is none. */
    double multiple(double age, double slack) {
        double steps = age / resolution;
        double whole = Math.rint(steps);
        return Math.abs(steps - whole) <= WRITTEN + STORED * Math.abs(whole) + slack / resolution ? whole : Double.NaN;
    }

    /** Where the ages that are recorded as this multiple begin, and those of the one before end. */
    double edge(double multiple) {
        double steps = multiple - direction.below;
        double perUnit = 1 / resolution;
        // 3 / 10 is the 0.3 of an entry age in the file, and 3 * 0.1 is not.
        return perUnit == Math.rint(perUnit) ? steps / perUnit : steps * resolution;
    }

    /** The last edge that is not past the age. */
    double edgeBy(double age) {
        return edge(Math.floor(age / resolution + direction.below));
    }

    /** As in "rounded up to a multiple of 5". */
    String describe() {
        String how = switch (direction) {
            case UP -> "up to a";
            case DOWN -> "down to a";
            case NEAREST -> "to the nearest";
        };
        return "rounded " + how + " multiple of " + TextTable.number(resolution);
    }
}
