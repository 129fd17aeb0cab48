package org.lifefit.jobs.released;

import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists a command with its subcommands, flags and positional arguments. */
final class Flags {
    /** Enough to tell none, one and several apart. */
    private static final int MOST_VALUES_LISTED = 2;

    private Flags() {}

    static Promises of(CommandSpec command) {
        Promises promises = new Promises();
        add(promises, command.name(), command);
        return promises;
    }

    private static void add(Promises promises, String name, CommandSpec command) {
        promises.offer(name);
        for (OptionSpec option : command.options()) {
            for (String flag : option.names()) {
                add(promises, name, flag, option);
                for (String alias : option.names()) {
                    if (!alias.equals(flag)) {
                        promises.offer(name + " " + flag, "same as " + alias);
                    }
                }
            }
        }
        for (PositionalParamSpec positional : command.positionalParameters()) {
            add(promises, name, "argument " + (positional.index().min() + 1), positional);
        }
        command.subcommands().forEach((word, sub) -> add(promises, name + " " + word, sub.getCommandSpec()));
    }

    private static void add(Promises promises, String command, String name, ArgSpec argument) {
        String subject = command + " " + name;
        int most = Math.max(argument.arity().min(), Math.min(argument.arity().max(), MOST_VALUES_LISTED));
        for (int values = argument.arity().min(); values <= most; values++) {
            promises.offer(subject, "arity " + values);
        }
        if (argument.isMultiValue()) {
            promises.offer(subject, "repeatable");
        }
        if (!argument.splitRegex().isEmpty()) {
            promises.offer(subject, "split at '" + argument.splitRegex() + "'");
        }
        if (argument.required()) {
            promises.demand(command, name);
        }
    }
}
