package org.lifefit.jobs.input.warranty;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.AgeUnit;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.layout.RoleDraft;
import org.lifefit.jobs.input.table.InputTable;
import org.lifefit.jobs.input.table.MemoryTable;
import org.lifefit.jobs.input.table.MemoryTable.HeldCell;
import org.lifefit.jobs.output.TextTable;

/** Turns shipments and returns into rows of ages: an interval for each period's returns, and the survivors of each cohort. */
public final class WarrantyTable {
    private static final Map<ColumnRole, String> COLUMNS = new EnumMap<>(Map.of(
            ColumnRole.LOWER, "ageFrom",
            ColumnRole.UPPER, "ageTo",
            ColumnRole.COUNT, "unitCount",
            ColumnRole.AGE_NOW, "ageNow"));
    private static final Set<ColumnRole> OWN_ROLES = Set.of(ColumnRole.START, ColumnRole.END, ColumnRole.COUNT);
    /** So many cohorts with nothing past one age suggest that the records stop there. */
    private static final int SUSPICIOUSLY_MANY = 3;

    private final Ledger ledger;
    private final InputSpec spec;
    private final Cohorts cohorts;
    private final Watch watch;
    private final boolean fleet;
    /** The length of a period, in the unit of the ages. */
    private final double period;

    private final List<List<HeldCell>> rows = new ArrayList<>();
    private double unshipped;
    private double uncovered;

    /**
     * The table, if the data are a Nevada chart or come with their returns.
     *
     * @param used the columns of groups and covariates
     * @param covariates those of the covariates alone
     * @param fleet whether the survivors' ages now are wanted, and not those to which they were watched
     */
    public static Optional<WarrantyTable> of(
            InputTable table,
            @Nullable InputTable returns,
            InputSpec spec,
            List<String> used,
            List<String> covariates,
            boolean fleet) {
        List<String> numeric = covariates.stream()
                .filter(column -> Labels.indexOf(spec.naming().categorical(), column) < 0)
                .toList();
        WarrantyColumns chart =
                returns == null && !hasLifetimes(table, spec) ? new WarrantyColumns(table, spec, used) : null;
        if (returns == null && (chart == null || !chart.nevada())) {
            return Optional.empty();
        }
        checkOptions(table, spec);
        checkNames(table, Objects.requireNonNullElse(returns, table), spec);
        Ledger ledger = returns != null
                ? Ledger.ofTables(table, returns, spec, used, numeric)
                : Ledger.ofChart(table, Objects.requireNonNull(chart), used, numeric);
        return Optional.of(new WarrantyTable(ledger, spec, fleet));
    }

    private static boolean hasLifetimes(InputTable table, InputSpec spec) {
        Predicate<ColumnRole> present = role -> spec.naming().roles().containsKey(role)
                || (Labels.indexOf(table.columns(), role.key()) >= 0
                        && Labels.indexOf(spec.naming().ignored(), role.key()) < 0);
        return RoleDraft.FORMS.stream().anyMatch(form -> form.stream().allMatch(present));
    }

    private static void checkOptions(InputTable table, InputSpec spec) {
        Optional<String> idle = spec.naming().roles().keySet().stream()
                .filter(role -> !OWN_ROLES.contains(role))
                .map(ColumnRole::key)
                .findFirst()
                .or(() -> Optional.ofNullable(spec.coding().rounding()).map(rounding -> "resolution"))
                .or(() -> Optional.ofNullable(spec.coding().zeroBefore()).map(age -> "zero-before"))
                .or(() -> spec.coding().coded() ? Optional.of("failed-value") : Optional.empty());
        if (idle.isPresent()) {
            throw new BadInputException(table.name()
                    + spec.words().say(" is a warranty table, to which {" + idle.get() + "} does not apply."));
        }
    }

    /** A column that is not found by its name would be guessed at, so each name must be in a table that can use it. */
    private static void checkNames(InputTable sold, InputTable back, InputSpec spec) {
        BiConsumer<String, String> check = (name, key) -> {
            boolean ofReturns = key.equals(ColumnRole.END.key()) || Labels.indexOf(back.columns(), name) >= 0;
            (ofReturns ? back : sold).spelling(name, spec.words().say(" for {" + key + "}."), "");
        };
        spec.naming().roles().forEach((role, name) -> check.accept(name, role.key()));
        spec.naming().ignored().forEach(name -> check.accept(name, "ignore"));
    }

    private WarrantyTable(Ledger ledger, InputSpec spec, boolean fleet) {
        this.ledger = ledger;
        this.spec = spec;
        this.fleet = fleet;
        this.cohorts = new Cohorts(ledger, spec);
        this.watch = Watch.of(ledger, cohorts, spec);
        AgeUnit unit = spec.dating().unit();
        this.period = unit == null ? 1 : cohorts.axis.seconds() / unit.seconds;
        if (Double.isNaN(period)) {
            throw new BadInputException(
                    ledger.name() + spec.words().say(" only numbers its periods, so {unit} cannot convert them."));
        }
        cohorts.all.forEach(this::add);
    }

    /** At the end of so many periods after that of shipment. */
    private double age(long lag) {
        return (lag + watch.shift()) * period;
    }

    private void add(Cohort cohort) {
        long lag = watch.last() - cohort.period();
        if (lag < 0 && !spec.warranty().planned()) {
            unshipped += cohort.units();
            return;
        }
        double end = fleet ? Double.POSITIVE_INFINITY : spec.warranty().cover().warranty();
        double left = cohort.units();
        for (Map.Entry<Long, Double> cell : cohort.returns().headMap(lag, true).entrySet()) {
            double from = Math.max(0, age(cell.getKey() - 1));
            if (from >= end) {
                uncovered += cell.getValue();
            } else {
                add(cohort, from, HeldCell.of(Math.min(end, age(cell.getKey()))), cell.getValue());
                left -= cell.getValue();
            }
        }
        add(cohort, fleet ? age(lag) : Math.min(end, age(Math.min(lag, watch.longest()))), HeldCell.EMPTY, left);
    }

    private void add(Cohort cohort, double from, HeldCell to, double units) {
        if (units > 0) {
            List<HeldCell> ages = List.of(
                    HeldCell.of(from), to, HeldCell.of(units), HeldCell.of(age(watch.last() - cohort.period())));
            rows.add(Stream.concat(cohort.traits().stream(), ages.stream()).toList());
        }
    }

    /** The rows, under the notes of the tables that they came from. */
    public MemoryTable rows(List<String> earlierNotes) {
        List<String> notes = new ArrayList<>(earlierNotes);
        AgeUnit unit = spec.dating().unit();
        notes.add("Ages are in "
                + (unit == null ? cohorts.axis.unit() : unit.name().toLowerCase(Locale.ROOT)) + ", from the "
                + Objects.requireNonNullElse(spec.warranty().shippedAt(), WarrantySpec.ShippedAt.END)
                        .name()
                        .toLowerCase(Locale.ROOT)
                + " of the period of shipment. The first shipment is now " + TextTable.number(age(watch.last()))
                + " old. Each count of returns is that of its own period, and no running total.");
        if (unshipped > 0) {
            notes.add("Left out " + TextTable.count(unshipped)
                    + " units that are shipped after the last period of returns."
                    + (fleet ? spec.words().advise(" To count them, give {planned}.") : ""));
        }
        if (uncovered > 0) {
            notes.add(TextTable.count(uncovered)
                    + " returns came after the warranty, so those units count as having outlived it.");
        }
        cutOff().ifPresent(notes::add);
        return new MemoryTable(
                ledger.name(),
                Stream.concat(ledger.traits().stream(), COLUMNS.values().stream())
                        .toList(),
                List.copyOf(rows),
                List.copyOf(notes),
                List.of(
                        spec.warranty().returns() != null
                                ? "shipments and returns"
                                : cohorts.aged ? "Nevada chart by age" : "Nevada chart"));
    }

    /** Where no cohort has a return past some age, the records may stop with the warranty. Empty cells there are refused. */
    private Optional<String> cutOff() {
        long latest = latest(units -> units > 0);
        if (fleet || spec.warranty().length() != null) {
            return Optional.empty();
        }
        String advice = " If returns are recorded only under warranty, give {warranty} with its length.";
        long filled = latest(units -> true);
        if (!ledger.headings().isEmpty() && filled > 0 && watchedPast(filled) > 0) {
            throw new BadInputException(ledger.name() + " has only empty cells past the age "
                    + TextTable.number(age(filled)) + ", which some shipments have passed."
                    + spec.words().advise(advice) + " If none came back, write 0 there.");
        }
        return latest > 0 && watchedPast(latest) >= SUSPICIOUSLY_MANY
                ? Optional.of("No return came past the age " + TextTable.number(age(latest))
                        + ", and older units count as having survived until now."
                        + spec.words().advise(advice))
                : Optional.empty();
    }

    private long latest(DoublePredicate cells) {
        return cohorts.all.stream()
                .flatMap(cohort -> cohort.returns().entrySet().stream())
                .filter(cell -> cells.test(cell.getValue()))
                .mapToLong(Map.Entry::getKey)
                .max()
                .orElse(0);
    }

    private long watchedPast(long lag) {
        return cohorts.all.stream()
                .filter(cohort -> Math.min(watch.last() - cohort.period(), watch.longest()) > lag)
                .count();
    }

    /** How its {@link #rows} are read. */
    public InputSpec.Naming naming(boolean withAgesNow) {
        Map<ColumnRole, String> roles = new EnumMap<>(COLUMNS);
        List<String> ignored = new ArrayList<>(ledger.traits());
        if (!withAgesNow) {
            ignored.add(roles.remove(ColumnRole.AGE_NOW));
        }
        return new InputSpec.Naming(roles, ignored, spec.naming().categorical());
    }
}
