package org.lifefit.jobs.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Carries the options that say what the columns mean from {@code fit} to {@code predict}. */
final class SavedColumns {
    private static final Set<String> NAMES =
            Set.of("--time", "--event", "--censored", "--lower", "--upper", "--count", "--start", "--end", "--ignore");
    private static final Set<String> MEANINGS =
            Set.of("--unit", "--failed-value", "--running-value", "--resolution", "--rounded");

    private SavedColumns() {}

    /** Those that the command was given, each as {@code --name=value}. */
    static List<String> given(CommandSpec command) {
        List<String> given = new ArrayList<>();
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
            if (NAMES.contains(option.longestName()) || MEANINGS.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> given.add(option.longestName() + "=" + value));
            }
        }
        return given;
    }

    /** Applies those of the saved options that still hold, and returns them. Naming one column sets aside all saved names. */
    static List<String> restore(List<String> saved, CommandSpec command, InputOptions options) {
        Set<String> given = given(command).stream().map(SavedColumns::name).collect(Collectors.toSet());
        boolean named = !Collections.disjoint(given, NAMES);
        List<String> restored = saved.stream()
                .filter(option -> NAMES.contains(name(option))
                        ? !named
                        : MEANINGS.contains(name(option)) && !given.contains(name(option)))
                .toList();
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(restored.toArray(String[]::new));
        return restored;
    }

    private static String name(String option) {
        return option.split("=", 2)[0];
    }
}
