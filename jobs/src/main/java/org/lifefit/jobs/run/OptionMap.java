package org.lifefit.jobs.run;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.jobs.input.cell.Labels;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Options by the names of their flags, as a program gives them. */
public record OptionMap(Map<String, ?> values) {
    /** Sets the options of a run, and tells which were given. */
    public ParseResult applyTo(Object run) {
        CommandLine line = new CommandLine(run)
                .setExpandAtFiles(false)
                .setAllowOptionsAsOptionParameters(true)
                .setCaseInsensitiveEnumValuesAllowed(true);
        try {
            return line.parseArgs(arguments(line.getCommandSpec()).toArray(String[]::new));
        } catch (ParameterException e) {
            throw new BadInputException(unquoted(String.valueOf(e.getMessage())) + ".", e);
        }
    }

    /** The parser puts flags in quotes, which in lifefit's messages hold only the user's own text. */
    public static String unquoted(String message) {
        return message.replaceAll("'(--[a-z-]+)(=[A-Z=]+)?'", "$1");
    }

    /** The same options as the arguments of a command. */
    public List<String> arguments(CommandSpec command) {
        List<String> arguments = new ArrayList<>();
        values.forEach((name, value) -> {
            OptionSpec option = command.optionsMap().get("--" + name);
            if (option == null) {
                List<String> known = command.options().stream()
                        .map(each -> each.longestName().substring(2))
                        .toList();
                throw new BadInputException("There is no option --" + name + "."
                        + Names.suggestion(name, known).replaceAll("'([a-z-]+)'", "--$1"));
            }
            if (option.arity().max() > 0) {
                texts(value).forEach(text -> arguments.add("--" + name + "=" + text));
            } else if (!(value instanceof Boolean on)) {
                throw new BadInputException(
                        "--" + name + " is true or false, not " + Labels.quoted(String.valueOf(value)) + ".");
            } else if (on) {
                arguments.add("--" + name);
            }
        });
        return arguments;
    }

    /** Each value of an option. */
    public static Stream<String> texts(@Nullable Object value) {
        if (value instanceof Map<?, ?> pairs) {
            return pairs.entrySet().stream()
                    .flatMap(pair -> texts(pair.getValue()).map(text -> pair.getKey() + "=" + text));
        }
        if (value instanceof Collection<?> several) {
            return several.stream().flatMap(OptionMap::texts);
        }
        if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value)).boxed().flatMap(i -> texts(Array.get(value, i)));
        }
        return Stream.ofNullable(value).map(one -> one instanceof Double number ? Labels.of(number) : one.toString());
    }
}
