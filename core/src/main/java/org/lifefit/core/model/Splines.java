package org.lifefit.core.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;

/** What a fit needs to know of the splines anywhere in a model. */
public final class Splines {
    /** Inner knots. With more, the coefficients are too nearly collinear for their covariance to keep its digits. */
    public static final int MOST_KNOTS = 10;

    private Splines() {}

    /** The number of inner knots of each spline whose knots the data are to place. */
    public static IntStream unplaced(Model model) {
        return IntStream.concat(
                model.part().variant instanceof Spline spline && !spline.placed()
                        ? IntStream.of(spline.inner())
                        : IntStream.empty(),
                model.inner().stream().flatMapToInt(Splines::unplaced));
    }

    /** Refuses a model that only data could complete. */
    public static void requireKnots(Model model) {
        if (unplaced(model).findAny().isPresent()) {
            throw new BadInputException(model + " needs data to place its knots. Give their ages and the gammas, as in"
                    + " spline-hazard(knot0=10, knot1=80, knot2=300, gamma0=-9, gamma1=2, gamma2=0.05), or take the"
                    + " fitted model that a fit prints.");
        }
    }

    /** The model with those knots placed, given the ages of all the knots for each number of inner ones. */
    public static Model placed(Model model, IntFunction<double[]> ages) {
        return unplaced(model).findAny().isEmpty()
                ? model
                : model.completed(
                        model.part().variant instanceof Spline spline
                                ? spline.placedAt(ages.apply(spline.inner()))
                                : model.part(),
                        model.inner().stream().map(inner -> placed(inner, ages)).toList());
    }

    /** Those whose knots are placed and whose coefficients are free. */
    public static List<FreeSpline> free(Model model) {
        return model.slots().splines;
    }

    /** Whether it has a spline whose coefficients are free, wherever the knots are to be. */
    public static boolean anyFree(Model model) {
        return !free(model).isEmpty() || unplaced(model).findAny().isPresent();
    }

    /** Whether each rises everywhere, at these values of the free parameters. */
    public static boolean rise(Model model, double[] values) {
        for (FreeSpline spline : free(model)) {
            if (!spline.rises(values)) {
                return false;
            }
        }
        return true;
    }

    /**
     * As {@link Model#at}, but a spline may dip. A difference taken at a fit whose hazard touches 0 steps over the edge,
     * and must find the same smooth cdf there.
     */
    public static Distribution mayDip(Model model, double[] values) {
        return new Distribution(model, model.inRange(values.clone()));
    }
}
