package org.lifefit.core.inference.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.inference.empirical.Observation;

/** What the checks share about the ages of rows. */
final class Ages {
    private Ages() {}

    /** The units at each value. Rows whose value is not finite are left out. */
    static NavigableMap<Double, Double> tally(List<Observation> rows, ToDoubleFunction<Observation> value) {
        NavigableMap<Double, Double> units = new TreeMap<>();
        for (Observation row : rows) {
            double at = value.applyAsDouble(row);
            if (Double.isFinite(at)) {
                units.put(at, units.getOrDefault(at, 0.0) + row.count());
            }
        }
        return units;
    }

    /** NaN unless the row failed at a known age. */
    static double exact(Observation row) {
        return row.lower() == row.upper() ? row.upper() : Double.NaN;
    }

    static double units(Iterable<Double> counts) {
        double total = 0;
        for (double count : counts) {
            total += count;
        }
        return total;
    }

    static String words(double value, int digits) {
        if (Double.isInfinite(value)) {
            return "infinite";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
    }
}
