package org.lifefit.jobs.input.layout;

import java.util.Optional;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.cell.Labels;

/** The data sheets of Weibull++. A heading may have its unit after it. */
final class WeibullSheet implements ColumnLayout {
    private static final String UNIT = "(?: ?\\(.*\\))?";
    private static final String END = "(?:state end time|time to f or s|time failed)" + UNIT;
    private static final String INSPECTED = "last inspected" + UNIT;
    private static final String STATE = "(?:state )?\\(?f ?(?:or|/) ?s\\)?|state";
    private static final String NUMBER = "number in (?:state|group)";
    private static final String SUBSET = "subset id(?: \\d)?";

    @Override
    public Optional<String> headings() {
        return Optional.of(END);
    }

    @Override
    public Optional<String> apply(RoleDraft draft) {
        String end = draft.find(END).orElse(null);
        Optional<String> inspected = draft.find(INSPECTED);
        if (end == null || !(draft.forms().isEmpty() || draft.roles.containsValue(end))) {
            return Optional.empty();
        }
        if (inspected.isEmpty() && draft.forms().isEmpty()) {
            draft.offer(ColumnRole.TIME, end);
        } else if (inspected.isPresent() && draft.roles.containsKey(ColumnRole.TIME)) {
            draft.notes.add(
                    "Column " + Labels.quoted(inspected.get()) + " was not used, so every failure was read as exact."
                            + draft.words.advise(" To read the intervals, leave out {time}."));
        } else if (inspected.isPresent()) {
            draft.offer(ColumnRole.UPPER, end);
            draft.offer(ColumnRole.LOWER, inspected.get());
            draft.readAsInspections();
        }
        if (!draft.roles.containsKey(ColumnRole.CENSORED)) {
            draft.find(STATE).ifPresent(column -> draft.offer(ColumnRole.EVENT, column));
        }
        draft.find(NUMBER).ifPresent(column -> draft.offer(ColumnRole.COUNT, column));
        draft.find(SUBSET)
                .filter(column -> draft.unused().contains(column)
                        && draft.values(column).codes().size() > 1)
                .ifPresent(
                        column -> draft.notes.add(
                                "Column " + Labels.quoted(column) + " was not used."
                                        + draft.words.advise(
                                                " Give {by} for it if it names kinds of unit, or {mode} if it names causes of failure.")));
        return Optional.of("Weibull++ sheet");
    }
}
