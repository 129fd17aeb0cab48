package org.lifefit.jobs.input.layout;

import java.util.List;
import java.util.Optional;

/** How some program, or some book, arranges lifetimes in columns. A new one is listed in {@link #known}. */
public interface ColumnLayout {
    /** Each sees the roles that those before it gave. */
    static List<ColumnLayout> known() {
        return List.of(new RowNamedTable(), new WeibullSheet(), new MinitabSheet(), new StatusColumn());
    }

    /** A pattern for the names, as {@link Labels#spaced} gives them, that mark its header among titles and other sheets. */
    default Optional<String> headings() {
        return Optional.empty();
    }

    /** Gives the columns their roles if the table has this layout, and then returns the layout's name. */
    Optional<String> apply(RoleDraft draft);
}
