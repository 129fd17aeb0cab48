package org.lifefit.jobs.input.warranty;

import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.forecast.Cover;
import org.lifefit.jobs.input.cell.Labels;

/**
 * What the user said about warranty data.
 *
 * @param returns the table of returns, where it is apart from that of shipments
 * @param returned the column that counts the returns in that table
 * @param shippedAt when in its period a shipment entered service
 * @param returnsBy what the numbers that head a chart's columns are
 * @param length the age at which the warranty ends
 * @param planned whether units that have yet to enter service count
 */
public record WarrantySpec(
        @Nullable String returns,
        @Nullable String returnsSheet,
        @Nullable String returned,
        @Nullable ShippedAt shippedAt,
        @Nullable ReturnsBy returnsBy,
        @Nullable Double length,
        boolean planned) {
    public static final WarrantySpec NONE = new WarrantySpec(null, null, null, null, null, null, false);

    /** A moment in a period. */
    public enum ShippedAt {
        START(1),
        MIDDLE(0.5),
        END(0);

        /** The age, in periods, at the end of that period. */
        final double age;

        ShippedAt(double age) {
            this.age = age;
        }
    }

    /** How the returns are indexed. */
    public enum ReturnsBy {
        /** By the periods since shipment. */
        AGE,
        /** By the period in which they came. */
        PERIOD
    }

    public WarrantySpec {
        if (length != null && !(length > 0)) {
            throw new BadInputException("A warranty must end at an age above 0, not " + Labels.of(length) + ".");
        }
    }

    /** Which failures a forecast counts. */
    public Cover cover() {
        return new Cover(length == null ? Double.POSITIVE_INFINITY : length, planned);
    }

    /** Whether it says something that applies only to a warranty table, in a fit. */
    public boolean describesTable() {
        return returned != null || returnsSheet != null || shippedAt != null || returnsBy != null || length != null;
    }
}
