package org.lifefit.core.inference.bounds;

import java.util.function.ToDoubleFunction;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.model.Range;

/** A function of the unconstrained parameters, on a scale that has no ends, so that no bound can leave its range. */
public interface Quantity {
    /** The value on the scale without ends; not finite where the quantity is at an end of its range. */
    double at(double[] theta);

    /** Takes a value, which may be infinite, back to the natural scale. It is monotone, either way. */
    double natural(double value);

    /** A function that is 0 where the quantity has this value. It may be cheaper or smoother than their difference. */
    default ToDoubleFunction<double[]> equalTo(double value) {
        return theta -> at(theta) - value;
    }

    /**
     * The derivatives of {@link #at}, or of a function from {@link #equalTo}, in the levels at the end of θ.
     *
     * @param steps that of a central difference, for each level
     */
    default double[] levelSlopes(ToDoubleFunction<double[]> function, double[] theta, double[] steps) {
        return new LevelSlopes(function, theta, steps).all();
    }

    /** The value or, where that is infinite, a remote one from which {@link #equalTo} can be followed back. */
    default double start(double[] theta) {
        return at(theta);
    }

    /** Whether the scale without ends is a logarithm or the like, on which 1 is a fair step whatever the data's unit. */
    default boolean dimensionless() {
        return Double.isFinite(natural(Double.NEGATIVE_INFINITY));
    }

    /** Whether the natural value rises with the value on the scale without ends. */
    default boolean ascending() {
        return natural(0) < natural(1);
    }

    /** Two values on the natural scale, in ascending order. */
    default double[] naturalInterval(double one, double other) {
        return ascending() ? new double[] {natural(one), natural(other)} : new double[] {natural(other), natural(one)};
    }

    /** A positive quantity, given by its log. */
    static Quantity logarithm(ToDoubleFunction<double[]> log) {
        return new Quantity() {
            @Override
            public double at(double[] theta) {
                return log.applyAsDouble(theta);
            }

            @Override
            public double natural(double value) {
                return Math.exp(value);
            }
        };
    }

    /** The parameter with this index. */
    static Quantity parameter(Estimate estimate, int index) {
        Range range = estimate.range(index);
        return new Quantity() {
            @Override
            public double at(double[] theta) {
                return theta[index];
            }

            @Override
            public double natural(double value) {
                if (Double.isInfinite(value)) {
                    return value > 0 ? range.upper() : range.lower();
                }
                return range.constrain(value);
            }
        };
    }
}
