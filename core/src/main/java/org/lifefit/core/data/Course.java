package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stages in which one unit was watched, in order of age. Its covariates are constant in each, and the last runs on
 * to the unit's row. In a gap, and before the first stage, the unit is taken to have had the next stage's covariates.
 */
public final class Course implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int AGES = 2;

    /** Stage after stage: the two ages, and the covariates. */
    private final double[] cells;

    private final int width;

    /** One stage: a stretch of ages under the same covariates. The last stage's end is not used. */
    public record Leg(double from, double to, double[] covariates) {}

    private Course(double[] cells, int covariates) {
        this.cells = cells;
        this.width = AGES + covariates;
    }

    /** Of stages that are in order and do not overlap. Those that touch and are alike become one; null if one is left. */
    public static @Nullable Course of(List<Leg> stages) {
        int covariates = stages.get(0).covariates.length;
        int width = AGES + covariates;
        double[] cells = new double[stages.size() * width];
        int at = -width;
        for (Leg stage : stages) {
            if (at < 0
                    || cells[at + 1] != stage.from
                    || !Arrays.equals(cells, at + AGES, at + width, stage.covariates, 0, covariates)) {
                at += width;
                cells[at] = stage.from;
                System.arraycopy(stage.covariates, 0, cells, at + AGES, covariates);
            }
            cells[at + 1] = stage.to;
        }
        cells[at + 1] = Double.POSITIVE_INFINITY;
        return at == 0 ? null : new Course(Arrays.copyOf(cells, at + width), covariates);
    }

    /** Takes what {@link #cells} gave, without copying it. */
    public static Course ofCells(double[] cells, int covariates) {
        return new Course(cells, covariates);
    }

    public double[] cells() {
        return cells.clone();
    }

    /** At least two. */
    public int stages() {
        return cells.length / width;
    }

    public double from(int stage) {
        return cells[stage * width];
    }

    /** Infinite for the last stage. */
    public double to(int stage) {
        return cells[stage * width + 1];
    }

    /** The age from which the stage's covariates hold, which is before a gap. */
    public double since(int stage) {
        return stage == 0 ? 0 : to(stage - 1);
    }

    public double covariate(int stage, int column) {
        return cells[stage * width + AGES + column];
    }

    public double[] covariates(int stage) {
        return Arrays.copyOfRange(cells, stage * width + AGES, (stage + 1) * width);
    }

    /** An order that depends on the values alone. */
    public static int compare(Course one, Course other) {
        return Arrays.compare(one.cells, other.cells);
    }
}
