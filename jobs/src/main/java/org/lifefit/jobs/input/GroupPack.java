package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.jobs.input.table.Iterators;
import scala.Tuple2;

/**
 * Rows of one group packed into one array, so that a shuffle moves few objects. The first number says where the pack
 * came from, which lets a group's rows be put back in their order.
 */
final class GroupPack {
    private static final int LIFE_COLUMNS = 4;
    private static final int NUMBERS_HELD = 2_000_000;
    private static final int GROUPS_HELD = 200_000;
    private static final double BATCHES_PER_PARTITION = 1 << 24;

    private double[] values = new double[1];
    private int filled = 1;

    private GroupPack() {}

    /** Packs one partition's rows by group, holding a bounded number at a time. */
    static Iterator<Tuple2<String, double[]>> of(GoodRows rows, int partition) {
        AtomicInteger batches = new AtomicInteger();
        return Iterators.batches(() -> {
            Map<List<String>, GroupPack> open = new HashMap<>();
            int width = LIFE_COLUMNS + rows.row.covariates.length;
            for (int held = 0; held < NUMBERS_HELD && open.size() < GROUPS_HELD && rows.next(); held += width) {
                open.computeIfAbsent(rows.row.group(), key -> new GroupPack()).add(rows.row, width);
            }
            double origin = partition * BATCHES_PER_PARTITION + batches.getAndIncrement();
            return open.entrySet().stream()
                    .map(group ->
                            new Tuple2<>(key(group.getKey()), group.getValue().closed(origin)))
                    .toList();
        });
    }

    private void add(RowParser row, int width) {
        if (filled + width > values.length) {
            values = Arrays.copyOf(values, 2 * filled + width);
        }
        values[filled] = row.lower;
        values[filled + 1] = row.upper;
        values[filled + 2] = row.entry;
        values[filled + 3] = row.count;
        System.arraycopy(row.covariates, 0, values, filled + LIFE_COLUMNS, row.covariates.length);
        filled += width;
    }

    private double[] closed(double origin) {
        values[0] = origin;
        return Arrays.copyOf(values, filled);
    }

    static int rows(double[] pack, int covariates) {
        return (pack.length - 1) / (LIFE_COLUMNS + covariates);
    }

    /** The rows of some packs of one group, in the order of the files. */
    static List<Block> blocks(Iterable<double[]> packs, int covariates) {
        List<double[]> ordered = new ArrayList<>();
        packs.forEach(ordered::add);
        ordered.sort(Comparator.comparingDouble(pack -> pack[0]));
        BlockBuilder builder = new BlockBuilder(covariates);
        double[] row = new double[covariates];
        for (double[] pack : ordered) {
            for (int at = 1; at < pack.length; at += LIFE_COLUMNS + covariates) {
                System.arraycopy(pack, at + LIFE_COLUMNS, row, 0, covariates);
                builder.add(pack[at], pack[at + 1], pack[at + 2], pack[at + 3], row);
            }
        }
        return builder.finish();
    }

    /** A group's values as one string, each after its length. */
    private static String key(List<String> group) {
        StringBuilder key = new StringBuilder();
        group.forEach(value -> key.append(value.length()).append(':').append(value));
        return key.toString();
    }

    static List<String> group(String key) {
        List<String> group = new ArrayList<>();
        int at = 0;
        while (at < key.length()) {
            int colon = key.indexOf(':', at);
            at = colon + 1 + Integer.parseInt(key, at, colon, 10);
            group.add(key.substring(colon + 1, at));
        }
        return group;
    }
}
