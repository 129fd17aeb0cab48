package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a task needs to turn rows into observations.
 *
 * @param columns what to ask of the cursor: the roles' columns, then the covariates, then the groups
 * @param roles the roles of the first columns
 * @param events null with no event column
 * @param ages null with no dates
 * @param zeroBefore the time before which a failure at 0 happened, if the user said
 * @param rounding null where the ages at failure are exact
 * @param earlier null for the rows as they are now
 * @param modes those of the failures, in order; none until they have been surveyed, and in a fleet
 * @param fleet whether the rows are units whose risk is wanted, so that their failures are not used
 */
record RowSchema(
        List<String> columns,
        List<ColumnRole> roles,
        Covariates covariates,
        @Nullable EventCodes events,
        @Nullable AgeClock ages,
        @Nullable Double zeroBefore,
        @Nullable Rounding rounding,
        @Nullable EarlierDate earlier,
        List<String> modes,
        Conventions conventions,
        boolean allowNegative,
        boolean fleet)
        implements Serializable {

    RowSchema at(EarlierDate date, Covariates known) {
        return new RowSchema(
                columns,
                roles,
                known,
                events,
                ages,
                zeroBefore,
                rounding,
                date,
                modes,
                conventions,
                allowNegative,
                fleet);
    }

    RowSchema withModes(List<String> found) {
        return new RowSchema(
                columns,
                roles,
                covariates,
                events,
                ages,
                zeroBefore,
                rounding,
                earlier,
                found,
                conventions,
                allowNegative,
                fleet);
    }

    /** The numbers that go with a row: its design and then, where there are modes, the place of its own. */
    int width() {
        return covariates.names().size() + (modes.isEmpty() ? 0 : 1);
    }

    /** What to ask of a cursor that also gives the table's own cells. */
    List<String> columnsThen(List<String> originals) {
        return Stream.concat(columns.stream(), originals.stream()).toList();
    }

    /** The role's place in the cursor, or -1. */
    int place(ColumnRole role) {
        return roles.indexOf(role);
    }

    int firstCovariate() {
        return roles.size();
    }

    int firstGroup() {
        return roles.size() + covariates.variables().size();
    }

    /** Whether a unit may have several rows. */
    boolean joined() {
        return roles.contains(ColumnRole.ID);
    }

    boolean grouped() {
        return firstGroup() < columns.size();
    }
}
