package org.lifefit.core.fit.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Spread;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Link;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;

/**
 * The model's own parameters describe a unit whose covariates are 0, which may be far from any in the data. A search
 * works on those of a typical unit instead, so that an effect can change without carrying the curve off the data.
 * This class goes between the two. It need not be exact, since any such map leaves the likelihood as it is. The typical unit has the
 * reference level of an index, since centring that would make all its levels interact.
 */
final class Intercepts {
    /** A predictor small enough for its effect on life to be a slope. */
    private static final double NUDGE = 1e-3;

    private final int free;

    /** For each effect, the mean of its covariate. */
    private final double[] means;

    /** For each effect, the place of the parameter that it is added to; −1 if it acts on the whole curve. */
    private final int[] targets;

    /** For each effect on the whole curve, the change in log life for a predictor of 1, at the start values. */
    private final double[] lengthening;

    /** Whether that change is in inverse proportion to the steepness of the curve, as it is for all but life. */
    private final boolean[] steepened;

    private final double[] start;

    /** How each free θ moves with the log of the unit of time, and with the log of the steepness of the data. */
    private final double[] units;

    private final double[] steepness;

    /** For each free θ, the place of the shape that sets the steepness of its part; −1 if none does. */
    private final int[] shapes;

    /** @param starts gives the θ at which a search of data with some spread would start */
    Intercepts(Parameterisation parameters, Problem problem, Function<Spread, double[]> starts) {
        List<Parameter> own = parameters.model().free();
        List<Effect> effects = parameters.effects().subList(0, parameters.dense() - own.size());
        Spread spread = problem.spread();
        double[] origin = parameters.origin();
        free = own.size();
        start = starts.apply(spread);
        means = IntStream.range(0, effects.size())
                .map(parameters::column)
                .mapToDouble(c -> problem.means()[c] - origin[c])
                .toArray();
        targets = effects.stream()
                .mapToInt(effect -> effect.link().parameter(parameters.model()).orElse(-1))
                .toArray();
        lengthening = new double[effects.size()];
        steepened = new boolean[effects.size()];
        units = new double[free];
        steepness = new double[free];
        shapes = new int[free];
        if (effects.isEmpty()) {
            return;
        }
        for (int c = 0; c < lengthening.length; c++) {
            steepened[c] = targets[c] < 0 && !(effects.get(c).link() instanceof LifeLink);
            lengthening[c] = steepened[c] ? lengthening(parameters, c) : targets[c] < 0 ? 1 : 0;
        }
        double[] stretched = starts.apply(new Spread(
                Math.E * spread.centre(), Math.E * spread.deviation(), Math.E * spread.scale(), spread.logDeviation()));
        double[] steeper = starts.apply(
                new Spread(spread.centre(), spread.deviation(), spread.scale(), spread.logDeviation() / Math.E));
        for (int j = 0; j < free; j++) {
            units[j] = own.get(j).role() == Parameter.Role.LOCATION ? 0 : stretched[j] - start[j];
            // A steepness is read on the log scale, which a parameter of either sign does not have.
            boolean logged = Double.isFinite(own.get(j).range().lower());
            steepness[j] =
                    own.get(j).role() == Parameter.Role.SHAPE && logged && units[j] == 0 ? steeper[j] - start[j] : 0;
        }
        Arrays.setAll(
                shapes,
                j -> IntStream.range(0, free)
                        .filter(k -> steepness[k] != 0
                                && own.get(j).tie() == null
                                && part(own.get(k)).equals(part(own.get(j))))
                        .findFirst()
                        .orElse(-1));
    }

    private static String part(Parameter parameter) {
        return parameter.name().substring(0, parameter.name().lastIndexOf('.'));
    }

    private double lengthening(Parameterisation parameters, int effect) {
        double[] theta = start.clone();
        theta[free + effect] = NUDGE;
        double[] covariates = parameters.origin();
        Regression regression = parameters.at(theta);
        Distribution before = regression.of(covariates);
        covariates[parameters.column(effect)] += 1;
        double share = before.mass() / 2;
        double slope = Math.log(regression.of(covariates).quantile(share) / before.quantile(share)) / NUDGE;
        return Double.isFinite(slope) && !parameters.model().realLine() ? slope : 0;
    }

    /** Whether the map is. */
    boolean linear() {
        return IntStream.range(0, steepened.length).noneMatch(c -> steepened[c]);
    }

    /** Turns the θ of a typical unit into the fit's, in place. */
    void apply(double[] typical) {
        double[] flattening = flattening(typical);
        for (int j = 0; j < free && means.length > 0; j++) {
            typical[j] -= push(j, typical, flattening[j]);
        }
    }

    /** The θ of a typical unit. */
    double[] typical(double[] theta) {
        if (means.length == 0) {
            return theta;
        }
        double[] typical = theta.clone();
        // A shape has no unit, so it is right after the first round, and sets the rest in the second.
        for (int round = 0; round < 2; round++) {
            double[] flattening = flattening(typical);
            for (int j = 0; j < free; j++) {
                typical[j] = theta[j] + push(j, theta, flattening[j]);
            }
        }
        return typical;
    }

    /** Turns a gradient in the fit's θ into one in that of a typical unit, in place. */
    void pullBack(double[] typical, double[] gradient) {
        if (means.length == 0) {
            return;
        }
        double[] flattening = flattening(typical);
        double[] given = Arrays.copyOf(gradient, free);
        for (int j = 0; j < free; j++) {
            for (int c = 0; c < means.length; c++) {
                double slope = slope(j, c, flattening[j]);
                gradient[free + c] -= slope * given[j];
                if (steepened[c] && shapes[j] >= 0) {
                    gradient[shapes[j]] += steepness[shapes[j]] * slope * typical[free + c] * given[j];
                }
            }
        }
    }

    /** How far the effects have moved θ_j from that of a typical unit. */
    double distance(int j, double[] theta) {
        return Math.abs(typical(theta)[j] - theta[j]);
    }

    /** The largest predictor of any link on the whole curve, at the typical unit. */
    double largestPredictor(double[] theta) {
        double[] sums = new double[2];
        for (int c = 0; c < means.length; c++) {
            sums[steepened[c] ? 1 : 0] += targets[c] < 0 ? means[c] * theta[free + c] : 0;
        }
        return Vectors.largest(sums);
    }

    /** For each θ, how many times flatter its part's curve is than at the start. */
    private double[] flattening(double[] typical) {
        double[] flattening = new double[free];
        for (int j = 0; j < free && means.length > 0; j++) {
            int shape = shapes[j];
            flattening[j] = shape < 0 ? 1 : Link.factor(steepness[shape] * (start[shape] - typical[shape]));
        }
        return flattening;
    }

    private double push(int j, double[] theta, double flattening) {
        double push = 0;
        for (int c = 0; c < means.length; c++) {
            push += slope(j, c, flattening) * theta[free + c];
        }
        return push;
    }

    /** How far a unit of an effect moves θ_j of the typical unit. */
    private double slope(int j, int effect, double flattening) {
        if (targets[effect] >= 0) {
            return targets[effect] == j ? means[effect] : 0;
        }
        return units[j] == 0
                ? 0
                : means[effect] * units[j] * lengthening[effect] * (steepened[effect] ? flattening : 1);
    }
}
