package org.lifefit.core.fit.search;

import java.util.List;
import org.lifefit.core.optim.Newton;
import org.lifefit.core.optim.ScaledHessian;

/**
 * Every threshold that decides a fit's status. They use three units:
 *
 * <ul>
 *   <li>a <i>length</i> is in {@link Coordinates}, where 1 is about a factor of e in a parameter;
 *   <li>a <i>loss</i> is a log-likelihood for each hundred failures, the problem's size;
 *   <li>an <i>eigenvalue</i> is of the Hessian scaled to a unit diagonal.
 * </ul>
 */
public final class Tolerances {
    /** Eigenvalue. A direction below it is flat on a ridge or an edge; ten times what differences can resolve. */
    public static final double FLAT = 10 * ScaledHessian.RESOLUTION;

    /** Eigenvalue. Below it the surface curves downward by more than the bend of a ridge can explain. */
    static final double SADDLE = -1e-5;

    /**
     * A regular optimum, as lengths and losses. Newton's step vanishes there, but stays near 1 on the way to an edge.
     * The gain asked for is at the level of rounding, and is eased where rounding itself stops the steps. An eigenvalue
     * under 1e-5 is what a bent ridge shows before the last of its gradient has gone.
     */
    static final Newton.Criteria REGULAR = new Newton.Criteria(
            1e-5,
            new Newton.Smallness(1e-5, 1e-14),
            new Newton.Smallness(1e-5, 1e-9),
            new Newton.Smallness(1e-4, 1e-8));

    /** Loss for each squared length. The ridge penalties in turn: the first tames any edge, the last is near rounding. */
    static final List<Double> PENALTIES = List.of(1e-3, 1e-5, 1e-7, 1e-9);

    /** Length. An optimum that moves this far when the last penalty is relaxed is drifting; on a ridge it stays put. */
    static final double DRIFT = 0.05;

    /** Length. The least by which a drifting optimum recedes from its anchor each time. Sliding goes the other way. */
    static final double RECESSION = DRIFT / 10;

    /** Loss. The least gain along a drift: above rounding, which is all that a ridge can gain. */
    static final double RISE = 1e-8;

    /** Length. A factor of 3,000: no ridge needs a move so long, so it shows an edge even where digits have run out. */
    static final double FAR = 8;

    /** Share of the longest move. A parameter that moves less is only adjusting to those that run off. */
    static final double FOLLOWING = 0.15;

    /** Loss. The most that a Newton step may still gain on a ridge. */
    static final double LEVEL = 1e-6;

    /** Log-likelihood. A limiting model is named only if its own maximum is this close to that of the edge. */
    static final double SAME_LIMIT = 0.01;

    /** Loss for each squared length. A parameter that curves it less belongs to a model that has vanished. */
    static final double VANISHED = 0.01;

    /** Share of the θ that a double can hold. Past it a barrier rises, and a parameter has reached its edge. */
    static final double CROWDED = 0.95;

    /** Share of the largest pivot of the curve's derivatives. A smaller one is rounding. */
    static final double INSENSITIVE = 1e-10;

    /** Squared standard errors from the optimum on all rows: 0.001 of one, far below what any answer shows. */
    public static final double REFINED = 1e-6;

    /** The same where a pass costs so little that two more digits are worth one. */
    public static final double REFINED_CHEAPLY = 1e-10;

    /** Length. A longer step that gains nothing on all rows is along a ridge or toward an edge. */
    static final double REFINED_STEP = 1e-2;

    /** Twice a log-likelihood. What may be left to gain on a ridge or an edge: too little to change a ranking. */
    public static final double REFINED_IRREGULAR = 1e-3;

    /** Twice a log-likelihood. With more than this left to gain when the passes run out, the fit has failed. */
    static final double UNSETTLED = 1e-2;

    /** Share of a flat direction. A parameter with less has no part in a ridge, and keeps its standard error. */
    public static final double OFF_RIDGE = 1e-4;

    /** The same on an edge, whose direction is known less well. */
    public static final double OFF_EDGE = 1e-2;

    /** Log of a ratio. A density ten times that halfway to the next failure is a spike on one. */
    static final double SPIKE_HEIGHT = Math.log(10);

    /** Probability. A jump of the cdf at one failure is a spike if it is this large, and most of the rise about it. */
    static final double SPIKE_JUMP = 1e-3;

    /** Units. So few can lie close together by chance, and cannot support the parameters of a part of their own. */
    static final double SPIKE_UNITS = 5.5;

    /** Units, for each effect. It can put one more failure on a cluster exactly, and is free to choose which lie near. */
    static final double ALIGNED_UNITS = 2;

    /** Log of a ratio. On so few, a density three times that on either side is a spike, where a part can make one. */
    static final double CLUSTER_HEIGHT = Math.log(3);

    /** Standard deviations of log life. Those sides are this near, so a few failures that are spread out are no spike. */
    static final double CLUSTER_REACH = 0.25;

    private Tolerances() {}
}
