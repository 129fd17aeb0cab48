package org.lifefit.jobs.predict;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.input.Tally;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.TextTable;

/** A finished forecast, as text and as JSON. */
public final class Prediction {
    private static final int GROUPS_SHOWN = 25;

    private final PredictJob job;
    private final Tally tally;
    private final Outlook total;
    private final GroupOutlook all;
    private final List<Period> periods;
    private final List<GroupOutlook> groups;
    private final long groupCount;
    private final ModeSplit modes;

    Prediction(
            PredictJob job,
            Tally tally,
            Outlook total,
            List<Period> periods,
            List<GroupOutlook> groups,
            long groupCount) {
        this.periods = periods;
        this.job = job;
        this.tally = tally;
        this.total = total;
        this.all = GroupOutlook.of(List.of(), null, total, job.level());
        this.groups = groups;
        this.groupCount = groupCount;
        this.modes = new ModeSplit(
                job.manifest().modes(),
                total.modePeriods(periods.stream().mapToDouble(Period::to).toArray(), job.level()));
    }

    ModeSplit modes() {
        return modes;
    }

    List<String> by() {
        return job.by();
    }

    List<GroupOutlook> groups() {
        return groups;
    }

    /** All the groups together. */
    public GroupOutlook total() {
        return all;
    }

    public long groupCount() {
        return groupCount;
    }

    public List<Period> periods() {
        return periods;
    }

    public List<String> warnings() {
        boolean unaveraged = job.model() == null
                && !job.manifest().summarised()
                && job.manifest().models().size() > 1;
        String old =
                "This folder is from before forecasts were averaged, so each group's takes one model as true. Fit again to allow for the choice.";
        return Stream.concat(total.warnings().stream(), unaveraged ? Stream.of(old) : Stream.empty())
                .toList();
    }

    /** The total in plain words. */
    String sentence() {
        Outlook.Figures figures = all.figures();
        String units = "of the " + TextTable.count(all.running() - all.withoutForecast())
                + (job.cover().planned() ? " running or planned units" : " running units");
        double warranty = job.cover().warranty();
        String within = " to fail within " + TextTable.number(job.horizon())
                + (Double.isFinite(warranty) ? ", and by the age " + TextTable.number(warranty) : "");
        String range = TextTable.count(figures.lower()) + " to " + TextTable.count(figures.upper());
        if (Double.isNaN(figures.expected())) {
            return Double.isNaN(figures.lower())
                    ? "There is no forecast."
                    : "Expect " + range + " " + units + within + "; the data give no one best number.";
        }
        return "Expect about " + expected(figures) + " " + units + within
                + (Double.isNaN(figures.lower())
                        ? "."
                        : ": " + range + ", with " + TextTable.number(100 * job.level()) + "% confidence.");
    }

    /** The expected count, as it is shown. */
    public static String expected(Outlook.Figures figures) {
        return figures.expected() < 1
                ? TextTable.number(figures.expected(), 2)
                : TextTable.fixed(figures.expected(), 1);
    }

    boolean truncated() {
        return groups.size() < groupCount;
    }

    /** Whether there are running units and not one of them has a forecast. */
    public boolean failed() {
        return total.failed();
    }

    public ObjectNode json() {
        ObjectNode document = Json.document().put("horizon", job.horizon()).put("level", job.level());
        document.set("data", tally.json());
        ObjectNode whole = document.putObject("total");
        numbers(whole, all);
        if (Double.isFinite(job.cover().warranty())) {
            document.put("warranty", job.cover().warranty());
            whole.put("pastWarranty", total.units(Caveat.PAST_WARRANTY));
        }
        modes.totalJson(whole, all);
        document.set("warnings", Json.array(warnings()));
        document.set("periods", Period.TABLE.json(periods));
        document.put("groupCount", groupCount).put("truncated", truncated());
        ArrayNode array = document.putArray("groups");
        for (GroupOutlook group : groups) {
            ObjectNode node = array.addObject().set("group", GroupKeys.json(job.by(), group.key()));
            numbers(node.put("model", group.model()).put("status", group.status()), group);
            modes.json(node, group);
        }
        return document;
    }

    /** Puts a group's forecast in the node. */
    public static void numbers(ObjectNode node, GroupOutlook group) {
        node.put("running", group.running())
                .put("withoutForecast", group.withoutForecast())
                .put("extrapolated", group.extrapolated());
        figures(node, group.figures());
    }

    private static void figures(ObjectNode node, Outlook.Figures figures) {
        node.put("expected", figures.expected()).put("lower", figures.lower()).put("upper", figures.upper());
    }

    public String text() {
        StringBuilder text = new StringBuilder(tally.describe()).append("\n\n");
        text.append(groupCount == 0 ? "" : sentence() + "\n\n");
        text.append("Failures within ").append(TextTable.number(job.horizon())).append(", with ");
        text.append(TextTable.number(100 * job.level())).append("% prediction intervals\n\n");
        List<String> header = new ArrayList<>(job.by());
        header.addAll(List.of("fit", "running", "expected", "lower", "upper"));
        header.addAll(modes.header());
        TextTable table = new TextTable(header);
        for (GroupOutlook group : groups.subList(0, Math.min(GROUPS_SHOWN, groups.size()))) {
            table.addRow(row(group.key(), Objects.requireNonNullElse(group.model(), "none"), group));
        }
        if (!job.by().isEmpty()) {
            List<String> label = new ArrayList<>(Collections.nCopies(job.by().size(), ""));
            label.set(
                    0, groupCount > GROUPS_SHOWN ? "all " + TextTable.count((double) groupCount) + " groups" : "total");
            table.addRow(row(label, "", all));
        }
        text.append(groupCount == 0 ? "No unit is still running.\n" : table);
        text.append(modes.text(all));
        if (periods.size() > 1 && groupCount > 0) {
            text.append("\nPeriod by period\n\n").append(steps());
        }
        warnings().forEach(warning -> text.append('\n').append(warning).append('\n'));
        return text.toString();
    }

    private TextTable steps() {
        TextTable steps = new TextTable(Stream.concat(
                        Stream.of("up to", "expected", "lower", "upper", "so far", "lower", "upper"),
                        modes.header().stream())
                .toList());
        for (int k = 0; k < periods.size(); k++) {
            Period period = periods.get(k);
            Stream<String> whole = Stream.of(period.within(), period.cumulative())
                    .flatMap(count ->
                            Stream.of(expected(count), TextTable.count(count.lower()), TextTable.count(count.upper())));
            steps.addRow(Stream.of(Stream.of(TextTable.number(period.to(), 4)), whole, modes.cells(k).stream())
                    .flatMap(cells -> cells)
                    .toList());
        }
        return steps;
    }

    private List<String> row(List<String> key, String model, GroupOutlook group) {
        List<String> row = new ArrayList<>(key);

        row.addAll(List.of(
                model,
                TextTable.count(group.running()),
                expected(group.figures()),
                TextTable.count(group.figures().lower()),
                TextTable.count(group.figures().upper())));
        row.addAll(modes.cells(group));
        return row;
    }
}
