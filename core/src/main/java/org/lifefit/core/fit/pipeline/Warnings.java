package org.lifefit.core.fit.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.data.Spells;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.search.Coordinates;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.fit.search.Search;
import org.lifefit.core.fit.search.Spike;
import org.lifefit.core.model.Splines;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

/** Says in plain words what is wrong with a fit, and what to do about it. */
final class Warnings {
    private static final double NEARLY_AS_HIGH = 2;

    /** Items in a list. An index can give thousands. */
    private static final int MOST_LISTED = 12;

    /** Failures for each level. With fewer, the spread within levels comes out too small by more than about 1%. */
    private static final double FEW_FAILURES = 50;

    private final Landscape landscape;
    private final Problem problem;
    private final Parameterisation parameters;
    private final Coordinates coordinates;
    private final List<String> names;

    Warnings(Landscape landscape) {
        this.landscape = landscape;
        this.problem = landscape.problem();
        this.parameters = landscape.parameters();
        this.coordinates = landscape.coordinates();
        this.names = parameters.names();
    }

    List<String> of(Optimum optimum, boolean[] identified, Search.Result search) {
        List<String> warnings = new ArrayList<>();
        String improving = problem.method() == Method.MLE ? "The likelihood keeps rising" : "The fit keeps improving";
        Spike spike = optimum.spike();
        if (spike != null) {
            return List.of(
                    improving + " without limit as the density collapses onto the data at "
                            + number(spike.time())
                            + ", and it has no regular maximum. These values are not an estimate. Use a simpler model, fix a parameter, or collect more failures.");
        }
        if (parameters.centred()) {
            warnings.add(origin());
        }
        parameters.design().stream()
                .map(Effect::link)
                .filter(link -> !link.actsOn(parameters.model()))
                .distinct()
                .forEach(link -> warnings.add("It has no free parameter " + link.target()
                        + ", so it was fitted without the effects on that."));
        if (optimum.status() != Status.CONVERGED) {
            Collinearity.among(parameters, Spells.of(problem.points()), identified)
                    .forEach(terms -> warnings.add(
                            terms.size() == 1
                                    ? terms.get(0)
                                            + " has the same value in every row, so the data cannot tell its effect."
                                    : list(terms) + " are collinear in these data: each follows from the "
                                            + (terms.size() == 2 ? "other" : "others")
                                            + ". Leave one out, or test where they differ."));
        }
        List<String> spared = optimum.status() == Status.CONVERGED
                ? List.of()
                : Effect.factors(parameters.design()).withoutFailures(Spells.of(problem.points()));
        if (problem.failures() == 0) {
            warnings.add(
                    "No unit has failed, so the data give only a lower bound on life. It is the exact one (Weibayes), and takes the form of the model as known.");
            return warnings;
        }
        if (!spared.isEmpty()) {
            warnings.add("No unit has failed with " + String.join(", or with ", abridged(spared))
                    + ", so the data give only a lower bound on the life of such units.");
        }
        if (problem.failures() < FEW_FAILURES * parameters.levels()) {
            warnings.add(parameters.design().get(parameters.indexColumn()).term() + " has "
                    + String.format(Locale.ROOT, "%.1f", problem.failures() / (parameters.levels() + 1))
                    + " failures for each level. An effect for each then makes lives look more alike than they are, and the bounds do not allow for that."
                    + " Pool the levels as groups instead, or merge some.");
        }
        if (optimum.status() == Status.UNIDENTIFIED) {
            List<String> tied = IntStream.range(0, identified.length)
                    .filter(j -> !identified[j])
                    .mapToObj(names::get)
                    .toList();
            warnings.add(list(tied)
                    + (tied.size() == 1
                            ? " has no effect on the fit, so the data cannot tell its value."
                            : " trade off: other values of them give the same fit, so the data cannot tell them apart.")
                    + " Any answer that changes with them is given as bounds alone. Fix "
                    + (names.size() - optimum.identifiable() == 1 ? "one" : "some")
                    + " to estimate the rest.");
        } else if (optimum.status() == Status.BOUNDARY) {
            SplineEdges splines = new SplineEdges(landscape, optimum);
            warnings.addAll(splines.warnings());
            List<String> moves = moves(splines);
            if (!moves.isEmpty()) {
                warnings.add(improving + " as " + list(moves)
                        + ", so the values shown for these are only a point on the way."
                        + (search.limit() == null ? "" : " In that limit the model becomes " + search.limit() + ".")
                        + (spared.isEmpty() ? " Prefer a simpler model, or fix one of them." : ""));
            }
            if (optimum.identifiable() < names.size()) {
                warnings.add("Also, the data can identify only " + optimum.identifiable() + " of the " + names.size()
                        + " parameters.");
            }
        }
        // On a summary, a spike may sit on a point that stands for many rows.
        search.others().stream()
                .filter(other -> problem.summary().lossless()
                        && other.value() < search.best().value())
                .flatMap(other -> Stream.ofNullable(other.spike()))
                .findFirst()
                .ifPresent(other -> warnings.add(
                        "The likelihood is higher only where the density makes a spike on a few failures at "
                                + number(other.time()) + ". That is no estimate, and it was set aside."));
        if (problem.method() == Method.MLE) {
            rival(search).ifPresent(warnings::add);
        }
        return warnings;
    }

    private Optional<String> rival(Search.Result search) {
        double best = search.best().value();
        return search.others().stream()
                .filter(other -> other.status() == Status.CONVERGED
                        && other.value() > best + 1e-4
                        && other.value() < best + NEARLY_AS_HIGH)
                .min(Comparator.comparingDouble(Optimum::value))
                .map(other -> {
                    double[] theta = coordinates.theta(other.point());
                    return "A second peak is nearly as high (log-likelihood lower by " + number(other.value() - best)
                            + "), at "
                            + IntStream.range(0, theta.length)
                                    .mapToObj(j -> names.get(j) + " = "
                                            + number(coordinates.range(j).constrain(theta[j])))
                                    .collect(Collectors.joining(", "))
                            + ". The data hardly choose between them, and standard errors do not show this.";
                });
    }

    private List<String> moves(SplineEdges splines) {
        int[] edges = splines.others();
        List<String> moves = new ArrayList<>(splines.moves());
        for (int j = 0; j < names.size(); j++) {
            double end = edges[j] > 0
                    ? coordinates.range(j).upper()
                    : coordinates.range(j).lower();
            if (edges[j] != 0) {
                moves.add(names.get(j) + " goes to "
                        + (Double.isFinite(end) ? number(end) : end > 0 ? "infinity" : "minus infinity"));
            }
        }
        return moves;
    }

    /** Where the model's own parameters hold, if not at covariates of 0. */
    private String origin() {
        double[] origin = parameters.origin();
        List<String> values = IntStream.range(0, origin.length)
                .filter(j -> origin[j] != 0)
                .mapToObj(j -> parameters.design().get(j).term() + " = "
                        + BigDecimal.valueOf(origin[j]).stripTrailingZeros().toPlainString())
                .distinct()
                .toList();
        return "The model's own parameters are for " + list(values)
                + (Splines.anyFree(parameters.model())
                        ? ", the mean among the failures, since its knots are ages of such a unit."
                        : ", since the life at 0 is too far from the data to be held in a number.");
    }

    private static List<String> abridged(List<String> items) {
        return items.size() <= MOST_LISTED
                ? items
                : Stream.concat(
                                items.stream().limit(MOST_LISTED - 1),
                                Stream.of(String.format(Locale.ROOT, "%,d more", items.size() - MOST_LISTED + 1)))
                        .toList();
    }

    private static String list(List<String> all) {
        List<String> items = abridged(all);
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    static String number(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(5)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}
