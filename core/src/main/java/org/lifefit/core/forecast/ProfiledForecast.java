package org.lifefit.core.forecast;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.inference.bounds.Profile;
import org.lifefit.core.inference.bounds.ProfilePoint;
import org.lifefit.core.inference.bounds.SignedRoot;
import org.lifefit.core.inference.bounds.TailArea;
import org.lifefit.core.inference.bounds.Wald;

/**
 * Mixes the models' confidence distributions for a fleet's expected failures, each being Φ of the signed root of its
 * profile likelihood. The periods take their shares from the θ along that profile, with what scatter is left over.
 */
record ProfiledForecast(Forecaster forecaster, Fleet fleet, List<Block> typical, double[] ends) {
    /** The spacing of the normal deviates at which a profile is read, and the furthest of them. */
    static final double STEP = 0.25;

    private static final double REACH = 3.5;

    /** Probability: about one of the {@link Scenarios}. */
    private static final double NEGLIGIBLE = 4e-4;

    /** The three-point Gauss-Hermite rule, for a share's own scatter. */
    private static final double[] NODES = {-Math.sqrt(3), 0, Math.sqrt(3)};

    private static final double[] NODE_WEIGHTS = {1 / 6.0, 2 / 3.0, 1 / 6.0};

    /** The counts by the end of each period, and then within each. */
    List<FutureFailures> of(@Nullable SummaryPoints fitted, long seed) {
        Problem problem =
                fitted == null ? null : Problem.of(fitted, Method.MLE, fleet.factors, KernelChoice.THROUGHPUT);
        List<List<Scenarios.Atom>> atoms = Stream.<List<Scenarios.Atom>>generate(ArrayList::new)
                .limit(2L * ends.length)
                .toList();
        double evenness = 0;
        for (int m = 0; m < forecaster.weights.length; m++) {
            Estimate estimate = forecaster.risks.get(m).estimate;
            add(
                    m,
                    problem == null || estimate.theta().length == 0
                            ? null
                            : LikelihoodSurface.of(problem, estimate).centred(),
                    atoms);
            evenness += forecaster.weights[m]
                    * new Forecast(fleet.units, fleet.expected[m], fleet.chanceVariance[m], 0).evenness();
        }
        int[] order = Scenarios.order(seed);
        List<FutureFailures> counts = new ArrayList<>();
        for (List<Scenarios.Atom> each : atoms) {
            counts.add(new FutureFailures(Forecast.NONE, Scenarios.of(fleet.units, evenness, each, order)));
        }
        return counts;
    }

    private void add(int model, @Nullable LikelihoodSurface surface, List<List<Scenarios.Atom>> atoms) {
        Estimate estimate = surface == null ? forecaster.risks.get(model).estimate : surface.estimate();
        ExpectedFailures failures = new ExpectedFailures(estimate.parameterisation(), typical, forecaster.horizon);
        Profile profile = surface == null
                ? null
                : new Profile(surface, failures, estimate.surroundings().rivals());
        SignedRoot root = profile == null ? Wald.root(estimate, failures) : profile;
        // A light model is followed only as far as its tail could show in the mixture.
        double reach = Math.max(STEP, -StandardNormal.quantile(Math.min(0.5, NEGLIGIBLE / forecaster.weights[model])));
        double top = failures.at(estimate.theta());
        // The typical units are a little off the whole fleet, by much the same at every θ.
        double shift = Math.log(fleet.expected[model] / (fleet.units - fleet.expected[model])) - top;
        PeriodShares shares = ends.length == 1 ? null : new PeriodShares(new Risk(estimate), failures, ends);
        double[] fitted = shares == null ? new double[0] : shares.at(estimate.theta());
        IdentityHashMap<ProfilePoint, double[]> known = new IdentityHashMap<>();
        for (double z = -REACH; z <= REACH; z += STEP) {
            double value =
                    Double.isNaN(root.start()) ? top : TailArea.of(root).rough(Math.max(-reach, Math.min(reach, z)));
            value = Double.isNaN(value) ? Math.copySign(Double.POSITIVE_INFINITY, z) : value;
            double mean = fleet.units * failures.natural(value + (Double.isFinite(shift) ? shift : 0));
            double weight = forecaster.weights[model] * Math.exp(-z * z / 2);
            if (shares == null) {
                atoms.forEach(each -> each.add(new Scenarios.Atom(mean, weight)));
                continue;
            }
            double[] divided = profile == null || surface == null
                    ? fitted
                    : profile.along(
                                    value,
                                    point -> known.computeIfAbsent(
                                            point,
                                            unused -> shares.at(
                                                    surface.coordinates().theta(point.position()))))
                            .orElse(fitted);
            for (int k = 0; k < atoms.size(); k++) {
                double scatter = shares.residualDeviation(k);
                if (k == ends.length - 1) {
                    atoms.get(k).add(new Scenarios.Atom(mean, weight));
                }
                for (int node = 0; node < NODES.length && k != ends.length - 1; node++) {
                    atoms.get(k)
                            .add(new Scenarios.Atom(
                                    mean * Math.min(1, divided[k] * Math.exp(scatter * NODES[node])),
                                    weight * NODE_WEIGHTS[node]));
                }
            }
        }
    }
}
