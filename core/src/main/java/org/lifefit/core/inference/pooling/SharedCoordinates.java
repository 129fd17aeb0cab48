package org.lifefit.core.inference.pooling;

import java.util.Arrays;
import java.util.stream.Stream;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** The coordinates in which a pooled model is searched: those of a search of all rows, and then the spread. */
record SharedCoordinates(Landscape landscape, Rescaling rescaling) {
    /** The spread at which a search starts, as a share of that of all log lives. */
    private static final double FIRST_SPREAD = 0.5;

    private static final double STAGGER = 0.7;

    Parameterisation parameters() {
        return landscape.parameters();
    }

    /** The spread at a coordinate of 1. */
    double spreadUnit() {
        return Math.min(1, landscape.problem().spread().logDeviation());
    }

    /** Where a search from this θ starts. */
    double[] start(double[] theta) {
        return append(landscape.coordinates().point(theta), FIRST_SPREAD);
    }

    /** A start that owes nothing to a fit. It is off the origin, where the two parts of a pair would be the same. */
    double[] freshStart() {
        double[] point = new double[parameters().size()];
        for (int j = 0; j < parameters().model().free().size(); j++) {
            point[j] = STAGGER * (j % 3 - 1);
        }
        return append(point, FIRST_SPREAD);
    }

    /** θ, and then the spread. */
    double[] site(double[] point) {
        return append(landscape.theta(head(point)), spreadUnit() * point[point.length - 1]);
    }

    boolean representable(double[] point) {
        return parameters().representable(head(site(point)));
    }

    /** Row j is the gradient of the site's element j. */
    double[][] jacobian(double[] point) {
        return Stream.concat(
                        Arrays.stream(landscape
                                        .coordinates()
                                        .jacobian(head(point))
                                        .rows())
                                .map(row -> append(row, 0)),
                        Stream.of(append(new double[point.length - 1], spreadUnit())))
                .toArray(double[][]::new);
    }

    /** A gradient in the site, as one in these coordinates. */
    double[] pulledBack(double[] point, double[] gradient) {
        double[][] jacobian = jacobian(point);
        double[] pulled = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            Vectors.addTo(pulled, gradient[j], jacobian[j]);
        }
        return pulled;
    }

    /** Without the spread. */
    static double[] head(double[] vector) {
        return Arrays.copyOf(vector, vector.length - 1);
    }

    private static double[] append(double[] vector, double last) {
        double[] longer = Arrays.copyOf(vector, vector.length + 1);
        longer[vector.length] = last;
        return longer;
    }
}
