package org.lifefit.jobs.fit;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.LikelihoodRatio;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;

/** The tables in a saved fit. Every row starts with its group's values and its model. */
enum FitTable {
    FITS {
        @Override
        StructType columns(StructType first) {
            StructType columns = first.add("fitted", StringType)
                    .add("method", StringType)
                    .add("rank", IntegerType)
                    .add("status", StringType)
                    .add("warnings", StringType)
                    .add("rows", LongType);
            columns = add(columns, DoubleType, "units", "failures", "logLikelihood");
            columns = add(columns, IntegerType, "identifiableParameters", "passes");
            columns = add(
                    columns,
                    DoubleType,
                    Arrays.stream(Statistic.values()).map(Statistic::key).toArray(String[]::new));
            return add(columns.add("ratioAgainst", StringType), DoubleType, "ratioStatistic", "ratioP");
        }

        @Override
        Stream<List<@Nullable Object>> cells(GroupFit group, Fit fit) {
            Estimate estimate = fit.estimate();
            List<@Nullable Object> row = row(
                    FitValues.fitted(estimate),
                    estimate.method().key(),
                    FitValues.rank(fit),
                    estimate.status().key(),
                    fit.warnings().isEmpty() ? null : String.join(" ", fit.warnings()),
                    group.rows(),
                    group.units(),
                    group.failures(),
                    estimate.logLikelihood(),
                    FitValues.identifiable(estimate),
                    estimate.passes());
            Arrays.stream(Statistic.values()).forEach(statistic -> row.add(fit.statistic(statistic)));
            LikelihoodRatio test = fit.nestedTest();
            row.addAll(test == null ? row(null, null, null) : row(test.against(), test.statistic(), test.pValue()));
            return Stream.of(row);
        }
    },
    PARAMETERS {
        @Override
        StructType columns(StructType first) {
            return add(
                    add(first, StringType, "parameter", "interval"),
                    DoubleType,
                    "estimate",
                    "se",
                    "lower",
                    "upper",
                    "bias",
                    "corrected");
        }

        @Override
        Stream<List<@Nullable Object>> cells(GroupFit group, Fit fit) {
            return fit.parameters().stream()
                    .map(each -> row(
                            each.name(),
                            fit.interval().key(),
                            each.estimate(),
                            each.standardError(),
                            each.lower(),
                            each.upper(),
                            each.bias(),
                            each.corrected()));
        }
    },
    COVARIANCE {
        @Override
        StructType columns(StructType first) {
            return add(first, StringType, "parameter", "other").add("covariance", DoubleType);
        }

        @Override
        Stream<List<@Nullable Object>> cells(GroupFit group, Fit fit) {
            List<ParameterEstimate> parameters = fit.parameters();
            int size = parameters.size();
            return IntStream.range(0, size * size)
                    .mapToObj(cell -> row(
                            parameters.get(cell / size).name(),
                            parameters.get(cell % size).name(),
                            fit.covariance()[cell / size][cell % size]));
        }
    },
    ANSWERS {
        @Override
        StructType columns(StructType first) {
            return add(first.add("question", StringType), DoubleType, "at", "estimate", "lower", "upper")
                    .add("extrapolated", BooleanType);
        }

        @Override
        Stream<List<@Nullable Object>> cells(GroupFit group, Fit fit) {
            return fit.answers().stream()
                    .map(answer -> row(
                            answer.question().label(),
                            answer.question().at(),
                            answer.estimate(),
                            answer.lower(),
                            answer.upper(),
                            answer.extrapolated()));
        }
    },
    PROFILES {
        @Override
        StructType columns(StructType first) {
            return add(first.add("parameter", StringType), DoubleType, "value", "logLikelihood", "cutoff");
        }

        @Override
        Stream<List<@Nullable Object>> cells(GroupFit group, Fit fit) {
            return fit.profiles().stream()
                    .flatMap(curve -> IntStream.range(0, curve.values().length)
                            .mapToObj(i -> row(
                                    curve.parameter(), curve.values()[i], curve.logLikelihoods()[i], curve.cutoff())));
        }
    },
    /** What {@code predict} reads: each ranked fit on the unconstrained scale, its covariance row by row. */
    ESTIMATES {
        @Override
        StructType columns(StructType first) {
            StructType columns = first.add("rank", IntegerType)
                    .add("status", StringType)
                    .add("failures", DoubleType)
                    .add("longest", DoubleType);
            return add(columns, DataTypes.createArrayType(DoubleType, false), "theta", "covariance");
        }

        @Override
        Stream<List<@Nullable Object>> cells(GroupFit group, Fit fit) {
            Estimate estimate = fit.estimate();
            if (!estimate.usable()) {
                return Stream.empty();
            }
            double[] covariance = Arrays.stream(estimate.covariance())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            return Stream.of(row(
                    FitValues.rank(fit),
                    estimate.status().key(),
                    group.failures(),
                    group.longest(),
                    estimate.theta(),
                    covariance));
        }
    };

    abstract StructType columns(StructType first);

    abstract Stream<List<@Nullable Object>> cells(GroupFit group, Fit fit);

    String fileName() {
        return name().toLowerCase(Locale.ROOT);
    }

    StructType schema(List<String> by) {
        return columns(GroupKeys.schema(by).add("model", StringType));
    }

    /** The group's rows, best model first, with null for a value that does not exist. */
    Stream<List<@Nullable Object>> rows(GroupFit group) {
        return group.ranked().stream()
                .flatMap(fit -> cells(group, fit).map(cells -> {
                    List<@Nullable Object> row = new ArrayList<>(group.key());
                    row.add(fit.estimate().model().toString());
                    cells.forEach(cell -> row.add(cell instanceof Double number && number.isNaN() ? null : cell));
                    return row;
                }));
    }

    private static List<@Nullable Object> row(@Nullable Object... cells) {
        return new ArrayList<>(Arrays.asList(cells));
    }

    private static StructType add(StructType columns, DataType type, String... names) {
        StructType wider = columns;
        for (String name : names) {
            wider = wider.add(name, type);
        }
        return wider;
    }
}
