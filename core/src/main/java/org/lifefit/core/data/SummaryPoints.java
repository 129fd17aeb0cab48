package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Weighted rows that stand for a data set in its likelihood. An entry age may be a row of {@link Kind#ENTRY}.
 *
 * @param lossless whether they have the likelihood of all rows
 * @param fine whether they come close enough to it to give standard errors and bounds
 */
public record SummaryPoints(List<Block> blocks, boolean lossless, boolean fine) implements Serializable {
    /** The kinds by their stored codes, which must never change. */
    private static final List<Kind> CODES =
            List.of(Kind.EXACT, Kind.RIGHT, Kind.LEFT, Kind.INTERVAL, Kind.UNUSED, Kind.ENTRY);

    private static final int LEADING = 5;

    /** Row after row: the kind's code, the time, the upper end, the entry age, the count, and the covariates. */
    public double[] cells() {
        DoubleStream.Builder cells = DoubleStream.builder();
        for (Block block : blocks) {
            for (int i = 0; i < block.rows(); i++) {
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
        for (int at = 0; at < cells.length; at += LEADING + covariates) {
            rows.add(
                    CODES.get((int) cells[at]),
                    cells[at + 1],
                    cells[at + 2],
                    cells[at + 3],
                    cells[at + 4],
                    Arrays.copyOfRange(cells, at + LEADING, at + LEADING + covariates));
        }
        return new SummaryPoints(rows.finish(), lossless, fine);
    }
}
