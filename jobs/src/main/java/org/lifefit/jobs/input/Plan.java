package org.lifefit.jobs.input;

import org.lifefit.jobs.input.cell.Vocabulary;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Dates;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.table.Survey;
import org.lifefit.jobs.input.table.Table;

/** How a table will be read, settled from the options, its columns and, where text needs it, a survey of its cells. */
record Plan(Reading reading, List<String> notes, boolean skipBadRows, Vocabulary words) {
    static Plan of(Table table, InputSpec spec, Purpose purpose) {
        Mapping mapping = new Mapping(table, spec, purpose);
        List<Role> roles = List.copyOf(mapping.roles().keySet());
        List<String> columns = new ArrayList<>(mapping.roles().values());
        checkOptions(spec, roles, purpose);
        purpose.covariates().forEach(column -> columns.add(mapping.find(column, "{covariate}")));
        purpose.by().forEach(column -> columns.add(mapping.find(column, "{by}")));
        columns.forEach(table::require);

        Map<Integer, Survey> surveys = surveys(table, columns, aims(table, spec, purpose, roles, columns));
        Covariates saved = purpose.saved();
        int event = Math.max(roles.indexOf(Role.EVENT), roles.indexOf(Role.CENSORED));
        Reading reading = new Reading(
                List.copyOf(columns),
                roles,
                saved != null ? saved : covariates(spec, purpose, roles.size(), surveys),
                event < 0 ? null : Events.of(event, roles.contains(Role.CENSORED), spec),
                roles.contains(Role.START) ? Ages.of(spec.dating(), dates(table, spec, roles, columns, surveys), spec.words()) : null,
                spec.coding().zeroBefore(),
                purpose.allowNegative(),
                purpose.fleet());
        List<String> notes = new ArrayList<>(table.notes());
        notes.addAll(mapping.notes());
        for (Covariates.Variable variable : reading.covariates().variables()) {
            LookAlikes.note("levels", variable.levels().stream().map(List::of).toList())
                    .ifPresent(notes::add);
        }
        return new Plan(reading, List.copyOf(notes), spec.skipBadRows(), spec.words());
    }

    /** The notes, with one more if any of these groups look alike. */
    List<String> notes(Collection<List<String>> groups) {
        return Stream.concat(notes.stream(), LookAlikes.note("groups", groups).stream())
                .toList();
    }

    /** An option that would have no effect shows that the user expects something else. */
    private static void checkOptions(InputSpec spec, List<Role> roles, Purpose purpose) {
        Vocabulary words = spec.words();
InputSpec.Coding coding = spec.coding();
        boolean coded =
                !coding.failedValues().isEmpty() || !coding.runningValues().isEmpty();
        if (coded && !roles.contains(Role.EVENT) && !roles.contains(Role.CENSORED)) {
            throw new BadInputException(
                    words.say("{failed-value} and {running-value} need an event column. Name it with {event}."));
        }
        if ((spec.dating().asOf() != null || spec.dating().unit() != null) && !roles.contains(Role.START)) {
            throw new BadInputException(
                    words.say("{as-of} and {unit} apply to dates. Name their columns with {start} and {end}."));
        }
        Double zeroBefore = coding.zeroBefore();
        if (zeroBefore != null && !(zeroBefore > 0 && Double.isFinite(zeroBefore))) {
            throw new BadInputException(words.say("{zero-before} must be a time above 0, not %s.", Labels.of(zeroBefore)));
        }
        for (String column : spec.naming().categorical()) {
            if (Labels.indexOf(purpose.covariates(), column) < 0) {
                throw new BadInputException(
                        words.say("{categorical} %s needs {covariate} for the same column.", Labels.quoted(column)));
            }
        }
        for (List<String> columns : List.of(purpose.by(), purpose.covariates())) {
            if (columns.stream().map(Labels::key).distinct().count() < columns.size()) {
                throw new BadInputException("A column is named twice in " + Labels.listed(columns) + ".");
            }
        }
    }

    /** What has to be found out, by place in the cursor. Stored numbers and dates need nothing, and so no pass. */
    private static Map<Integer, Survey.Aim> aims(
            Table table, InputSpec spec, Purpose purpose, List<Role> roles, List<String> columns) {
        Map<Integer, Survey.Aim> aims = new TreeMap<>();
        for (int place = 0; place < roles.size(); place++) {
            boolean dated = roles.get(place) == Role.START || roles.get(place) == Role.END;
            if (dated && spec.dating().format() == null && !table.typed(columns.get(place))) {
                aims.put(place, Survey.Aim.DATE_ORDER);
            }
        }
        int end = roles.size() + (purpose.fleet() ? 0 : purpose.covariates().size());
        for (int place = roles.size(); place < end; place++) {
            if (Labels.indexOf(spec.naming().categorical(), columns.get(place)) >= 0) {
                aims.put(place, Survey.Aim.LEVELS);
            } else if (!table.typed(columns.get(place))) {
                aims.put(place, Survey.Aim.COVARIATE);
            }
        }
        return aims;
    }

    private static Map<Integer, Survey> surveys(Table table, List<String> columns, Map<Integer, Survey.Aim> aims) {
        List<String> surveyed = aims.keySet().stream().map(columns::get).toList();
        Iterator<Survey> results =
                Survey.of(table, surveyed, List.copyOf(aims.values())).iterator();
        Map<Integer, Survey> surveys = new HashMap<>();
        aims.keySet().forEach(place -> surveys.put(place, results.next()));
        return surveys;
    }

    private static Covariates covariates(InputSpec spec, Purpose purpose, int first, Map<Integer, Survey> surveys) {
        List<Covariates.Variable> variables = new ArrayList<>();
        for (String column : purpose.covariates()) {
            Survey survey = surveys.get(first + variables.size());
            boolean forced = Labels.indexOf(spec.naming().categorical(), column) >= 0;
            List<String> levels =
                    survey != null && (forced || !survey.mostlyNumbers()) ? levels(column, survey, spec.words()) : List.of();
            variables.add(new Covariates.Variable(column, levels));
        }
        return new Covariates(List.copyOf(variables));
    }

    private static List<String> levels(String column, Survey survey, Vocabulary words) {
        List<String> levels = survey.levels();
        if (levels.size() < 2) {
            throw new BadInputException(
                    "The covariate " + Labels.quoted(column) + " has fewer than two levels, so it can have no effect.");
        }
        if (levels.size() > Survey.MOST_LEVELS) {
            throw new BadInputException("The covariate " + Labels.quoted(column) + " has more than "
                    + Survey.MOST_LEVELS + " levels, which is the limit." + words.advise(" For one fit to each level, give {by}."));
        }
        return levels;
    }

    /** The start and end columns are taken to be written alike, so either can settle the other. */
    private static Dates dates(
            Table table, InputSpec spec, List<Role> roles, List<String> columns, Map<Integer, Survey> surveys) {
        Survey start = surveys.get(roles.indexOf(Role.START));
        Survey end = surveys.get(roles.indexOf(Role.END));
        if (start != null && end != null) {
            start.absorb(end);
        }
        Survey both = start != null ? start : end;
        return both == null
                ? Objects.requireNonNullElse(spec.dating().format(), Dates.UNSETTLED)
                : both.dates(table.name(), columns.get(roles.indexOf(start != null ? Role.START : Role.END)), spec.words());
    }
}
