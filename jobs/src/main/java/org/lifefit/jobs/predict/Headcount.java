package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.Status;
import org.lifefit.core.forecast.Fleet;
import org.lifefit.core.forecast.Forecaster;
import org.lifefit.core.forecast.Projection;
import org.lifefit.jobs.fit.SavedFit;
import org.lifefit.jobs.input.Unit;

/** The running units of one group, added up as they are read. */
final class Headcount implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A forecast is flagged where it reaches this many times the longest time that was fitted. */
    static final double FAR = 1.5;

    private final EnumMap<Caveat, Double> caveats = new EnumMap<>(Caveat.class);
    private @Nullable Fleet fleet;

    void add(Unit unit, Forecasters forecasters) {
        double exposure = forecasters.exposure(unit.lower());
        boolean awaited = forecasters.awaited(unit.lower());
        if (exposure == 0) {
            count(awaited ? Caveat.PLANNED_LATER : Caveat.PAST_WARRANTY, unit.count());
            return;
        }
        Choice choice = forecasters.choice(unit.group());
        if (choice == null) {
            count(Caveat.WITHOUT_FORECAST, unit.count());
            return;
        }
        Forecaster forecaster = forecasters.of(choice);
        if (fleet == null) {
            fleet = new Fleet(forecaster);
        }
        if (!fleet.add(forecaster, unit.now(), unit.count())) {
            count(Caveat.WITHOUT_FORECAST, unit.count());
        } else if ((awaited ? 0 : unit.lower()) + exposure
                > FAR * choice.first().longest()) {
            count(Caveat.EXTRAPOLATED, unit.count());
        }
    }

    private void count(Caveat caveat, double units) {
        caveats.merge(caveat, units, Double::sum);
    }

    /** Takes in more units under the same fit, and returns this. */
    Headcount merge(Headcount other) {
        if (fleet == null) {
            fleet = other.fleet;
        } else if (other.fleet != null) {
            fleet.addAll(other.fleet);
        }
        other.caveats.forEach(this::count);
        return this;
    }

    /** The points are the summaries that the group was fitted to, by the place of their mode, if they were kept. */
    Outlook outlook(List<String> group, Forecasters forecasters, Map<Integer, SummaryPoints> points, double[] ends) {
        Choice choice = forecasters.choice(group);
        if (choice == null || fleet == null) {
            return new Outlook(Projection.none(ends.length), caveats);
        }
        SavedFit fit = choice.first();
        long seed = String.join("\0", group).hashCode() & 0xFFFFFFFFL;
        Projection projection = choice.pooled()
                ? Projection.pooled(forecasters.of(choice), choice.borrowings(), fleet, ends, seed)
                : choice.modes().length > 0
                        ? Projection.ofModes(
                                forecasters.of(choice),
                                fleet,
                                IntStream.range(0, choice.modes().length)
                                        .filter(mode -> choice.modes()[mode].length > 0)
                                        .mapToObj(mode -> Objects.requireNonNull(points.get(mode)))
                                        .toList(),
                                ends,
                                seed)
                        : Projection.of(
                                forecasters.of(choice), fleet, fit.hasLikelihood() ? points.get(0) : null, ends, seed);
        List<SavedFit> leaders = choice.leaders();
        boolean byDeltaMethod = !choice.pooled() && !projection.whole().profiled();
        Map<Caveat, Double> all = new EnumMap<>(caveats);
        all.put(choice.pooled() ? Caveat.UNDETERMINED_IN_POOL : Caveat.UNDETERMINED, fleet.undetermined());
        Map.of(
                        Caveat.INADEQUATE,
                        leaders.stream().anyMatch(SavedFit::contradicted),
                        Caveat.UNSEEN_MODE,
                        leaders.size() < choice.modes().length,
                        Caveat.THIN,
                        byDeltaMethod && leaders.stream().anyMatch(Choice::thin),
                        Caveat.ON_BOUNDARY,
                        byDeltaMethod && leaders.stream().anyMatch(each -> each.status() == Status.BOUNDARY),
                        Caveat.ON_UNKNOWN_RIDGE,
                        fit.details() == null && fit.status() == Status.UNIDENTIFIED,
                        Caveat.WITHOUT_UNCERTAINTY,
                        !projection.whole().bounded())
                .forEach((caveat, applies) -> all.put(caveat, applies ? projection.units() : 0));
        return new Outlook(projection, all);
    }
}
