package org.lifefit.core.fit.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Pairing;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Parameter.Role;
import org.lifefit.core.model.Spread;
import org.lifefit.core.optim.Lbfgs;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;

/** The points that a search starts from, in search coordinates. They are the same on every run. */
final class Starts {
    private static final long SEED = 0x11FEF17L;
    private static final double NEAR_EDGE = 20;
    private static final double OUTLYING = 12;

    private final Problem problem;
    private final Parameterisation parameters;
    private final Coordinates coordinates;
    private final Objective match;
    private final List<Parameter> free;

    Starts(Landscape landscape) {
        this.problem = landscape.problem();
        this.parameters = landscape.parameters();
        this.coordinates = landscape.coordinates();
        this.match = problem.roughCdf()
                .match(problem.fine().choice(), problem.means())
                .objective(parameters);
        this.free = parameters.model().free();
    }

    /** The point at which one inner model has this θ and the outer part, if it can, changes nothing. */
    double[] embedding(int operand, double[] innerTheta) {
        Model model = parameters.model();
        double[] theta = coordinates.start(problem.spread());
        int first = model.inner().get(0).free().size();
        int size = model.inner().get(operand).free().size();
        int own = model.inner().stream().mapToInt(inner -> inner.free().size()).sum();
        if (operand == 0 ? model.inner().size() == 2 : !model.part().transforms()) {
            // The other of two competing risks is moved out of the way; a mixture's is left in place, with no share.
            Spread data = problem.spread();
            double factor = own < free.size() ? 1 : Math.exp(Math.min(40, 12 * data.logDeviation()));
            theta = coordinates.start(new Spread(
                    data.centre() + (factor > 1 ? 12 * data.deviation() : 0),
                    data.deviation(),
                    data.scale() * factor,
                    data.logDeviation()));
        }
        System.arraycopy(innerTheta, 0, theta, operand == 0 ? 0 : first, size);
        List<Effect> innerEffects = parameters.of(model.inner().get(operand)).effects();
        Map<Effect, Integer> places = new HashMap<>();
        innerEffects.forEach(effect -> places.put(effect, places.size()));
        for (int c = 0; c < parameters.effects().size(); c++) {
            int place = places.getOrDefault(parameters.effects().get(c), -1);
            theta[free.size() + c] = place < 0 ? 0 : innerTheta[size + place];
        }
        for (int j = own; j < free.size(); j++) {
            double neutral = model.part().pairing() == Pairing.MIXTURE
                    ? 1 - operand
                    : free.get(j).neutral();
            if (!Double.isNaN(neutral)) {
                theta[j] = Math.max(
                        -NEAR_EDGE, Math.min(NEAR_EDGE, coordinates.range(j).unconstrain(neutral)));
            }
        }
        return coordinates.point(theta);
    }

    /** Points scattered about the centre, each then moved until its curve passes near the data. */
    List<double[]> scattered(double[] centre, double[] lengths) {
        int count = free.size();
        boolean simple = count <= 2 && parameters.model().inner().isEmpty();
        SplittableRandom random = new SplittableRandom(SEED);
        List<double[]> starts = new ArrayList<>(List.of(matched(centre, lengths)));
        // Two like models can change places, so half of all starts would be mirror images.
        int points = simple ? count : Math.min(60, 3 * count * count / 2 + 4) / (alike() ? 2 : 1);
        for (int i = 0; i < points; i++) {
            double[] point = centre.clone();
            double reach = 1 + i % 4;
            for (int j = 0; j < count; j++) {
                boolean placing =
                        free.get(j).role() == Role.SCALE || free.get(j).role() == Role.LOCATION;
                point[j] += (placing ? lengths[j] : 1.5) * reach * (2 * random.nextDouble() - 1);
            }
            starts.add(matched(point, lengths));
        }
        if (parameters.model().part().pairing() != Pairing.NONE) {
            RoughCdf roughCdf = problem.roughCdf();
            for (double cut : new double[] {0.1, 0.25, 0.5, 0.75, 0.9}) {

                starts.addAll(split(roughCdf.window(0, cut), roughCdf.window(cut, 1), cut));
            }
            for (int tenth = 1; tenth < 10 && parameters.model().part().pairing() == Pairing.MIXTURE; tenth++) {
                starts.addAll(split(roughCdf.window((tenth - 1) / 10.0, (tenth + 1) / 10.0), roughCdf, 0.15));
            }
        }
        return starts;
    }

    /** One of two models as it was fitted alone, with the other on each place where the data exceed it. */
    List<double[]> seeded(int main, double[] innerTheta) {
        Model model = parameters.model();
        Regression alone = parameters.of(model.inner().get(main)).at(innerTheta);
        Distribution typical = alone.of(problem.means());
        ToDoubleFunction<Distribution> length =
                parameters.onlyScalesLife() ? Distribution::factor : life -> life.quantile(life.mass() / 2);
        double typicalLength = length.applyAsDouble(typical);
        RoughCdf data = RoughCdf.of(
                problem.points(),
                covariates -> model.realLine() ? 1 : length.applyAsDouble(alone.of(covariates)) / typicalLength);
        boolean mixture = model.part().pairing() == Pairing.MIXTURE;
        int first = model.inner().get(0).free().size();
        int own = first + model.inner().get(1).free().size();
        List<double[]> starts = new ArrayList<>();
        for (Excesses.Excess excess : new Excesses(data, typical).greatest(mixture ? 4 : 0, 2)) {
            double below = data.before(excess.first());
            // A component of a mixture is spent within its run; a competing risk goes on.
            RoughCdf run = data.slice(
                    excess.first(), excess.end(), below, mixture ? data.before(excess.end()) - below : 1 - below);
            double[] theta = coordinates.start(run.spread());
            if (own < free.size()) {
                theta[own] = coordinates.range(own).unconstrain(main == 0 ? 1 - excess.share() : excess.share());
            }
            // The run's spread is that of a typical unit, so it is placed before the effects are.
            double[] point = coordinates.point(theta);
            int from = main == 0 ? 0 : first;
            double[] embedded = embedding(main, innerTheta);
            System.arraycopy(
                    embedded, from, point, from, model.inner().get(main).free().size());
            System.arraycopy(
                    embedded,
                    free.size(),
                    point,
                    free.size(),
                    parameters.effects().size());
            starts.add(point);
        }
        return starts;
    }

    /** Each of the outer part's shapes far toward either end, where a limit may lie beyond a valley. */
    List<double[]> outlying(double[] centre, double[] lengths) {
        List<double[]> starts = new ArrayList<>();
        List<Model> inner = parameters.model().inner();
        for (int j = inner.size() == 1 ? inner.get(0).free().size() : free.size(); j < free.size(); j++) {
            for (double end : new double[] {
                coordinates.range(j).smallestTheta(), coordinates.range(j).largestTheta()
            }) {
                double[] point = centre.clone();
                point[j] = Math.copySign(Math.min(OUTLYING, Math.abs(end) / 4), end);
                starts.add(matched(point, lengths));
            }
        }
        return starts;
    }

    private boolean alike() {
        List<Model> inner = parameters.model().inner();
        return parameters.model().part().pairing() != Pairing.NONE
                && inner.get(0).equals(inner.get(1));
    }

    /** Each of two models on one part of the data, both ways round. */
    private List<double[]> split(RoughCdf one, RoughCdf other, double share) {
        int first = parameters.model().inner().get(0).free().size();
        int own = first + parameters.model().inner().get(1).free().size();
        List<double[]> starts = new ArrayList<>();
        for (boolean swapped : alike() ? new boolean[] {false} : new boolean[] {false, true}) {
            double[] theta = coordinates.start((swapped ? one : other).spread());
            System.arraycopy(coordinates.start((swapped ? other : one).spread()), 0, theta, 0, first);
            if (own < free.size()) {
                theta[own] = coordinates.range(own).unconstrain(swapped ? 1 - share : share);
            }
            starts.add(coordinates.point(theta));
        }
        return starts;
    }

    /** Shapes are held near where they were put, so that the starts stay different. */
    private double[] matched(double[] point, double[] lengths) {
        Objective loose = coordinates.penalised(match, point, 1e-3, Landscape.BARRIER);
        int inner = parameters.model().inner().stream()
                .mapToInt(model -> model.free().size())
                .sum();
        double[] freedom = lengths.clone();
        for (int j = inner; j < freedom.length; j++) {
            freedom[j] *= j >= free.size() ? 0 : free.get(j).role() == Role.SHAPE && inner > 0 ? 0.05 : 1;
        }
        return Lbfgs.minimise(loose, point, freedom, 1e-3, 25).point();
    }
}
