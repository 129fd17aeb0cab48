package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.forecast.Projection;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.Keyed;

/**
 * Works out each group's forecast, and the total, where the group's count meets the summary that it was fitted to.
 *
 * @param ends the time ahead at which each period of the total ends
 */
record Outlooks(Items.Shared<Forecasters.Basis> basis, double[] ends, double level) implements Serializable {
    /** What one partition gives. */
    record Subtotal(List<GroupOutlook> groups, Outlook total) implements Serializable {}

    /** One count for each group. They are merged in order, since which units stand for a fleet depends on it. */
    Items<Keyed<Headcount>> headcounts(Items<Unit> units) {
        Items<Keyed<Headcount>> parts = units.filter(Unit::running).mapPartitions(running -> {
            Forecasters forecasters = new Forecasters(basis.get());
            Map<List<String>, Headcount> counts = new HashMap<>();
            running.forEachRemaining(unit -> counts.computeIfAbsent(unit.group(), first -> new Headcount())
                    .add(unit, forecasters));
            return Keyed.entries(counts);
        });
        return Keyed.merged(parts, Headcount::merge);
    }

    /** Groups that share a fit share its error, so they are joined before their forecasts are added. */
    Items<Keyed<Headcount>> byFit(Items<Keyed<Headcount>> counts) {
        return Keyed.merged(
                counts.map(group -> new Keyed<>(basis.get().fitKey(group.key()), group.value())), Headcount::merge);
    }

    /** Each partition's groups, with their total. */
    Items<Subtotal> shares(Items<Keyed<Headcount>> counts, Items<Keyed<Map<Integer, SummaryPoints>>> summaries) {
        return counts.leftJoin(group -> basis.get().fitKey(group.key()), summaries)
                .mapPartitions(groups -> {
                    Forecasters forecasters = new Forecasters(basis.get());
                    List<GroupOutlook> rows = new ArrayList<>();
                    Outlook total = new Outlook(Projection.none(ends.length), Map.of());
                    while (groups.hasNext()) {
                        var group = groups.next();
                        List<String> key = group.item().key();
                        Outlook outlook = group.item()
                                .value()
                                .outlook(key, forecasters, Objects.requireNonNullElse(group.value(), Map.of()), ends);
                        rows.add(GroupOutlook.of(key, forecasters.choice(key), outlook, level));
                        total = total.plus(outlook);
                    }
                    return List.of(new Subtotal(rows, total)).iterator();
                });
    }
}
