package org.lifefit.jobs.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Carries the options that say what the columns mean from {@code fit} to {@code predict}. */
public final class SavedColumns {
    private static final Set<String> NAMES =
            Set.of("--time", "--event", "--censored", "--lower", "--upper", "--count", "--start", "--end", "--ignore");
    private static final Set<String> MEANINGS = Set.of(
            "--unit",
            "--failed-value",
            "--running-value",
            "--resolution",
            "--rounded",
            "--mode",
            "--left-value",
            "--interval-value",
            "--warranty",
            "--shipped-at",
            "--returns-by",
            "--returned");

    /** Saved only with an id, and never set aside unasked: without them each row of a unit would count as another. */
    private static final Set<String> UNITS = Set.of("--id", "--entry");

    private SavedColumns() {}

    /** Those that the command was given, each as {@code --name=value}. */
    public static List<String> given(ParseResult parsed) {
        List<String> given = new ArrayList<>();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            String name = option.longestName();
            if (NAMES.contains(name)
                    || MEANINGS.contains(name)
                    || (UNITS.contains(name) && parsed.hasMatchedOption("--id"))) {
                option.originalStringValues().forEach(value -> given.add(name + "=" + value));
            }
        }
        return given;
    }

    /** Applies those of the saved options that still hold, and returns them. Naming one column sets aside all saved names. */
    static List<String> restore(List<String> saved, ParseResult parsed, InputOptions options) {
        Set<String> given = given(parsed).stream().map(SavedColumns::name).collect(Collectors.toSet());
        boolean named = !Collections.disjoint(given, NAMES);

        boolean joined = !"".equals(parsed.matchedOptionValue("--id", "saved"));
        // A unit is that of the ages between dates, and goes with them.
        boolean undated = parsed.hasMatchedOption("--time") || parsed.hasMatchedOption("--lower");
        Predicate<String> holds = name -> !(undated && name.equals("--unit"))
                && (NAMES.contains(name)
                        ? !named
                        : !parsed.hasMatchedOption(name)
                                && (MEANINGS.contains(name) || (UNITS.contains(name) && joined)));
        List<String> restored =
                saved.stream().filter(option -> holds.test(name(option))).toList();
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(restored.toArray(String[]::new));
        return restored;
    }

    private static String name(String option) {
        return option.split("=", 2)[0];
    }
}
