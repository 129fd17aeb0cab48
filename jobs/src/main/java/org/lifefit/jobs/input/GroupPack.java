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
import org.lifefit.core.data.Course;
import org.lifefit.jobs.input.table.Iterators;
import scala.Tuple2;

/**
 * Rows of one group packed into one array, so that a shuffle moves few objects. The first number says where the pack
 * came from, which lets a group's rows be put back in their order. The second counts the rows, and the third says whether each is followed by a limit, the length of a course and its cells.
 */
final class GroupPack {
    private static final int LIFE_COLUMNS = 4;
    private static final int NUMBERS_HELD = 2_000_000;
    private static final int GROUPS_HELD = 200_000;
    private static final double BATCHES_PER_PARTITION = 1 << 24;

    private static final int HEADER = 3;
    private static final double[] NO_COURSE = {};

    private final boolean extended;
    private double[] values = new double[HEADER];
    private int filled = HEADER;
    private int rows;

    private GroupPack(boolean extended) {
        this.extended = extended;
    }

    /** Packs one partition's rows by group, holding a bounded number at a time. */
    static Iterator<Tuple2<String, double[]>> of(UnitCursor rows, int partition, boolean extended) {
        AtomicInteger batches = new AtomicInteger();
        return Iterators.batches(() -> {
            Map<List<String>, GroupPack> open = new HashMap<>();
            int held = 0;
            while (held < NUMBERS_HELD && open.size() < GROUPS_HELD && rows.next()) {
                held += open.computeIfAbsent(rows.row().group(), key -> new GroupPack(extended))
                        .add(rows.row());
            }
            double origin = partition * BATCHES_PER_PARTITION + batches.getAndIncrement();
            return open.entrySet().stream()
                    .map(group ->
                            new Tuple2<>(key(group.getKey()), group.getValue().closed(origin)))
                    .toList();
        });
    }

    /** Returns how many numbers the row took. */
    private int add(ParsedRow row) {
        double[] course = row.course == null ? NO_COURSE : row.course.cells();
        int plain = LIFE_COLUMNS + row.covariates.length;
        int width = extended ? plain + 2 + course.length : plain;
        if (filled + width > values.length) {
            values = Arrays.copyOf(values, 2 * filled + width);
        }
        values[filled] = row.lower;
        values[filled + 1] = row.upper;
        values[filled + 2] = row.entry;
        values[filled + 3] = row.count;
        System.arraycopy(row.covariates, 0, values, filled + LIFE_COLUMNS, row.covariates.length);
        if (extended) {
            values[filled + plain] = row.limit;
            values[filled + plain + 1] = course.length;
            System.arraycopy(course, 0, values, filled + plain + 2, course.length);
        }
        filled += width;
        rows++;
        return width;
    }

    private double[] closed(double origin) {
        values[0] = origin;
        values[1] = rows;
        values[2] = extended ? 1 : 0;
        return Arrays.copyOf(values, filled);
    }

    static int rows(double[] pack) {
        return (int) pack[1];
    }

    /** The rows of some packs of one group, in the order of the files. */
    static List<Block> blocks(Iterable<double[]> packs, int covariates) {
        List<double[]> ordered = new ArrayList<>();
        packs.forEach(ordered::add);
        ordered.sort(Comparator.comparingDouble(pack -> pack[0]));
        BlockBuilder builder = new BlockBuilder(covariates);
        double[] row = new double[covariates];
        for (double[] pack : ordered) {
            int at = HEADER;
            while (at < pack.length) {
                System.arraycopy(pack, at + LIFE_COLUMNS, row, 0, covariates);
                int end = at + LIFE_COLUMNS + covariates;
                double limit = Double.POSITIVE_INFINITY;
                Course course = null;
                if (pack[2] != 0) {
                    limit = pack[end];
                    int from = end + 2;
                    end = from + (int) pack[end + 1];
                    course = end == from ? null : Course.ofCells(Arrays.copyOfRange(pack, from, end), covariates);
                }
                builder.add(pack[at], pack[at + 1], pack[at + 2], limit, pack[at + 3], row, course);
                at = end;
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
