package org.lifefit.core.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.formula.KernelChoice;

/**
 * Mixes the models' confidence distributions for a fleet's expected failures, each being Φ of the signed root of its
 * profile likelihood. The periods take their shares from the θ along that profile, with what scatter is left over.
 */
record ProfiledForecast(Forecaster forecaster, Fleet fleet, List<Block> typical, double[] ends) {

    /** The three-point Gauss-Hermite rule, for a share's own scatter. */
    private static final double[] NODES = {-Math.sqrt(3), 0, Math.sqrt(3)};

    private static final double[] NODE_WEIGHTS = {1 / 6.0, 2 / 3.0, 1 / 6.0};

    /** The counts by the end of each period, and then within each. */
    List<FutureFailures> of(@Nullable SummaryPoints fitted, long seed) {
        Problem problem =
                fitted == null ? null : Problem.of(fitted, Method.MLE, fleet.factors, KernelChoice.THROUGHPUT);
        List<List<Scenarios.Atom>> atoms = forEachCount();
        double evenness = 0;
        for (int m = 0; m < forecaster.weights.length; m++) {
            List<List<Scenarios.Atom>> own = atoms(new CountProfile(forecaster, m, fleet, typical, problem));
            for (int k = 0; k < own.size(); k++) {
                atoms.get(k).addAll(Scenarios.part(own.get(k), forecaster.weights[m]));
            }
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

    private List<List<Scenarios.Atom>> forEachCount() {
        return Stream.<List<Scenarios.Atom>>generate(ArrayList::new)
                .limit(2L * ends.length)
                .toList();
    }

    private List<List<Scenarios.Atom>> atoms(CountProfile profile) {
        List<List<Scenarios.Atom>> atoms = forEachCount();
        PeriodShares shares =
                ends.length == 1 ? null : new PeriodShares(new Risk(profile.estimate), profile.failures, ends);
        double[] fitted = shares == null ? new double[0] : shares.at(profile.estimate.theta());
        for (double z = -CountProfile.REACH; z <= CountProfile.REACH; z += CountProfile.STEP) {
            double value = profile.value(z);
            double mean = profile.mean(value);
            double weight = Math.exp(-z * z / 2);
            if (shares == null) {
                atoms.forEach(each -> each.add(new Scenarios.Atom(mean, weight)));
                continue;
            }
            double[] divided = profile.along(value, shares::at).orElse(fitted);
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
        return atoms;
    }
}
