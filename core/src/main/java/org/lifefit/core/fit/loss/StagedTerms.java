package org.lifefit.core.fit.loss;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Course;
import org.lifefit.core.data.Kind;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Parameterisation;

/**
 * The terms of units that have courses, at one θ. Each stage is conditional on surviving to its start, under its own
 * covariates and at the unit's {@link Exposure} so far.
 */
final class StagedTerms {
    private static final int BATCH = 256;

    private final Chunker chunker;
    private final int width;

    /** Of each effect on life: its place in θ, its column and its value. */
    private final int[] places;

    private final int[] columns;
    private final double[] effects;

    /** The columns that act on anything else. */
    private final int[] others;

    private final Exposure exposure;
    private final Map<LossTerm, Batch> batches = new EnumMap<>(LossTerm.class);

    /** Σ (x − x̄) over exact failures. Exposure grows at the rate of the last covariates, where the tape takes their mean. */
    private final double[] excess;

    StagedTerms(Parameterisation parameters, double[] theta, int width, Chunker chunker) {
        List<Effect> all = parameters.effects();
        IntPredicate onLife = j -> all.get(j).link() instanceof LifeLink;
        int free = parameters.model().free().size();
        this.chunker = chunker;
        this.width = width;
        places =
                IntStream.range(0, all.size()).filter(onLife).map(j -> free + j).toArray();
        columns = Arrays.stream(places)
                .map(place -> parameters.column(place - free))
                .toArray();
        effects = Arrays.stream(places).mapToDouble(place -> theta[place]).toArray();
        others = IntStream.range(0, all.size())
                .filter(onLife.negate())
                .map(parameters::column)
                .toArray();
        exposure = new Exposure(columns, effects);
        excess = new double[places.length];
    }

    void add(Block block) {
        for (int i = 0; i < block.rows(); i++) {
            Course course = block.courses()[i];
            double count = block.count(i);
            int last = course.stages() - 1;
            exposure.reset();
            for (int k = 0; k <= last; k++) {
                exposure.add(course, k, course.from(k) - course.since(k));
                if (course.from(k) > 0 && !continues(course, k)) {
                    term(LossTerm.TRUNCATION, course, k, count);
                }
                exposure.add(course, k, (k < last ? course.to(k) : block.times()[i]) - course.from(k));
                if (k < last && !continues(course, k + 1)) {
                    term(LossTerm.SURVIVAL, course, k, count);
                }
            }
            end(block, i, course, last);
        }
    }

    /** Whether a stage takes up where the one before ended, on the same curve, so that their terms there cancel. */
    private boolean continues(Course course, int stage) {
        boolean same = stage > 0 && course.from(stage) == course.since(stage);
        for (int j = 0; same && j < others.length; j++) {
            same = course.covariate(stage, others[j]) == course.covariate(stage - 1, others[j]);
        }
        return same;
    }

    private void end(Block block, int row, Course course, int last) {
        double count = block.count(row);
        if (block.kind() == Kind.INTERVAL) {
            Batch batch = batch(LossTerm.STAGED_INTERVAL);
            batch.put(batch.times, 0, course, last);
            exposure.add(course, last, block.upper(row) - block.times()[row]);
            batch.put(batch.uppers, width, course, last);
            batch.next(count);
        } else if (block.kind() == Kind.EXACT) {
            term(LossTerm.DENSITY, course, last, count);
            for (int j = 0; j < excess.length; j++) {
                excess[j] += count * (course.covariate(last, columns[j]) - exposure.mean(j));
            }
        } else {
            term(LossTerm.SURVIVAL, course, last, count);
        }
    }

    private void term(LossTerm term, Course course, int stage, double count) {
        Batch batch = batch(term);
        batch.put(batch.times, 0, course, stage);
        batch.next(count);
    }

    private Batch batch(LossTerm term) {
        return batches.computeIfAbsent(term, Batch::new);
    }

    /** Hands over the rows that are left, and adds to the value and the gradient what no tape does. */
    void finish(double[] totals) {
        batches.values().forEach(Batch::flush);
        for (int j = 0; j < excess.length; j++) {
            totals[0] += effects[j] * excess[j];
            totals[1 + places[j]] += excess[j];
        }
    }

    /** The rows of one term that have yet to go to the chunker. */
    private final class Batch {
        final LossTerm term;
        final double[] times = new double[BATCH];
        final double[] uppers;
        final double[] weights = new double[BATCH];
        final double[][] covariates;
        int rows;

        Batch(LossTerm term) {
            this.term = term;
            uppers = term.twoEnded() ? new double[BATCH] : Chunker.NONE;
            covariates = new double[term.twoEnded() ? 2 * width : width][BATCH];
        }

        /** Writes the plain row that stands for the unit as it is now, with its covariates from a column on. */
        void put(double[] ages, int first, Course course, int stage) {
            ages[rows] = exposure.age();
            for (int column : others) {
                covariates[first + column][rows] = course.covariate(stage, column);
            }
            for (int j = 0; j < columns.length; j++) {
                covariates[first + columns[j]][rows] = exposure.mean(j);
            }
        }

        void next(double count) {
            weights[rows] = count;
            if (++rows == BATCH) {
                flush();
            }
        }

        void flush() {
            chunker.add(term, Arrays.copyOf(times, rows), uppers, weights, covariates);
            rows = 0;
        }
    }
}
