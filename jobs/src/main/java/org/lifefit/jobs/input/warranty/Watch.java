package org.lifefit.jobs.input.warranty;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.warranty.WarrantySpec.ShippedAt;

/**
 * For how long the cohorts' returns were recorded. Too long a guess would count unwatched units as survivors, so a table
 * that leaves it open is refused.
 *
 * @param last the last period of the data
 * @param longest the most periods after its shipment for which a cohort's returns are given
 * @param shift a cohort's age at the end of its own period, in periods
 */
record Watch(long last, long longest, double shift) {
    static Watch of(Ledger ledger, Cohorts cohorts, InputSpec spec) {
        String asOf = spec.dating().asOf();
        long last = asOf == null ? shown(ledger, cohorts, spec.words()) : cohorts.axis.ofAsOf(Labels.trim(asOf));
        boolean charted = !ledger.headings().isEmpty();
        if (charted && !cohorts.aged && last > cohorts.lastHeading()) {
            throw new BadInputException(
                    ledger.name() + spec.words().say(" has no column of returns as late as {as-of}."));
        }
        return new Watch(
                last, charted && cohorts.aged ? cohorts.lastHeading() : Long.MAX_VALUE, shift(ledger, cohorts, spec));
    }

    /** The last period with a cell. */
    private static long shown(Ledger ledger, Cohorts cohorts, Vocabulary words) {
        List<Cohort> filled = cohorts.all.stream()
                .filter(cohort -> !cohort.returns().isEmpty())
                .toList();
        long last = filled.stream()
                .mapToLong(cohort -> cohort.period() + cohort.returns().lastKey())
                .max()
                .orElse(-1);
        boolean later = cohorts.all.stream().anyMatch(cohort -> cohort.period() > last);
        boolean open;
        if (ledger.headings().isEmpty()) {
            open = later || cohorts.axis.binned();
        } else {
            // In a chart by age, zeros may stand for ages that are yet to be reached.
            Cohort newest = filled.stream()
                    .max(Comparator.comparingLong(Cohort::period))
                    .orElse(null);
            open = newest == null
                    || (cohorts.aged && newest.period() > 0 && newest.returns().lastKey() == cohorts.lastHeading());
        }
        if (open) {
            throw new BadInputException(ledger.name() + " does not show up to when its returns were recorded."
                    + words.advise(" Give {as-of}, the last period that they cover."));
        }
        return last;
    }

    private static double shift(Ledger ledger, Cohorts cohorts, InputSpec spec) {
        ShippedAt given = spec.warranty().shippedAt();
        List<Cohort> atOnce = cohorts.all.stream()
                .filter(cohort -> cohort.returns().getOrDefault(0L, 0.0) > 0)
                .toList();
        if (!atOnce.isEmpty() && (given == null || given == ShippedAt.END)) {
            throw new BadInputException(ledger.name() + ": " + atOnce.get(0).name()
                    + " has returns in the period in which it was shipped, so ages cannot be counted from the end of that period."
                    + spec.words()
                            .advise(" Give {shipped-at} start if units enter service as a period begins,"
                                    + " or {shipped-at} middle if they do so all through it."));
        }
        return Objects.requireNonNullElse(given, ShippedAt.END).age;
    }
}
