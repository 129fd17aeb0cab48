package org.lifefit.core.properties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Vectors;

/**
 * Whether unlimited data could tell a family's parameters apart: the rank of the curve's derivatives in them.
 * It is local, so it does not see two distant values that give one curve, as swapped components do.
 *
 * @param identifiable how many combinations of the parameters the curve depends on
 * @param tradeOffs sets of parameters whose changes can cancel
 */
public record Identifiability(int parameters, int identifiable, List<List<String>> tradeOffs) {
    private static final double STEP = 2e-4;
    /** Of the largest singular value. The differences are good to a hundredth of this. */
    private static final double FLAT = 1e-8;
    /** The share of a flat direction below which a parameter has no part in it. */
    private static final double APART = 1e-4;

    public static Identifiability of(Model family) {
        FamilyCurves curves = new FamilyCurves(family);
        int count = family.free().size();
        // A coincidence can only lower the rank.
        return curves.members(count == 0 ? 0 : 4, 0.6).stream()
                .map(theta -> curves.slopes(theta, curves.times(theta), STEP))
                .filter(slopes -> slopes[0].length >= count
                        && Arrays.stream(slopes).allMatch(row -> Double.isFinite(Vectors.dot(row, row))))
                .map(slopes -> of(family, slopes))
                .max(Comparator.comparingInt(Identifiability::identifiable))
                .orElse(new Identifiability(count, count == 0 ? 0 : -1, List.of()));
    }

    private static Identifiability of(Model family, double[][] slopes) {
        int count = slopes.length;
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(slopes).transpose());
        int rank = (int) Arrays.stream(parts.getSingularValues())
                .filter(size -> size > FLAT * parts.getNorm())
                .count();
        if (rank == count) {
            return new Identifiability(count, count, List.of());
        }
        RealMatrix flat = parts.getV().getSubMatrix(0, count - 1, rank, count - 1);
        RealMatrix together = flat.multiply(flat.transpose());
        int[] sets = IntStream.range(0, count).toArray();
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                int joined = Math.abs(together.getEntry(i, j)) > APART * APART ? sets[i] : -1;
                int into = sets[j];
                Arrays.setAll(sets, k -> sets[k] == joined ? into : sets[k]);
            }
        }
        Map<Integer, List<String>> names = new LinkedHashMap<>();
        IntStream.range(0, count)
                .filter(j -> together.getEntry(j, j) > APART * APART)
                .forEach(j -> names.computeIfAbsent(sets[j], set -> new ArrayList<>())
                        .add(family.free().get(j).name()));
        return new Identifiability(count, rank, List.copyOf(names.values()));
    }

    /** Whether it could be judged. If not, {@link #identifiable} is −1. */
    public boolean known() {
        return identifiable >= 0;
    }
}
