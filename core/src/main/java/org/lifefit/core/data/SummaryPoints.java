package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Weighted rows that stand for a data set in its likelihood. A {@link Kind#truncation truncation} may be a row of its own.
 *
 * @param lossless whether they have the likelihood of all rows
 * @param fine whether they come close enough to it to give standard errors and bounds
 */
public record SummaryPoints(List<Block> blocks, boolean lossless, boolean fine) implements Serializable {
    /** The kinds by their stored codes, which must never change. */
    private static final List<Kind> CODES =
            List.of(Kind.EXACT, Kind.RIGHT, Kind.LEFT, Kind.INTERVAL, Kind.UNUSED, Kind.ENTRY, Kind.LIMIT, Kind.WINDOW);

    /** The code before the limit of the row that follows. */
    private static final int WITH_LIMIT = -1;

    /** The code before the length and the cells of the course of the row that follows. */
    private static final int WITH_COURSE = -2;

    private static final int LEADING = 5;

    /** Row after row: the kind's code, the time, the upper end, the entry age, the count, and the covariates. */
    public double[] cells() {
        DoubleStream.Builder cells = DoubleStream.builder();
        for (Block block : blocks) {
            for (int i = 0; i < block.rows(); i++) {
                if (block.limits().length > 0) {
                    cells.add(WITH_LIMIT).add(block.limit(i));
                } else if (block.courses().length > 0) {
                    double[] course = block.courses()[i].cells();
                    cells.add(WITH_COURSE).add(course.length);
                    Arrays.stream(course).forEach(cells);
                }
                cells.add(CODES.indexOf(block.kind()))
                        .add(block.times()[i])
                        .add(block.upper(i))
                        .add(block.entry(i))
                        .add(block.count(i));
                Arrays.stream(block.covariatesOf(i)).forEach(cells);
            }
        }
        return cells.build().toArray();
    }

    /** Reads what {@link #cells} gave, for rows with so many covariates. */
    public static SummaryPoints of(double[] cells, int covariates, boolean lossless, boolean fine) {
        BlockBuilder rows = new BlockBuilder(covariates);
        int at = 0;
        while (at < cells.length) {
            double limit = Double.POSITIVE_INFINITY;
            Course course = null;
            if (cells[at] == WITH_LIMIT) {
                limit = cells[at + 1];
                at += 2;
            } else if (cells[at] == WITH_COURSE) {
                int end = at + 2 + (int) cells[at + 1];
                course = Course.ofCells(Arrays.copyOfRange(cells, at + 2, end), covariates);
                at = end;
            }
            rows.add(
                    CODES.get((int) cells[at]),
                    cells[at + 1],
                    cells[at + 2],
                    cells[at + 3],
                    limit,
                    cells[at + 4],
                    Arrays.copyOfRange(cells, at + LEADING, at + LEADING + covariates),
                    course);
            at += LEADING + covariates;
        }
        return new SummaryPoints(rows.finish(), lossless, fine);
    }
}
