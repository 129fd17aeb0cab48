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
        NEGATIVE("Negative times need a model on the real line, as {model} normal is."),
        CODE(
                "Events are 1/0, true/false, yes/no, F/S, F/C or failed/suspended/censored.",
                " For any other coding, name the codes with {failed-value} or {running-value}."),
        BLANK_EVENT("If an empty cell means still running, give {running-value} ''."),
        LIMIT("A unit that would be in the data whether or not it failed has an empty cell for {right-truncation}."),
        MODE(
                "Every failure needs a mode. Give those of unknown cause a mode of their own, such as 'unknown', since leaving them out would flatter the unit.",
                " If those units left service without failing, name the column of modes with {event} too."),
        DATE("For ages from dates, give {start} and {end}."),
        SERIAL("If these are a spreadsheet's day numbers, give {date-format} serial."),
        LEVELS("If the values of a covariate are names, give {categorical} for it.");

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<String> sentences;

        Advice(String... sentences) {
            this.sentences = List.of(sentences);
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
