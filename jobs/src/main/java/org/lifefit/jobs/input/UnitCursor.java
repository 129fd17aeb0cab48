package org.lifefit.jobs.input;

import java.util.Iterator;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.jobs.input.table.Iterators;

/** Steps through the units that can be used, and hands over their tally when they run out. */
abstract class UnitCursor {
    /** Moves to the next, if there is one. */
    abstract boolean next();

    /** The same object at every step. */
    abstract ParsedRow row();

    /** Reads the rest for the sake of the tally, and returns how many are good. */
    long drain() {
        long good = 0;
        while (next()) {
            good++;
        }
        return good;
    }

    void addTo(BlockBuilder builder) {
        ParsedRow row = row();
        builder.add(row.lower, row.upper, row.entry, row.limit, row.count, row.covariates, row.course);
    }

    /** All that are left, in blocks that are made as they are asked for. */
    Iterator<Block> blocks() {
        BlockBuilder builder = new BlockBuilder(row().covariates.length);
        return Iterators.batches(() -> {
            while (next()) {
                addTo(builder);
                if (builder.hasFull()) {
                    return builder.takeFull();
                }
            }
            return builder.finish();
        });
    }
}
