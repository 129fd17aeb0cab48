package org.lifefit.jobs.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.properties.Entropies;
import org.lifefit.core.properties.Moments;
import org.lifefit.core.properties.OrderStatistic;
import org.lifefit.jobs.describe.RequestedProperty;
import picocli.CommandLine.Option;

/** The options of {@code describe} that ask for values and properties. */
final class PropertyOptions {
    @Option(names = "--at", split = ",", paramLabel = "X", description = "Density, cdf, survival and hazards here.")
    private double[] at = {};

    @Option(names = "--quantile", split = ",", paramLabel = "P", description = "The x with cdf P.")
    private double[] quantiles = {};

    @Option(names = "--upper-quantile", split = ",", paramLabel = "S", description = "The x with survival S.")
    private double[] upperQuantiles = {};

    @Option(names = "--moment", split = ",", paramLabel = "R", description = "Raw moments, of any real order.")
    private double[] raw = {};

    @Option(names = "--central-moment", split = ",", paramLabel = "R", description = "Moments about the mean.")
    private int[] central = {};

    @Option(names = "--cumulant", split = ",", paramLabel = "R", description = "Cumulants.")
    private int[] cumulants = {};

    @Option(names = "--l-moment", split = ",", paramLabel = "R", description = "L-moments.")
    private int[] lMoments = {};

    @Option(names = "--incomplete-moment", split = ",", paramLabel = "R", description = "E[X^R; X <= x] at each --at.")
    private int[] incomplete = {};

    @Option(names = "--conditional-moment", split = ",", paramLabel = "R", description = "E[X^R | X > x] at each --at.")
    private int[] conditional = {};

    @Option(names = "--mean-residual-life", split = ",", paramLabel = "AGE", description = "E[X - AGE | X > AGE].")
    private double[] ages = {};

    @Option(names = "--mgf", split = ",", paramLabel = "T", description = "Moment generating function, E exp(TX).")
    private double[] generating = {};

    @Option(
            names = "--pwm",
            split = ",",
            paramLabel = "R:J:K",
            description = "Probability-weighted moment, E[X^R F^J S^K].")
    private String[] weighted = {};

    @Option(
            names = {"--lorenz", "--bonferroni"},
            split = ",",
            paramLabel = "P",
            description = "Lorenz and Bonferroni curves.")
    private double[] lorenz = {};

    @Option(names = "--renyi", split = ",", paramLabel = "ORDER", description = "Renyi entropy.")
    private double[] renyi = {};

    @Option(names = "--tsallis", split = ",", paramLabel = "ORDER", description = "Tsallis entropy.")
    private double[] tsallis = {};

    @Option(
            names = "--order-statistic",
            split = ",",
            paramLabel = "RANK:SIZE",
            description = "Its mean and variance, its density and cdf at each --at, and each --moment.")
    private String[] orderStatistics = {};

    double[] points() {
        return OptionNumbers.finite("--at", at);
    }

    List<RequestedProperty> quantities(Distribution distribution) {
        if (at.length == 0 && incomplete.length + conditional.length > 0) {
            throw new BadInputException("An incomplete or conditional moment needs --at.");
        }
        Moments moments = new Moments(distribution);
        Entropies entropies = new Entropies(distribution);
        return Stream.of(
                        each("quantile", "probability", probabilities("--quantile", quantiles), distribution::quantile),
                        each(
                                "upperQuantile",
                                "survival",
                                probabilities("--upper-quantile", upperQuantiles),
                                distribution::upperQuantile),
                        each("rawMoment", "order", raw, moments::raw),
                        each("centralMoment", central, moments::central),
                        each("cumulant", cumulants, moments::cumulant),
                        each("lMoment", lMoments, moments::lMoment),
                        Arrays.stream(points()).boxed().flatMap(x -> partial(moments, x)),
                        each(
                                "meanResidualLife",
                                "age",
                                OptionNumbers.finite("--mean-residual-life", ages),
                                moments::meanResidualLife),
                        each("mgf", "t", generating, moments::generatingFunction),
                        Arrays.stream(weighted).map(text -> weighted(moments, text)),
                        each("lorenz", "probability", lorenz, moments::lorenz),
                        each("bonferroni", "probability", lorenz, moments::bonferroni),
                        each("renyiEntropy", "order", renyi, entropies::renyi),
                        each("tsallisEntropy", "order", tsallis, entropies::tsallis),
                        Arrays.stream(orderStatistics).flatMap(text -> orderStatistic(distribution, text)))
                .flatMap(Function.identity())
                .toList();
    }

    private Stream<RequestedProperty> partial(Moments moments, double x) {
        return Stream.concat(
                        each("incompleteMoment", incomplete, order -> moments.incomplete(order, x)),
                        each("conditionalMoment", conditional, order -> moments.conditional(order, x)))
                .map(quantity -> quantity.and("x", x));
    }

    private static RequestedProperty weighted(Moments moments, String text) {
        double[] powers = OptionNumbers.tuple("--pwm", "R:J:K", text);
        return RequestedProperty.of(
                        "pwm", "order", powers[0], moments.probabilityWeighted(powers[0], powers[1], powers[2]))
                .and("cdfPower", powers[1])
                .and("survivalPower", powers[2]);
    }

    private Stream<RequestedProperty> orderStatistic(Distribution distribution, String text) {
        double[] place = OptionNumbers.tuple("--order-statistic", "RANK:SIZE", text);
        int rank = OptionNumbers.whole("--order-statistic", place[0]);
        int size = OptionNumbers.whole("--order-statistic", place[1]);
        OrderStatistic statistic = new OrderStatistic(distribution, rank, size);
        return Stream.of(
                        Stream.of(
                                new RequestedProperty("orderStatisticMean", Map.of(), statistic.mean()),
                                new RequestedProperty("orderStatisticVariance", Map.of(), statistic.variance())),
                        each("orderStatisticMoment", "order", raw, statistic::moment),
                        each("orderStatisticPdf", "x", at, statistic::pdf),
                        each("orderStatisticCdf", "x", at, statistic::cdf))
                .flatMap(Function.identity())
                .map(quantity -> quantity.and("rank", rank).and("size", size));
    }

    private static double[] probabilities(String option, double[] values) {
        for (double value : values) {
            if (!(value >= 0 && value <= 1)) {
                throw new BadInputException(option + " takes probabilities from 0 to 1, not " + value + ".");
            }
        }
        return values;
    }

    private static Stream<RequestedProperty> each(
            String name, String argument, double[] given, DoubleUnaryOperator function) {
        return Arrays.stream(given)
                .mapToObj(value -> RequestedProperty.of(name, argument, value, function.applyAsDouble(value)));
    }

    private static Stream<RequestedProperty> each(String name, int[] orders, IntToDoubleFunction function) {
        return Arrays.stream(orders)
                .mapToObj(order -> RequestedProperty.of(name, "order", order, function.applyAsDouble(order)));
    }
}
