package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.model.FreeSpline;
import org.lifefit.core.model.Splines;

/**
 * Reads an edge for the splines of a model. A search moves in coordinates that are not their coefficients, so no single
 * coefficient can be said to run off, and where the hazard comes down to 0 none does.
 */
final class SplineEdges {
    /** Share of a spline's mean slope. On an edge, a least slope below it is one that is on its way to 0. */
    private static final double LEVEL_SLOPE = 1e-4;

    private final List<FreeSpline> splines;
    private final Optimum optimum;
    private final double[] theta;

    SplineEdges(Landscape landscape, Optimum optimum) {
        this.splines = Splines.free(landscape.parameters().model());
        this.optimum = optimum;
        this.theta = landscape.theta(optimum.point());
    }

    /** The edges of everything else. */
    int[] others() {
        int[] edges = optimum.edges().clone();
        splines.forEach(spline -> Arrays.fill(edges, spline.first(), spline.end(), 0));
        return edges;
    }

    /** Takes the standard errors from all the coefficients of a spline, if one of its coordinates has none. */
    boolean[] spread(boolean[] identified) {
        for (FreeSpline spline : splines) {
            boolean all = IntStream.range(spline.first(), spline.end()).allMatch(j -> identified[j]);
            Arrays.fill(identified, spline.first(), spline.end(), all);
        }
        return identified;
    }

    private Stream<FreeSpline> moving() {
        return splines.stream()
                .filter(spline -> Arrays.stream(optimum.edges(), spline.first(), spline.end())
                        .anyMatch(edge -> edge != 0));
    }

    private boolean binds(FreeSpline spline) {
        double[] gamma = spline.of(theta);
        return spline.basis().leastSlope(gamma).slope()
                < LEVEL_SLOPE * spline.basis().meanSlope(gamma);
    }

    /** What the splines that run off do, to follow "The likelihood keeps rising as". */
    List<String> moves() {
        return moving().filter(spline -> !binds(spline))
                .map(spline -> "the coefficients of " + spline.name() + " run off")
                .toList();
    }

    /** One for each spline that would fall if it could. */
    List<String> warnings() {
        return moving().filter(this::binds)
                .map(spline -> "The hazard of " + spline.name() + " is held at 0 near age "
                        + Warnings.number(Math.exp(
                                spline.basis().leastSlope(spline.of(theta)).at()))
                        + ", where a closer fit would make it negative. The curve is valid, but its coefficients have no"
                        + " standard errors, and Wald bounds take that 0 as known. Try fewer knots.")
                .toList();
    }
}
