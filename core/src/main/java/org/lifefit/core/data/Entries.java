package org.lifefit.core.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * Turns a sketch's entry ages back into a column of its rows. The likelihood does not depend on which row an entry age
 * belongs to, so they are paired in order: the latest entries with the latest times.
 */
final class Entries {
    private record Item(Kind kind, double time, double upper, double count) {}

    private Entries() {}

    static List<Block> paired(List<Block> points) {
        List<Item> rows = new ArrayList<>();
        for (Block block : points) {
            for (int i = 0; i < block.rows(); i++) {
                rows.add(new Item(block.kind(), block.times()[i], block.upper(i), block.count(i)));
            }
        }
        rows.sort(Comparator.comparingDouble(Item::time).reversed());
        Iterator<Item> entries =
                rows.stream().filter(row -> row.kind == Kind.ENTRY).toList().iterator();
        rows.removeIf(row -> row.kind == Kind.ENTRY);
        BlockBuilder paired = new BlockBuilder(0);
        double entry = 0;
        double unpaired = 0;
        for (Item row : rows) {
            double left = row.count;
            while (left > 0 && row.kind != Kind.LEFT && (unpaired > 0 || entries.hasNext())) {
                if (unpaired <= 0) {
                    Item next = entries.next();
                    entry = next.time;
                    unpaired = next.count;
                }
                double share = Math.min(left, unpaired);
                paired.add(row.kind, row.time, row.upper, Math.min(entry, row.time), share, Block.NONE);
                left -= share;
                unpaired -= share;
            }
            if (left > 0) {
                paired.add(row.kind, row.time, row.upper, 0, left, Block.NONE);
            }
        }
        return paired.finish();
    }
}
