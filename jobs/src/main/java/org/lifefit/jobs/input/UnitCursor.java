package org.lifefit.jobs.input;

import java.util.Iterator;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.jobs.input.table.Iterators;

/** Steps through the units that can be used, and counts them and the rest. */
abstract class UnitCursor {
    /** Complete once the units have run out. */
    final Tally tally = new Tally();

    /** Moves to the next, if there is one. */
    abstract boolean next();

    /** The same object at every step. */
    abstract ParsedRow row();

    /** Reads the rest for the sake of the tally. */
    Tally drain() {
        while (next()) {
            // Stepping is what counts them.
        }
        return tally;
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
