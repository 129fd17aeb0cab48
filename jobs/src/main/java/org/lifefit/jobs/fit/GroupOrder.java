package org.lifefit.jobs.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.lifefit.jobs.spark.Items;

/** Where a group stands in a listing: the heaviest first, and then by its values. */
public record GroupOrder(double weight, List<String> key) implements Comparable<GroupOrder>, Serializable {
    /** The result for a group. */
    public interface Listed extends Serializable {
        GroupOrder place();
    }

    @Override
    public int compareTo(GroupOrder other) {
        int order = Double.compare(other.weight, weight);
        return order != 0 ? order : Arrays.compare(key.toArray(String[]::new), other.key.toArray(String[]::new));
    }

    /** The first of so many groups, in order. Of the others, only some places reach the driver. */
    public static <T extends Listed> List<T> first(Items<T> groups, long count, int limit) {
        Items<T> wanted = groups;
        if (count > limit) {
            GroupOrder last = groups.map(Listed::place)
                    .least(limit, Comparator.naturalOrder())
                    .get(limit - 1);
            wanted = groups.filter(group -> group.place().compareTo(last) <= 0);
        }
        return wanted.collect().stream()
                .sorted(Comparator.comparing(Listed::place))
                .toList();
    }
}
