package org.lifefit.core.inference.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.BlockMapping;
import org.lifefit.core.data.Course;
import org.lifefit.core.data.Kind;

/**
 * The rows as one mode sees them: its own failures stand, and a unit that another mode ended was running until then.
 * Where that is known only to an interval, it is taken to have run to the middle, as in an actuarial life table.
 *
 * @param mode the number that its failures have in the rows' last column, which is dropped
 */
public record ModeRows(int mode) implements BlockMapping {
    private static final double[] NONE = {};

    @Override
    public List<Block> apply(Block block) {
        if (block.limits().length > 0) {
            throw new BadInputException("The modes of right-truncated data cannot be fitted apart.");
        }
        if (block.courses().length > 0) {
            return staged(block);
        }
        double[][] covariates = Arrays.copyOf(block.covariates(), block.covariates().length - 1);
        Block all = new Block(block.kind(), block.times(), block.uppers(), block.entries(), block.counts(), covariates);
        if (!block.kind().failed()) {
            return List.of(all);
        }
        double[] modes = block.covariates()[covariates.length];
        int[] own =
                IntStream.range(0, modes.length).filter(i -> modes[i] == mode).toArray();
        int[] others =
                IntStream.range(0, modes.length).filter(i -> modes[i] != mode).toArray();
        return Stream.of(picked(all, own), picked(running(all), others))
                .filter(part -> part.rows() > 0)
                .toList();
    }

    /** A course may have changed in nothing but its last column, so these units are sorted afresh. */
    private List<Block> staged(Block block) {
        int width = block.covariates().length - 1;
        BlockBuilder rows = new BlockBuilder(width);
        for (int i = 0; i < block.rows(); i++) {
            Course course = block.courses()[i];
            boolean own = block.kind().failed() && block.covariates()[width][i] == mode;
            rows.add(
                    own ? lower(block, i) : middle(block, i),
                    own ? block.upper(i) : Double.POSITIVE_INFINITY,
                    block.entry(i),
                    Double.POSITIVE_INFINITY,
                    block.count(i),
                    Arrays.copyOf(block.covariatesOf(i), width),
                    Course.of(IntStream.range(0, course.stages())
                            .mapToObj(k -> new Course.Leg(
                                    course.from(k), course.to(k), Arrays.copyOf(course.covariates(k), width)))
                            .toList()));
        }
        return rows.finish();
    }

    private static double lower(Block block, int row) {
        return block.kind() == Kind.LEFT ? 0 : block.times()[row];
    }

    private static double middle(Block block, int row) {
        return (lower(block, row) + block.upper(row)) / 2;
    }

    private static Block running(Block failed) {
        double[] times = new double[failed.rows()];
        Arrays.setAll(times, i -> middle(failed, i));
        return new Block(Kind.RIGHT, times, NONE, failed.entries(), failed.counts(), failed.covariates());
    }

    private static Block picked(Block block, int[] rows) {
        UnaryOperator<double[]> pick = column -> column.length == 0
                ? column
                : Arrays.stream(rows).mapToDouble(i -> column[i]).toArray();
        return new Block(
                block.kind(),
                pick.apply(block.times()),
                pick.apply(block.uppers()),
                pick.apply(block.entries()),
                pick.apply(block.counts()),
                Arrays.stream(block.covariates()).map(pick).toArray(double[][]::new));
    }
}
