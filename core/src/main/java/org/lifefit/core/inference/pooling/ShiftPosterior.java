package org.lifefit.core.inference.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.Vectors;

/**
 * One group's likelihood, integrated over its shift. A site is θ followed by the spread σ, and the shift is σz for a
 * standard normal z, so everything is smooth and even in σ, at 0 too.
 *
 * <p>The rule is the trapezoidal one, walked out from the mode and halved until it settles. Its error falls
 * exponentially, as Gauss-Hermite's does, but it can be measured, and the rule copes with a group that has no failures,
 * whose posterior is a normal tail on one side and a cliff on the other.
 */
final class ShiftPosterior {
    /** Standard deviations at the mode. It integrates a normal to 15 digits, and passes {@link #SETTLED} at once. */
    private static final double FIRST_STEP = 0.75;

    /** The relative error of the rule with twice the step. That of the rule itself is about its square. */
    private static final double SETTLED = 1e-3;

    /** The fall in log density at which a tail is left out. */
    private static final double DEPTH = 21;

    /** A posterior that needs more is a set of spikes, and is given up. */
    private static final int MOST_NODES = 1000;

    private static final int MOST_MODE_STEPS = 60;

    /** The cells into which each step is cut for quantiles. */
    private static final int CELLS = 8;

    /** The log density at z, its slope, and the gradient of the loss in the site. */
    private record ShiftNode(double z, double height, double slope, double[] gradient) {
        boolean possible() {
            return height > Double.NEGATIVE_INFINITY;
        }
    }

    private final Objective loss;
    private final Rescaling rescaling;
    private final double[] site;
    private final double[] direction;
    private final double spread;
    private List<ShiftNode> nodes = new ArrayList<>();
    private double step;
    private double top = Double.NEGATIVE_INFINITY;
    private boolean settled;

    private ShiftPosterior(Objective loss, Rescaling rescaling, double[] site) {
        this.loss = loss;
        this.rescaling = rescaling;
        this.site = site;
        this.direction = rescaling.direction(site);
        this.spread = site[site.length - 1];
    }

    static ShiftPosterior of(Objective loss, Rescaling rescaling, double[] site) {
        ShiftPosterior posterior = new ShiftPosterior(loss, rescaling, site);
        posterior.integrate();
        return posterior;
    }

    /** At a site very close by, on the same nodes, so that the difference between the two is smooth. */
    ShiftPosterior beside(double[] other) {
        ShiftPosterior moved = new ShiftPosterior(loss, rescaling, other);
        nodes.forEach(node -> moved.nodes.add(moved.node(node.z)));
        moved.step = step;
        moved.settled = settled;
        return moved;
    }

    private ShiftNode node(double z) {
        double[] moved = new double[direction.length];
        for (int j = 0; j < moved.length; j++) {
            moved[j] = site[j] + spread * z * direction[j];
        }
        double[] inTheta = new double[moved.length];
        double value = loss.evaluate(moved, inTheta);
        double along = Vectors.dot(direction, inTheta);
        double[] gradient = Arrays.copyOf(inTheta, site.length);
        if (!Double.isFinite(value + along)) {
            return new ShiftNode(z, Double.NEGATIVE_INFINITY, -z * Double.MAX_VALUE, gradient);
        }
        rescaling.pullBack(site, spread * z, gradient);
        gradient[moved.length] = z * along;
        double height = -value - z * z / 2;
        top = Math.max(top, height);
        return new ShiftNode(z, height, -spread * along - z, gradient);
    }

    private void integrate() {
        ShiftNode mode = findMode();
        if (!mode.possible()) {
            return;
        }
        nodes.add(mode);
        walk(mode, -step);
        Collections.reverse(nodes);
        walk(mode, step);
        // Where the loss is so large that rounding swallows the depth, no walk begins.
        while (nodes.size() > 1 && nodes.size() < MOST_NODES) {
            settled = coarseError() < SETTLED;
            if (settled) {
                return;
            }
            halve();
        }
    }

    /** Brackets the mode to about a standard deviation, which also gives the step. */
    private ShiftNode findMode() {
        ShiftNode near = node(0);
        if (!near.possible()) {
            return near;
        }
        int side = near.slope < 0 ? -1 : 1;
        ShiftNode far = node(side);
        for (int i = 0; i < MOST_MODE_STEPS && side * far.slope > 0; i++) {
            near = far;
            far = node(2 * far.z);
        }
        for (int i = 0; i < MOST_MODE_STEPS && (near.slope - far.slope) * (far.z - near.z) > 2; i++) {
            // Slopes grow exponentially up a cliff, so their logs are interpolated.
            double rise = Math.log1p(Math.abs(near.slope));
            double share = rise / (rise + Math.log1p(Math.abs(far.slope)));
            ShiftNode between = node(near.z + Math.max(0.1, Math.min(0.9, share)) * (far.z - near.z));
            if (side * between.slope > 0) {
                near = between;
            } else {
                far = between;
            }
        }
        double curvature = (near.slope - far.slope) / (far.z - near.z);
        step = FIRST_STEP / Math.sqrt(Math.max(1, curvature));
        return near.height > far.height ? near : far;
    }

    private void walk(ShiftNode from, double stride) {
        ShiftNode last = from;
        while (last.height > top - DEPTH && nodes.size() < MOST_NODES) {
            last = node(last.z + stride);
            nodes.add(last);
        }
    }

    /** The alternating sums of the density and of its slope are the two phases of the error at twice the step. */
    private double coarseError() {
        double[] weights = weights();
        double cosine = 0;
        double sine = 0;
        for (int k = 0; k < weights.length; k++) {
            double signed = k % 2 == 0 ? weights[k] : -weights[k];
            cosine += signed;
            sine += signed == 0 ? 0 : signed * nodes.get(k).slope * step / Math.PI;
        }
        return Math.hypot(cosine, sine);
    }

    private void halve() {
        step /= 2;
        List<ShiftNode> finer = new ArrayList<>();
        for (ShiftNode node : nodes) {
            if (!finer.isEmpty()) {
                finer.add(node(node.z - step));
            }
            finer.add(node);
        }
        nodes = finer;
    }

    private double[] weights() {
        double[] weights = new double[nodes.size()];
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            weights[k] = Math.exp(nodes.get(k).height - top);
            total += weights[k];
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] /= total;
        }
        return weights;
    }

    boolean settled() {
        return settled;
    }

    /** The log of the marginal likelihood; minus infinity if the integral did not settle. */
    double logLikelihood() {
        double total = 0;
        for (ShiftNode node : nodes) {
            total += Math.exp(node.height - top);
        }
        return settled ? top + Math.log(total * step / Math.sqrt(2 * Math.PI)) : Double.NEGATIVE_INFINITY;
    }

    /** That of minus the log-likelihood in the site, which by Fisher's identity is the posterior mean of the loss's. */
    double[] gradient() {
        double[] weights = weights();
        double[] gradient = new double[site.length];
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > 0) {
                Vectors.addTo(gradient, weights[k], nodes.get(k).gradient);
            }
        }
        return gradient;
    }

    private double mean(DoubleUnaryOperator ofZ) {
        double[] weights = weights();
        double mean = 0;
        for (int k = 0; k < weights.length; k++) {
            mean += weights[k] * ofZ.applyAsDouble(nodes.get(k).z);
        }
        return mean;
    }

    double meanShift() {
        return spread * mean(z -> z);
    }

    /** The mean squared distance of the shift from a value. */
    double squaredError(double shift) {
        return mean(z -> (spread * z - shift) * (spread * z - shift));
    }

    /** The group's θ, at its mean shift. */
    double[] theta() {
        return rescaling.moved(site, meanShift());
    }

    /** The quantiles at these ascending normal deviates, in standard deviations from the mean. */
    double[] standardQuantiles(double[] deviates) {
        double[] below = new double[CELLS * (nodes.size() - 1) + 1];
        for (int cell = 0; cell + 1 < below.length; cell++) {
            below[cell + 1] = below[cell]
                    + density(nodes.get(cell / CELLS), nodes.get(cell / CELLS + 1), (cell % CELLS + 0.5) / CELLS);
        }
        double centre = mean(z -> z);
        double deviation = Math.sqrt(mean(z -> (z - centre) * (z - centre)));
        double[] quantiles = new double[deviates.length];
        for (int q = 0, cell = 0; q < quantiles.length; q++) {
            double wanted = StandardNormal.cdf(deviates[q]) * below[below.length - 1];
            while (below[cell + 1] < wanted) {
                cell++;
            }
            double cells = cell + (wanted - below[cell]) / (below[cell + 1] - below[cell]);
            quantiles[q] = (nodes.get(0).z + cells * step / CELLS - centre) / deviation;
        }
        return quantiles;
    }

    /** By Hermite's cubic in the log, which is kept from bulging where one end is far down a cliff. */
    private double density(ShiftNode from, ShiftNode to, double share) {
        if (!from.possible() || !to.possible()) {
            return 0;
        }
        double rise = to.height - from.height;
        double bulge =
                share * (1 - share) * ((1 - share) * (step * from.slope - rise) - share * (step * to.slope - rise));
        return Math.exp(from.height + share * rise + Math.min(1, bulge) - top);
    }
}
