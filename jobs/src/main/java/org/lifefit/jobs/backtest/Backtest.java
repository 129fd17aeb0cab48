package org.lifefit.jobs.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.input.Tally;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.predict.Outlook;
import org.lifefit.jobs.predict.PredictJob;
import org.lifefit.jobs.predict.Prediction;

/** A finished backtest, as text and as JSON. */
public final class Backtest {
    private static final int GROUPS_SHOWN = 25;

    private final PredictJob job;
    private final Tally now;
    private final Tally then;
    private final Prediction prediction;
    private final Aftermath aftermath;
    private final CheckedGroup total;
    private final List<CheckedGroup> groups;

    Backtest(
            PredictJob job,
            Tally now,
            Tally then,
            Prediction prediction,
            Aftermath aftermath,
            List<CheckedGroup> groups) {
        this.job = job;
        this.now = now;
        this.then = then;
        this.prediction = prediction;
        this.aftermath = aftermath;
        this.total = CheckedGroup.of(prediction.total(), aftermath);
        this.groups = groups;
    }

    /** Whether there was nothing to check, as no running unit had a forecast. */
    public boolean failed() {
        return forecastUnits() == 0;
    }

    List<CheckedGroup> groups() {
        return groups;
    }

    long groupCount() {
        return prediction.groupCount();
    }

    boolean truncated() {
        return groups.size() < groupCount();
    }

    List<CheckedPeriod> periods() {
        return IntStream.range(0, prediction.periods().size())
                .mapToObj(k -> new CheckedPeriod(prediction.periods().get(k), aftermath.within(k), aftermath.by(k)))
                .toList();
    }

    private double forecastUnits() {
        return total.forecast().running() - total.forecast().withoutForecast();
    }

    private double notYetWatched() {
        return difference(now.units(), then.units());
    }

    private double withdrawnBefore() {
        return difference(then.units() - then.failures(), total.forecast().running());
    }

    /** Counts that are not whole leave a trace when they are summed in two orders. */
    private double difference(double all, double some) {
        return all - some > 1e-12 * now.units() ? all - some : 0;
    }

    private double unwatchedShare() {
        return aftermath.unwatched / (forecastUnits() * job.horizon());
    }

    /** The forecast, what happened, and whether they agree. */
    String sentence() {
        String ago = "one horizon (" + TextTable.number(job.horizon()) + ") ago";
        if (failed()) {
            return "There is nothing to check: no unit that was running " + ago + " has a forecast.";
        }
        Outlook.Figures figures = total.forecast().figures();
        String interval = Double.isNaN(figures.lower())
                ? "no interval"
                : "a " + TextTable.number(100 * job.level()) + "% interval of " + range(figures);
        ActualCount.Standing standing = total.actual().against(figures);
        String verdict = standing == null
                ? ""
                : switch (standing) {
                    case INSIDE -> ", which is inside the interval";
                    case ABOVE -> ", which is outside the interval: the forecast was too low";
                    case BELOW ->
                        ", which is outside the interval: the forecast was too high"
                                + (total.actual().most() + aftermath.withdrawn >= figures.lower()
                                        ? ", unless the units withdrawn explain it"
                                        : "");
                    case UNDECIDED -> ", which may be inside the interval or outside it";
                };
        return "From the data as they stood " + ago + ", the forecast for the " + TextTable.count(forecastUnits())
                + " units then running was "
                + (Double.isNaN(figures.expected()) ? "no one best number of" : "about " + Prediction.expected(figures))
                + " failures by now, with " + interval + ". In fact "
                + total.actual().text() + " failed" + verdict + ".";
    }

    /** What was read, and what was left out. */
    List<String> facts() {
        List<String> facts = new ArrayList<>(List.of(
                now.describe(),
                "At the earlier date " + TextTable.count(then.failures()) + " of " + TextTable.count(then.units())
                        + " units had failed."));
        add(
                facts,
                notYetWatched(),
                "Units not yet in service or watched then, left out of the fit, the forecast and the count: %s.");
        add(facts, withdrawnBefore(), "Units already withdrawn unfailed, which are in the fit only: %s.");
        return facts;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        add(
                warnings,
                aftermath.withdrawn,
                "Units withdrawn unfailed since the earlier date: %s. They were forecast for the whole time, so "
                        + TextTable.number(100 * unwatchedShare(), 2)
                        + "% of the running time that was forecast went unwatched, and the actual count lacks its failures.");
        add(
                warnings,
                aftermath.foundLate,
                "Failures found after the earlier date that may have come before it: %s. The fit takes those units as"
                        + " running, as nobody knew better, so the forecast runs low. A horizon that goes back to an inspection avoids that.");
        if (periods().stream()
                .anyMatch(period -> period.within().most() > period.within().least())) {
            warnings.add(
                    "An actual count is a range where a failure's interval reaches over the start or the end of the time counted.");
        }
        add(
                warnings,
                aftermath.unforecast,
                "Failures of units that had no forecast, left out of the actual count: %s.");
        warnings.addAll(prediction.warnings());
        return warnings;
    }

    private static void add(List<String> lines, double count, String line) {
        if (count > 0) {
            lines.add(line.replace("%s", TextTable.count(count)));
        }
    }

    public ObjectNode json() {
        ObjectNode document = Json.document().put("horizon", job.horizon()).put("level", job.level());
        document.set("data", now.json());
        document.set("earlierData", then.json());
        document.put("notYetWatched", notYetWatched()).put("withdrawnBefore", withdrawnBefore());
        numbers(document.putObject("total"), total)
                .put("unwatchedShare", unwatchedShare())
                .put("foundLate", aftermath.foundLate);
        document.set("warnings", Json.array(warnings()));
        document.set("periods", CheckedPeriod.TABLE.json(periods()));
        document.put("groupCount", groupCount()).put("truncated", truncated());
        ArrayNode array = document.putArray("groups");
        for (CheckedGroup group : groups) {
            ObjectNode node = array.addObject()
                    .set("group", GroupKeys.json(job.by(), group.forecast().key()));
            numbers(
                    node.put("model", group.forecast().model())
                            .put("status", group.forecast().status()),
                    group);
        }
        return document;
    }

    private static ObjectNode numbers(ObjectNode node, CheckedGroup group) {
        Prediction.numbers(node, group.forecast());
        return node.setAll(
                (ObjectNode) CheckedGroup.OUTCOME.json(List.of(group)).get(0));
    }

    public String text() {
        StringBuilder text = new StringBuilder(sentence()).append("\n\n");
        facts().forEach(fact -> text.append(fact).append('\n'));
        tables().forEach((title, rows) -> {
            TextTable table = new TextTable(rows.get(0));
            rows.stream().skip(1).forEach(table::addRow);
            text.append('\n').append(title).append("\n\n").append(table);
        });
        warnings().forEach(warning -> text.append('\n').append(warning).append('\n'));
        return text.toString();
    }

    /** The tables that there is something to show in, by title, each with its header first. */
    Map<String, List<List<String>>> tables() {
        Map<String, List<List<String>>> tables = new LinkedHashMap<>();
        if (!job.by().isEmpty() && !groups.isEmpty()) {
            List<List<String>> rows = new ArrayList<>();
            rows.add(joined(job.by(), List.of("running", "expected", "interval", "actual", "verdict")));
            groups.stream()
                    .limit(GROUPS_SHOWN)
                    .forEach(group -> rows.add(joined(
                            group.forecast().key(),
                            joined(
                                    List.of(TextTable.count(group.forecast().running())),
                                    cells(group.forecast().figures(), group.actual())))));
            tables.put(
                    groupCount() > GROUPS_SHOWN
                            ? "The " + GROUPS_SHOWN + " of " + TextTable.count((double) groupCount())
                                    + " groups with most failures expected"
                            : "By group",
                    rows);
        }
        if (prediction.periods().size() > 1 && !failed()) {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of(
                    "up to",
                    "expected",
                    "interval",
                    "actual",
                    "verdict",
                    "expected so far",
                    "interval",
                    "actual",
                    "verdict"));
            periods()
                    .forEach(period -> rows.add(joined(
                            List.of(TextTable.number(period.forecast().to(), 4)),
                            joined(
                                    cells(period.forecast().within(), period.within()),
                                    cells(period.forecast().cumulative(), period.cumulative())))));
            tables.put("Period by period", rows);
        }
        return tables;
    }

    private static List<String> cells(Outlook.Figures forecast, ActualCount actual) {
        return List.of(
                Prediction.expected(forecast),
                range(forecast),
                actual.text(),
                Objects.requireNonNullElse(actual.verdict(forecast), "-"));
    }

    private static String range(Outlook.Figures figures) {
        return Double.isNaN(figures.lower())
                ? "-"
                : TextTable.count(figures.lower()) + " to " + TextTable.count(figures.upper());
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    double level() {
        return job.level();
    }
}
