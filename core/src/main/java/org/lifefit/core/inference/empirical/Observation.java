package org.lifefit.core.inference.empirical;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Course;
import org.lifefit.core.data.Gathering;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;

/**
 * Units whose life is above {@code lower} and at most {@code upper}, or exactly that where the two are equal.
 *
 * @param entry the age at which observation began, or 0
 * @param limit the age by which they had to fail to be in the data, or infinity
 * @param course null unless their covariates changed, or they were not watched throughout
 */
public record Observation(
        double lower,
        double upper,
        double entry,
        double count,
        double[] covariates,
        double limit,
        @Nullable Course course)
        implements Serializable {
    private static final Comparator<Observation> ORDER = Comparator.comparingDouble(Observation::lower)
            .thenComparingDouble(Observation::upper)
            .thenComparingDouble(Observation::entry)
            .thenComparing(Observation::covariates, Arrays::compare)
            .thenComparingDouble(Observation::count)
            .thenComparingDouble(Observation::limit)
            .thenComparing(Observation::course, Comparator.nullsFirst(Course::compare));

    /** With no limit or course. */
    public Observation(double lower, double upper, double entry, double count, double[] covariates) {
        this(lower, upper, entry, count, covariates, Double.POSITIVE_INFINITY, null);
    }

    /** Brings every row into this JVM, in an order that does not depend on how the source is partitioned. */
    public static List<Observation> gather(Source source) {
        List<Observation> rows = new ArrayList<>();
        for (Block block : source.run(new Gathering())) {
            for (int i = 0; i < block.rows(); i++) {
                double lower = block.kind() == Kind.LEFT ? Double.NEGATIVE_INFINITY : block.times()[i];
                double upper = block.kind().failed() ? block.upper(i) : Double.POSITIVE_INFINITY;
                rows.add(new Observation(
                        lower,
                        upper,
                        block.entry(i),
                        block.count(i),
                        block.covariatesOf(i),
                        block.limit(i),
                        block.course(i)));
            }
        }
        rows.sort(ORDER);
        return rows;
    }

    /** The rows again, of which there is at least one. */
    public static Source source(List<Observation> rows) {
        BlockBuilder blocks = new BlockBuilder(rows.get(0).covariates.length);
        rows.forEach(row -> row.addTo(blocks, row.count));
        return Source.of(blocks.finish());
    }

    /** Adds so many units like these. */
    public void addTo(BlockBuilder rows, double units) {
        rows.add(lower, upper, entry, limit, units, covariates, course);
    }

    /** Whether the units are known to have failed. */
    public boolean failed() {
        return upper < Double.POSITIVE_INFINITY;
    }

    /** The age at which the units were last looked at. */
    public double lastSeen() {
        return Kind.lastSeen(lower, upper);
    }
}
