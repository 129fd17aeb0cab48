package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.jobs.input.cell.ColumnValues;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.table.ColumnSurvey;
import org.lifefit.jobs.input.table.InputTable;

/** How a table will be read, settled from the options, its columns and, where text needs it, a survey of its cells. */
record ReadPlan(RowSchema schema, List<String> notes, boolean skipBadRows, Vocabulary words) {
    static ReadPlan of(InputTable table, InputSpec spec, DataNeeds needs) {
        ColumnMapping mapping = new ColumnMapping(table, spec, needs);
        List<ColumnRole> roles = List.copyOf(mapping.roles().keySet());
        List<String> columns = new ArrayList<>(mapping.roles().values());
        checkOptions(spec, roles, needs);
        Rewind rewind = needs.rewind();
        if (rewind != null) {
            EarlierDate.check(rewind, spec, mapping.roles());
        }
        needs.covariates().forEach(column -> columns.add(mapping.find(column, "{covariate}")));
        needs.by().forEach(column -> columns.add(mapping.find(column, "{by}")));
        columns.forEach(table::require);

        SortedMap<Integer, ColumnSurvey> surveys = surveys(table, spec, needs, roles, columns);
        Covariates saved = needs.saved();
        EventCodes events = events(table, spec, mapping.roles());
        Covariates covariates = saved != null ? saved : covariates(spec, needs, roles, surveys);
        DateStyle dates = dates(table, spec, columns, surveys.headMap(roles.size()));
        RowSchema schema = new RowSchema(
                List.copyOf(columns),
                roles,
                covariates,
                events,
                roles.contains(ColumnRole.START) ? AgeClock.of(spec.dating(), dates, spec.words()) : null,
                spec.coding().zeroBefore(),
                spec.coding().rounding(),
                null,
                List.of(),
                new Conventions(
                        mapping.layouts(),
                        mapping.inspected(),
                        needs.fleet()
                                && events == null
                                && !marked(table, mapping.roles().get(ColumnRole.TIME)),
                        spec.warranty().planned()),
                needs.allowNegative(),
                needs.fleet());
        List<String> notes = new ArrayList<>(table.notes());
        notes.addAll(mapping.notes());
        if (events != null) {
            notes.addAll(events.notes());
        } else if (needs.fleet() && !schema.conventions().running()) {
            notes.add("Some times are marked with <, > or +, so those with no mark were read as failures.");
        }
        if (roles.contains(ColumnRole.MODE) && !needs.fleet()) {
            schema = schema.withModes(ModeColumn.survey(table, schema, spec, needs, notes));
        }
        if (rewind != null) {
            schema = rewound(table, schema, rewind, notes);
        }
        for (Covariates.Variable variable : covariates.variables()) {
            LookAlikes.note("levels", variable.levels().stream().map(List::of).toList())
                    .ifPresent(notes::add);
        }
        return new ReadPlan(schema, List.copyOf(notes), spec.skipBadRows(), spec.words());
    }

    private static @Nullable EventCodes events(InputTable table, InputSpec spec, Map<ColumnRole, String> roles) {
        ColumnRole role = roles.containsKey(ColumnRole.CENSORED) ? ColumnRole.CENSORED : ColumnRole.EVENT;
        String column = roles.get(role);
        int place = List.copyOf(roles.keySet()).indexOf(role);
        if (column == null) {
            return null;
        }
        return ModeColumn.givesEvents(roles)
                ? EventCodes.ofModes(place, spec)
                : EventCodes.of(
                        place,
                        role == ColumnRole.CENSORED,
                        spec,
                        ColumnValues.of(
                                table.typed(column) && !spec.coding().coded() ? List.of() : table.sample(column)));
    }

    private static boolean marked(InputTable table, @Nullable String time) {
        return time != null && !table.typed(time) && table.fold(List.of(time), new MarkScan());
    }

    private static RowSchema rewound(InputTable table, RowSchema present, Rewind rewind, List<String> notes) {
        Double commonAge = null;
        if (rewind.together()) {
            commonAge = EarlierDate.oldest(table, present);
            notes.add("Now is taken to be the age " + Labels.of(commonAge)
                    + ", the greatest that any unit is known to have reached.");
        }
        EarlierDate date = new EarlierDate(rewind.span(), commonAge);
        return present.at(date, EarlierDate.known(table, present.at(date, present.covariates())));
    }

    /** The notes, with one more if any of these groups look alike. */
    List<String> notes(Collection<List<String>> groups) {
        return Stream.concat(notes.stream(), LookAlikes.note("groups", groups).stream())
                .toList();
    }

    /** An option that would have no effect shows that the user expects something else. */
    private static void checkOptions(InputSpec spec, List<ColumnRole> roles, DataNeeds needs) {
        Vocabulary words = spec.words();
        checkDesign(roles, needs, words);
        InputSpec.Coding coding = spec.coding();

        boolean modeLeftOut = spec.naming().roles().containsKey(ColumnRole.MODE) && !roles.contains(ColumnRole.MODE);
        if (coding.coded()
                && !modeLeftOut
                && !roles.contains(ColumnRole.EVENT)
                && !roles.contains(ColumnRole.CENSORED)) {
            throw new BadInputException(
                    words.say("{failed-value} and {running-value} need an event column. Name it with {event}."));
        }
        if ((spec.dating().asOf() != null || spec.dating().unit() != null) && !roles.contains(ColumnRole.START)) {
            throw new BadInputException(
                    words.say("{as-of} and {unit} apply to dates. Name their columns with {start} and {end}."));
        }
        Double zeroBefore = coding.zeroBefore();
        if (zeroBefore != null && !(zeroBefore > 0 && Double.isFinite(zeroBefore))) {
            throw new BadInputException(
                    words.say("{zero-before} must be a time above 0, not %s.", Labels.of(zeroBefore)));
        }
        for (String column : spec.naming().categorical()) {
            if (Labels.indexOf(needs.covariates(), column) < 0) {
                throw new BadInputException(words.say(
                        "{categorical} %s needs {covariate} or {effect} for the same column.", Labels.quoted(column)));
            }
        }
        for (String column : needs.predictors().references().keySet()) {
            if (Labels.indexOf(needs.covariates(), column) < 0) {
                throw new BadInputException(
                        words.say("{reference} names %s, which is in no effect.", Labels.quoted(column))
                                + Names.suggestion(column, needs.covariates()));
            }
        }
        if (needs.by().stream().map(Labels::key).distinct().count() < needs.by().size()) {
            throw new BadInputException("A column is named twice in " + Labels.listed(needs.by()) + ".");
        }
    }

    private static void checkDesign(List<ColumnRole> roles, DataNeeds needs, Vocabulary words) {
        boolean limited = roles.contains(ColumnRole.RIGHT_TRUNCATION);
        if (limited && (needs.fleet() || needs.rewind() != null)) {
            throw new BadInputException(
                    words.say(
                            "A forecast is for running units, which data with {right-truncation} leave out. Fit those data, and forecast from a list of the running units."));
        }
        if (limited && roles.contains(ColumnRole.ID)) {
            throw new BadInputException(
                    words.say(
                            "{right-truncation} cannot go with {id}: it would need the covariates that a unit would have had after it failed."));
        }
        if (needs.rewind() != null && roles.contains(ColumnRole.ID)) {
            throw new BadInputException(words.say("A backtest cannot take {id}: it needs one row for each unit."));
        }
    }

    /** What the cells show, by place in the cursor. Stored numbers and dates need nothing, and so no pass. */
    private static SortedMap<Integer, ColumnSurvey> surveys(
            InputTable table, InputSpec spec, DataNeeds needs, List<ColumnRole> roles, List<String> columns) {
        Map<Integer, ColumnSurvey.Aim> aims = new TreeMap<>();
        for (int place = 0; place < roles.size(); place++) {
            boolean dated = roles.get(place) == ColumnRole.START || roles.get(place) == ColumnRole.END;
            if (dated && spec.dating().format() == null && !table.typed(columns.get(place))) {
                aims.put(place, ColumnSurvey.Aim.DATE_ORDER);
            }
        }
        int end = roles.size() + (needs.fleet() ? 0 : needs.covariates().size());
        for (int place = roles.size(); place < end; place++) {
            if (Labels.indexOf(spec.naming().categorical(), columns.get(place)) >= 0) {
                aims.put(place, ColumnSurvey.Aim.LEVELS);
            } else if (!table.typed(columns.get(place))) {
                aims.put(place, ColumnSurvey.Aim.COVARIATE);
            }
        }

        List<String> surveyed = aims.keySet().stream().map(columns::get).toList();
        Iterator<ColumnSurvey> results =
                ColumnSurvey.of(table, surveyed, List.copyOf(aims.values())).iterator();
        SortedMap<Integer, ColumnSurvey> surveys = new TreeMap<>();
        aims.keySet().forEach(place -> surveys.put(place, results.next()));
        return surveys;
    }

    private static Covariates covariates(
            InputSpec spec, DataNeeds needs, List<ColumnRole> roles, Map<Integer, ColumnSurvey> surveys) {
        List<Covariates.Variable> variables = new ArrayList<>();
        for (String column : needs.covariates()) {
            ColumnSurvey survey = surveys.get(roles.size() + variables.size());
            boolean forced = Labels.indexOf(spec.naming().categorical(), column) >= 0;
            List<String> levels = survey != null && (forced || !survey.mostlyNumbers())
                    ? levels(column, survey, spec.words())
                    : List.of();
            variables.add(variable(column, levels, needs.predictors(), spec.words()));
        }
        String obstacle = roles.contains(ColumnRole.ID)
                ? spec.words().say("{id}")
                : roles.contains(ColumnRole.MODE)
                        ? spec.words().say("{mode}")
                        : needs.predictors().unindexed();
        List<Term> terms = needs.predictors().terms();
        return new Covariates(
                variables, terms, Indexing.choose(variables, terms, obstacle).orElse(null));
    }

    private static Covariates.Variable variable(
            String column, List<String> levels, Predictors predictors, Vocabulary words) {
        if (!levels.isEmpty() && predictors.transform(column)) {
            throw new BadInputException(
                    "The column " + Labels.quoted(column) + " holds levels, such as " + Labels.quoted(levels.get(0))
                            + ", so it can have no function or power." + predictors.pointer(column, true));
        }
        Optional<String> wanted = predictors.references().entrySet().stream()
                .filter(each -> Labels.key(each.getKey()).equals(Labels.key(column)))
                .map(each -> Labels.label(Labels.trim(each.getValue())))
                .findFirst();
        if (wanted.isPresent() && !levels.contains(wanted.get())) {
            throw new BadInputException(
                    levels.isEmpty()
                            ? words.say("{reference} needs levels, but %s holds numbers.", Labels.quoted(column))
                                    + words.advise(" To read them as levels, give {categorical} for it.")
                            : "The column " + Labels.quoted(column) + " has no level " + Labels.quoted(wanted.get())
                                    + "." + Names.suggestion(wanted.get(), levels) + " It has " + Labels.listed(levels)
                                    + ".");
        }
        return wanted.map(level -> new Covariates.Variable(column, levels, level))
                .orElseGet(() -> new Covariates.Variable(column, levels));
    }

    private static List<String> levels(String column, ColumnSurvey survey, Vocabulary words) {
        List<String> levels = survey.levels();
        if (levels.size() < 2) {
            throw new BadInputException(
                    "The covariate " + Labels.quoted(column) + " has fewer than two levels, so it can have no effect.");
        }
        if (levels.size() > ColumnSurvey.MOST_LEVELS) {
            throw new BadInputException(
                    "The covariate " + Labels.quoted(column) + " has more than " + ColumnSurvey.MOST_LEVELS
                            + " levels, which is the limit." + words.advise(" For one fit to each level, give {by}."));
        }
        return levels;
    }

    /** The start and end columns are taken to be written alike, so either can settle the other. */
    private static DateStyle dates(
            InputTable table, InputSpec spec, List<String> columns, SortedMap<Integer, ColumnSurvey> dated) {
        return dated.values().stream()
                .reduce(ColumnSurvey::absorb)
                .map(both -> both.dates(table.name(), columns.get(dated.firstKey()), spec.words()))
                .orElse(Objects.requireNonNullElse(spec.dating().format(), DateStyle.UNSETTLED));
    }
}
