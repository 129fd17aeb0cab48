package org.lifefit.core.regression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Point;
import org.lifefit.core.model.Range;
import org.lifefit.core.model.Splines;

/**
 * What the fitted vector θ means. It holds the model's free parameters, unconstrained, and then the effects: one for
 * each column of the design that acts on this model, and last one for each level of an index. Only this class turns θ and covariates into a lifetime: a {@link #curve} for the tape, and
 * {@link #at distributions} for everything else.
 */
public final class Parameterisation implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Model model;
    private final List<Effect> design;

    /** Those of the design that are held at 0. */
    private final List<Effect> omitted;

    private final List<Effect> effects;

    /** For each effect before the levels, its column of the design; then that of the index, if it acts. */
    private final int[] columns;

    private final int levels;

    private final double firstFailure;
    private final double[] origin;
    private final List<Range> ranges;

    /** The distinct links, and for each of those columns the place of its own among them. */
    private final List<Link> links;

    private final int[] linkOf;

    /** @param firstFailure the time below which a threshold must stay; 0 or less leaves it free */
    public Parameterisation(Model model, List<Effect> design, double firstFailure) {
        this(model, design, firstFailure, new double[design.size()]);
    }

    /** With the model's own parameters describing a unit whose covariates are at the origin. */
    public Parameterisation(Model model, List<Effect> design, double firstFailure, double[] origin) {
        this(model, design, List.of(), firstFailure, origin);
    }

    private Parameterisation(
            Model model, List<Effect> design, List<Effect> omitted, double firstFailure, double[] origin) {
        this.origin = origin.clone();
        this.model = model;
        this.design = List.copyOf(design);
        this.omitted = omitted;
        this.columns = IntStream.range(0, design.size())
                .filter(c -> design.get(c).link().actsOn(model) && !omitted.contains(design.get(c)))
                .boxed()
                .sorted(Comparator.comparing(c -> design.get(c).indexed()))
                .mapToInt(c -> c)
                .toArray();
        List<Effect> acting = Arrays.stream(columns).mapToObj(design::get).toList();
        this.effects = acting.stream().flatMap(Effect::coefficients).toList();
        this.levels =
                acting.isEmpty() ? 0 : acting.get(acting.size() - 1).levels().size();
        this.firstFailure = firstFailure;
        this.ranges = Stream.concat(
                        model.free().stream()
                                .map(parameter -> bounded(parameter)
                                        ? Range.between(0, true, firstFailure, false)
                                        : parameter.range()),
                        effects.stream().map(effect -> Range.REAL))
                .toList();
        // Only the hazard and the odds do not commute, and they must not depend on the order in which they were given.
        this.links = acting.stream()
                .map(Effect::link)
                .distinct()
                .sorted(Comparator.comparing(Link::target))
                .toList();
        this.linkOf =
                acting.stream().mapToInt(effect -> links.indexOf(effect.link())).toArray();
    }

    /** The one under which θ stands for these values of the free parameters, which tell where a threshold ended. */
    public static Parameterisation matching(Model model, List<Effect> effects, double[] theta, double[] values) {
        Parameterisation unit = new Parameterisation(model, effects, 1);
        for (int j = 0; j < model.free().size(); j++) {
            Parameter parameter = model.free().get(j);
            if (unit.bounded(parameter) && values[j] != parameter.range().constrain(theta[j])) {
                return new Parameterisation(model, effects, values[j] / unit.value(j, theta[j]));
            }
        }
        return new Parameterisation(model, effects, 0);
    }

    /** With covariates each row has a threshold of its own, which the likelihood alone keeps in place. */
    private boolean bounded(Parameter parameter) {
        return parameter.role() == Parameter.Role.THRESHOLD && design.isEmpty() && firstFailure > 0;
    }

    public Model model() {
        return model;
    }

    /** An effect for each of a row's covariates, be it in θ or not. */
    public List<Effect> design() {
        return design;
    }

    /** Those in θ, in its order. */
    public List<Effect> effects() {
        return effects;
    }

    /** Which of a row's covariates one of the {@link #effects} multiplies. */
    public int column(int effect) {
        return columns[Math.min(effect, columns.length - 1)];
    }

    /** How many of θ, at its end, are the levels of an index. */
    public int levels() {
        return levels;
    }

    /** Whether they are few enough for work that grows with their square, such as a profile of each. */
    public boolean fewLevels() {
        return levels < Effect.FEW_LEVELS;
    }

    /** How many come before those. */
    public int dense() {
        return size() - levels;
    }

    /** The column of the index, if there are {@link #levels}. */
    public int indexColumn() {
        return columns[columns.length - 1];
    }

    /** The place in θ of a unit's level; −1 for the reference level, or if there is no index. */
    public int levelOf(double[] covariates) {
        return levels == 0 || covariates[indexColumn()] == 0 ? -1 : dense() + (int) covariates[indexColumn()] - 1;
    }

    /** With its index cut to one level, which can stand for any. */
    public Parameterisation withOneLevel() {
        return levels == 0
                ? this
                : new Parameterisation(
                        model,
                        design.stream()
                                .map(each -> each.indexed()
                                        ? Effect.index(each.levels().subList(0, 1))
                                        : each)
                                .toList(),
                        omitted,
                        firstFailure,
                        origin);
    }

    /** Whether all units have one curve, but for a factor on life. */
    public boolean onlyScalesLife() {
        return links.stream().allMatch(LifeLink.class::isInstance);
    }

    public double firstFailure() {
        return firstFailure;
    }

    /** The covariates that change nothing. They are 0, unless the life there would be beyond what a double can hold. */
    public double[] origin() {
        return origin.clone();
    }

    public boolean centred() {
        return Arrays.stream(origin).anyMatch(value -> value != 0);
    }

    /** The range that each of θ is mapped onto. */
    public List<Range> ranges() {
        return ranges;
    }

    /** The length of θ. */
    public int size() {
        return ranges.size();
    }

    public List<String> names() {
        return Stream.concat(
                        model.free().stream().map(Parameter::name),
                        effects.stream().map(Effect::name))
                .toList();
    }

    /** The same effects and data, for another model. */
    public Parameterisation of(Model other) {
        return new Parameterisation(other, design, omitted, firstFailure, origin);
    }

    public Parameterisation centredAt(double[] covariates) {
        return new Parameterisation(model, design, omitted, firstFailure, covariates);
    }

    /** For the same rows, with a term of a formula left out. */
    public Parameterisation without(Effect term) {
        return new Parameterisation(
                model, design, design.stream().filter(term::sibling).toList(), firstFailure, origin);
    }

    /** Whether every value can still be told from the ends of its range, and every spline rises. */
    public boolean representable(double[] theta) {
        for (int j = 0; j < theta.length; j++) {
            if (!(theta[j] >= ranges.get(j).smallestTheta()
                    && theta[j] <= ranges.get(j).largestTheta())) {
                return false;
            }
        }
        return Splines.rise(model, theta);
    }

    /** The natural value of θ_j, kept off an end of the range that rounding would put it on. */
    public double value(int j, double theta) {
        Range range = ranges.get(j);
        double value = range.constrain(theta);
        if (range.contains(value) || Double.isNaN(value)) {
            return value;
        }
        return value <= range.lower() ? Math.nextUp(range.lower()) : Math.nextDown(range.upper());
    }

    /** The natural values of all of θ, or of its start. */
    public double[] values(double[] theta) {
        double[] values = new double[theta.length];
        Arrays.setAll(values, j -> value(j, theta[j]));
        return values;
    }

    /** The life of a unit at this θ, as a function of its covariates. Keep it for many units. */
    public Regression at(double[] theta) {
        double[] own = Arrays.copyOf(theta, model.free().size());
        double[] coefficients = Arrays.copyOfRange(theta, own.length, theta.length);
        // Scaled, so that the units share the quantiles that they find.
        Distribution baseline = Splines.mayDip(model, values(own)).scaled(1);
        Link.Family plain = moved -> Arrays.equals(moved, own) ? baseline : Splines.mayDip(model, values(moved));
        return covariates -> {
            double[] predictors = new double[links.size()];
            for (int j = 0; j < coefficients.length - levels; j++) {
                predictors[linkOf[j]] += coefficients[j] * (covariates[columns[j]] - origin[columns[j]]);
            }
            int level = levelOf(covariates);
            if (level >= 0) {
                predictors[linkOf[linkOf.length - 1]] += coefficients[level - own.length];
            }
            Link.Family family = plain;
            for (int k = 0; k < predictors.length; k++) {
                family = links.get(k).apply(model, family, predictors[k]);
            }
            return family.at(own);
        };
    }

    /** The life of a unit whose covariates change nothing. */
    public Distribution baseline(double[] theta) {
        return at(theta).of(origin);
    }

    /** The same life as a formula in the {@link #inputs}, at a point and for a row's covariates. In place of an index it takes the effect of the row's level. */
    public Curve curve(Graph graph, Point point, IntFunction<Expr> covariate) {
        int free = model.free().size();
        Link.Formula formula = (x, theta) -> model.curve(
                x,
                IntStream.range(0, free)
                        .mapToObj(j -> constrain(graph, j, theta.get(j)))
                        .toList());
        List<Expr> theta =
                IntStream.range(0, dense()).mapToObj(graph::parameter).toList();
        for (int k = 0; k < links.size(); k++) {
            Expr predictor = graph.constant(0);
            for (int j = 0; j < linkOf.length; j++) {
                if (linkOf[j] == k && free + j == dense()) {
                    predictor = predictor.plus(covariate.apply(columns[j]));
                } else if (linkOf[j] == k) {
                    Expr given = covariate.apply(columns[j]);
                    Expr value = centred() ? given.minus(graph.setting(dense() + 1 + columns[j])) : given;
                    predictor = predictor.plus(theta.get(free + j).times(value));
                }
            }
            formula = links.get(k).apply(model, formula, predictor);
        }
        return formula.at(point, theta.subList(0, free));
    }

    private Expr constrain(Graph graph, int j, Expr theta) {
        return bounded(model.free().get(j))
                ? Range.between(0, true, 1, false).constrain(theta).times(graph.setting(dense()))
                : ranges.get(j).constrain(theta);
    }

    /** What a tape of the {@link #curve} starts from: θ without its levels, and then the settings that come from the data. */
    public double[] inputs(double[] theta) {
        double[] inputs = Arrays.copyOf(theta, dense() + settings());
        inputs[dense()] = firstFailure;
        System.arraycopy(origin, 0, inputs, dense() + 1, origin.length);
        return inputs;
    }

    /** How many of the inputs are not θ. */
    public int settings() {
        return 1 + origin.length;
    }

    /** Equal for two parameterisations whose curves are the same formula. */
    public String formulaKey() {
        StringBuilder key =
                new StringBuilder(model.notation()).append(firstFailure > 0).append(centred());
        design.forEach(effect -> key.append(effect.indexed() ? '#' : ' ')
                .append(omitted.contains(effect) ? "" : effect.link().target()));
        return key.toString();
    }
}
