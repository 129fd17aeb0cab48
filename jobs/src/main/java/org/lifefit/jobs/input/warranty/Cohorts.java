package org.lifefit.jobs.input.warranty;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.table.MemoryTable.HeldCell;
import org.lifefit.jobs.input.warranty.WarrantySpec.ReturnsBy;
import org.lifefit.jobs.output.TextTable;

/** Places a ledger's returns in their cohorts and in time, and refuses what cannot have happened. */
final class Cohorts {
    private static final int NAMED = 20;

    final PeriodAxis axis;
    final List<Cohort> all;
    /** Whether the returns were given by age. */
    final boolean aged;

    private final Ledger ledger;
    private final Vocabulary words;
    /** For numbers that count periods on from the shipments' own, that of the first shipment; otherwise null. */
    private final @Nullable Long numberedFrom;

    Cohorts(Ledger ledger, InputSpec spec) {
        this.ledger = ledger;
        this.words = spec.words();
        if (ledger.shipments().isEmpty()) {
            throw new BadInputException(ledger.name() + " is empty: it has no shipments.");
        }
        boolean charted = !ledger.headings().isEmpty();
        boolean numbered = !ledger.returned().isEmpty()
                && spec.dating().format() != DateStyle.SERIAL
                && ledger.returned().stream().allMatch(text -> number(text).isPresent());
        this.axis = new PeriodAxis(
                ledger.name(), ledger.shipped(), numbered ? List.of() : ledger.returned(), charted, spec);
        this.numberedFrom = numbered ? axis.firstNumber() : null;
        ReturnsBy given = spec.warranty().returnsBy();
        this.aged = numbered && (given != null ? given == ReturnsBy.AGE : charted ? shapedByAge() : listedByAge());
        // Shipments with different dates may be of one period.
        Map<List<Object>, Cohort> merged = new LinkedHashMap<>();
        ledger.shipments()
                .forEach((traits, units) -> merged.merge(
                        key(traits),
                        new Cohort(traits, axis.ofShipment(traits.get(0).text()), units, new TreeMap<>()),
                        (first, next) ->
                                new Cohort(first.traits(), first.period(), first.units() + units, first.returns())));
        this.all = List.copyOf(merged.values());
        Map<List<Object>, List<Cohort>> byKey = all.stream()
                .collect(Collectors.groupingBy(cohort ->
                        key(ledger.joined().stream().map(cohort.traits()::get).toList())));
        ledger.returns().forEach(cell -> credit(cell, byKey.getOrDefault(key(cell.cohort()), List.of())));
        if (charted) {
            checkHeadings();
        }
        checkTotals();
    }

    private static Optional<Long> number(String text) {
        return PeriodLabel.possible(text)
                .filter(label -> label.grain() == PeriodLabel.Grain.NUMBER)
                .map(PeriodLabel::index);
    }

    private List<Object> key(List<HeldCell> cells) {
        return Stream.<Object>concat(
                        Stream.of(axis.ofShipment(cells.get(0).text())),
                        cells.stream().skip(1).map(HeldCell::text))
                .toList();
    }

    /** The period that a label of returns stands for, were they given by period. */
    private long period(String when) {
        return numberedFrom == null ? axis.ofReturn(when) : number(when).orElseThrow() - numberedFrom;
    }

    private long shipped(Ledger.Returned cell) {
        return axis.ofShipment(cell.cohort().get(0).text());
    }

    private boolean listedByAge() {
        if (!ledger.aged() && axis.grain() != PeriodLabel.Grain.NUMBER) {
            throw twoReadings();
        }
        return ledger.aged();
    }

    /** By age, the later rows of a chart start in its first column and end early. By period, they start late. */
    private boolean shapedByAge() {
        if (ledger.returns().stream().anyMatch(cell -> cell.units() > 0 && period(cell.when()) < shipped(cell))) {
            return true;
        }
        List<String> headings = ledger.headings().stream()
                .sorted(Comparator.comparingLong(this::period))
                .toList();
        if (period(headings.get(0)) > 0) {
            return false;
        }
        long newest = ledger.returns().stream().mapToLong(this::shipped).max().orElse(0);
        Set<String> filled = ledger.returns().stream()
                .filter(cell -> shipped(cell) == newest)
                .map(Ledger.Returned::when)
                .collect(Collectors.toSet());
        boolean first = filled.contains(headings.get(0));
        if (first == filled.contains(headings.get(headings.size() - 1))) {
            throw twoReadings();
        }
        return first;
    }

    private BadInputException twoReadings() {
        return new BadInputException(
                ledger.name() + ": the returns go by the numbers " + Labels.listed(ledger.returned()) + "."
                        + words.advise(" Give {returns-by} age if those are periods since shipment,"
                                + " or {returns-by} period if they are periods of the calendar."));
    }

    private void credit(Ledger.Returned cell, List<Cohort> cohorts) {
        long lag = aged ? number(cell.when()).orElseThrow() : period(cell.when()) - shipped(cell);
        String name = Cohort.name(cell.cohort());
        if (cell.units() == 0 && (lag < 0 || cohorts.isEmpty())) {
            return;
        }
        if (cohorts.isEmpty()) {
            throw new BadInputException(ledger.name() + " has returns from " + name + ", but no such shipment.");
        }
        if (lag < 0) {
            throw new BadInputException(ledger.name() + ": the shipment " + name + " has returns in "
                    + Labels.quoted(cell.when()) + ", before it was shipped.");
        }
        if (cohorts.size() > 1) {
            throw new BadInputException(ledger.name() + ": the returns from " + name + " could be of "
                    + cohorts.get(0).name() + " or of " + cohorts.get(1).name()
                    + ". The returns need the columns that tell those apart.");
        }
        cohorts.get(0).returns().merge(lag, cell.units(), Double::sum);
    }

    private long place(String heading) {
        return aged ? number(heading).orElseThrow() : period(heading);
    }

    /** The age or the period of a chart's last column. */
    long lastHeading() {
        return ledger.headings().stream().mapToLong(this::place).max().orElseThrow();
    }

    /** A period with no column would be read as one with no returns. */
    private void checkHeadings() {
        List<String> headings = ledger.headings().stream()
                .sorted(Comparator.comparingLong(this::place))
                .toList();
        long[] places = headings.stream().mapToLong(this::place).toArray();
        if (places[0] > 1) {
            throw new BadInputException(
                    ledger.name() + ": the first column of returns is " + Labels.quoted(headings.get(0))
                            + ", so the earliest returns of the first shipments are not known. Add their columns, or leave those shipments out.");
        }
        for (int i = 1; i < places.length; i++) {
            if (places[i] != places[i - 1] + 1) {
                throw new BadInputException(
                        ledger.name() + ": the column " + Labels.quoted(headings.get(i)) + " is not the period after "
                                + Labels.quoted(headings.get(i - 1)) + ". Each period needs one column, in order.");
            }
        }
    }

    private void checkTotals() {
        List<String> excess = all.stream()
                .filter(cohort -> cohort.returned() > cohort.units())
                .map(cohort -> "\n  " + cohort.name() + ": " + TextTable.count(cohort.returned()) + " returns of "
                        + TextTable.count(cohort.units()) + " units")
                .toList();
        if (!excess.isEmpty()) {
            throw new BadInputException(ledger.name() + " has more returns than units in " + excess.size()
                    + (excess.size() == 1 ? " shipment:" : " shipments:")
                    + String.join("", excess.subList(0, Math.min(NAMED, excess.size())))
                    + "\nEach cell must hold the first returns of its own period, and no running total.");
        }
    }
}
