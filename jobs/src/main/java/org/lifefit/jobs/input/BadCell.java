package org.lifefit.jobs.input;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.Vocabulary;

/** Why a row cannot be used. It is thrown for every bad row, so it has no stack trace. */
final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The place in the cursor, or null for a fault of the whole row. */
    final @Nullable Integer column;

    final String reason;
    final Advice advice;

    /** The ways out of a kind of fault, said once however many rows have it. */
    enum Advice {
        NONE,
        ZERO(
                "A model of positive lifetimes cannot fail at time 0.",
                " If those units failed before a first look at time T, give {zero-before} T.",
                " If they were dead on arrival, leave them out with {skip-bad-rows}."),
        NEGATIVE(
                "If a minus sign marks a suspension, write that time as 120+.",
                " Times that really are negative need a model on the real line, as {model} normal is."),
        CODE(
                "Events are 1/0, true/false, yes/no, F/S, F/C, failed/suspended/censored, or Failed/Right/Left/Interval.",
                " For any other coding, name every code with {failed-value}, {running-value}, {left-value} or {interval-value}."),
        OTHER_CODE("Name it too, with one of those, {left-value} or {interval-value}."),
        ONE_TIME("A failure in an interval needs both its ends, in columns named with {lower} and {upper}."),
        CONTRADICTION(
                "The times and the event column disagree.",
                " If the times alone say what happened, give {ignore} for the event column."),
        OPEN_INSPECTION(
                "Write 0 where it failed before its first inspection, or the end time where it failed just then."),
        MARK(
                "In a column of times, write <T for a unit that failed before T, and >T or T+ for one still running at T."),
        PLANNED("To forecast for units that have yet to enter service, give {planned} to predict."),
        BLANK_EVENT("If an empty cell means still running, give {running-value} ''."),
        LIMIT("A unit that would be in the data whether or not it failed has an empty cell for {right-truncation}."),
        MODE(
                "Every failure needs a mode. Give those of unknown cause a mode of their own, such as 'unknown', since leaving them out would flatter the unit.",
                " If those units left service without failing, name the column of modes with {event} too."),
        DATE("For ages from dates, give {start} and {end}."),
        SERIAL(
                "If these are a spreadsheet's day numbers, give {date-format} serial.",
                " If they are ages between which a unit failed, name their columns with {lower} and {upper}."),
        LEVELS("If the values of a covariate are names, give {categorical} for it.");

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<String> sentences;

        Advice(String... sentences) {
            this.sentences = List.of(sentences);
        }

        /** Whether such a row says something of a lifetime that the rest do not, so that to skip it would bias the fit. */
        boolean informative() {
            return this != NONE && this != LEVELS && this != DATE && this != PLANNED;
        }

        /** The sentences that this user can act on. */
        String in(Vocabulary words) {
            return sentences.stream().map(words::advise).collect(Collectors.joining());
        }
    }

    BadCell(@Nullable Integer column, String reason, Advice advice) {
        super(reason, null, false, false);
        this.column = column;
        this.reason = reason;
        this.advice = advice;
    }

    BadCell(int column, String reason) {
        this(column, reason, Advice.NONE);
    }
}
