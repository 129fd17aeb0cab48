package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.lifefit.core.data.Block;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Link;
import org.lifefit.core.regression.Parameterisation;

/** Finds the terms of a formula that the rows cannot tell from each other, or from a constant. */
final class Collinearity {
    /** The share of a column's length that rounding may leave, once all that the others explain is taken out. */
    private static final double EXPLAINED = 1e-7;

    /** The least part that a column has in explaining another, if it is to be named with it. */
    private static final double INVOLVED = 1e-4;

    private Collinearity() {}

    /** Sets of terms, each of which holds a parameter that is not identified. A constant term is a set of its own. */
    static List<List<String>> among(Parameterisation parameters, List<Block> rows, boolean[] identified) {
        List<Effect> effects = parameters.effects();
        int first = parameters.model().free().size();
        Set<List<String>> sets = new LinkedHashSet<>();
        for (Link link : effects.stream().map(Effect::link).distinct().toList()) {
            Map<String, double[]> independent = new LinkedHashMap<>();
            for (int j = 0; j < parameters.dense() - first; j++) {
                if (effects.get(j).link().equals(link) && !identified[first + j]) {
                    String term = effects.get(j).term();
                    double[] column = standardised(rows, parameters.column(j));
                    if (parameters.levels() > 0
                            && Vectors.largest(column) > 0
                            && follows(rows, parameters.column(j), parameters.indexColumn())) {
                        sets.add(List.of(
                                parameters
                                        .design()
                                        .get(parameters.indexColumn())
                                        .term(),
                                term));
                        continue;
                    }
                    explaining(column, independent)
                            .ifPresentOrElse(
                                    others -> sets.add(Stream.concat(others.stream(), Stream.of(term))
                                            .toList()),
                                    () -> independent.put(term, column));
                }
            }
        }
        return List.copyOf(sets);
    }

    /** Whether a column has one value for each level of the index. */
    private static boolean follows(List<Block> rows, int column, int index) {
        Map<Double, Double> seen = new HashMap<>();
        return rows.stream()
                .allMatch(block -> IntStream.range(0, block.rows())
                        .allMatch(i -> seen.computeIfAbsent(
                                        block.covariates()[index][i], level -> block.covariates()[column][i])
                                == block.covariates()[column][i]));
    }

    /** With a mean of 0 and a length of 1; all 0 if it is constant. */
    private static double[] standardised(List<Block> rows, int column) {
        double[] values = rows.stream()
                .flatMapToDouble(block -> Arrays.stream(block.covariates()[column]))
                .toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        RealVector centred = new ArrayRealVector(values, false).mapSubtract(mean);
        return centred.getLInfNorm() > EXPLAINED * Math.abs(mean)
                ? centred.unitVector().toArray()
                : new double[values.length];
    }

    /** The columns of which this one is a sum, if it is. */
    private static Optional<List<String>> explaining(double[] column, Map<String, double[]> others) {
        RealVector wanted = new ArrayRealVector(column, false);
        if (wanted.getNorm() == 0 || others.isEmpty()) {
            return wanted.getNorm() == 0 ? Optional.of(List.of()) : Optional.empty();
        }
        RealMatrix matrix = new Array2DRowRealMatrix(others.values().toArray(double[][]::new), false).transpose();
        RealVector shares = new QRDecomposition(matrix).getSolver().solve(wanted);
        List<String> names = List.copyOf(others.keySet());
        return matrix.operate(shares).getDistance(wanted) > EXPLAINED
                ? Optional.empty()
                : Optional.of(IntStream.range(0, names.size())
                        .filter(j -> Math.abs(shares.getEntry(j)) > INVOLVED)
                        .mapToObj(names::get)
                        .toList());
    }
}
