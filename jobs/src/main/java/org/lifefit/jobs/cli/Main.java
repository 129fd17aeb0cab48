package org.lifefit.jobs.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.run.OptionMap;
import org.lifefit.jobs.spark.Submission;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 done, 2 bad usage or input, 1 anything else. */
@Command(
        name = "lifefit",
        description = "Fits lifetime distributions and runs simulation studies of them.",
        subcommands = {
            FitCommand.class,
            PredictCommand.class,
            BacktestCommand.class,
            DescribeCommand.class,
            GenerateCommand.class,
            ModelsCommand.class,
            SimulateCommand.class,
            ReproduceCommand.class
        },
        footer = {
            "",
            "Examples:",
            "  lifefit fit data/air-conditioning.csv",
            "  lifefit fit fleet.csv --model weibull --by site --b-life 10 --out out/fleet",
            "  lifefit describe 'weibull(shape=2, scale=100)' --at 50",
            "  lifefit COMMAND --help"
        })
public final class Main {
    private static final String LOG_SETTINGS = "log4j2.configurationFile";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show Spark's log and stack traces.")
    boolean verbose;

    /** Why the run failed, and whether another attempt would too. */
    private String failure = "lifefit: nothing could be fitted or forecast; the driver's log says why.";

    private boolean lasting = true;

    private Main() {}

    public static void main(String[] args) {
        configureLog(List.of(args).contains("--verbose"));
        Main main = new Main();
        int status = main.execute(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                args);
        if (Submission.active()) {
            Submission.end(status, main.failure, main.lasting);
        }
        // YARN counts a driver that calls exit as failed, whatever its status.
        if (status != 0 || !Submission.active()) {
            System.exit(status);
        }
    }

    static void configureLog(boolean verbose) {
        if (!Submission.active() && System.getProperty(LOG_SETTINGS) == null) {
            System.setProperty(LOG_SETTINGS, "org/lifefit/conf/log4j2.properties");
            System.setProperty("lifefit.log", verbose ? "info" : "off");
        }
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return new Main().execute(out, err, args);
    }

    /**
     * What a command prints, for a program that calls it with its one argument.
     *
     * @throws BadInputException where the status would be 2
     */
    public static String output(String command, String argument, OptionMap options) {
        Main main = new Main();
        CommandSpec spec = Objects.requireNonNull(
                        new CommandLine(main).getSubcommands().get(command))
                .getCommandSpec();
        StringWriter out = new StringWriter();
        String[] args = Stream.of(List.of(command), options.arguments(spec), List.of("--", argument))
                .flatMap(List::stream)
                .toArray(String[]::new);
        int status = main.execute(new PrintWriter(out), new PrintWriter(new StringWriter()), args);
        String reason = main.failure.substring("lifefit: ".length());
        if (status != 0) {
            throw status == 2 ? new BadInputException(OptionMap.unquoted(reason)) : new IllegalStateException(reason);
        }
        return out.toString();
    }

    private int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(this)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((e, given) -> misused(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err));
        String release = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        line.getCommandSpec().version("lifefit " + release);
        try {
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            say(
                    "out of memory. Give it more, as in "
                            + (Submission.active() ? "--driver-memory 8g." : "LIFEFIT_JAVA_OPTS=-Xmx8g."),
                    err);
            return 1;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private void say(String reason, PrintWriter err) {
        failure = "lifefit: " + reason;
        err.println(failure);
    }

    private int misused(ParameterException e, PrintWriter err) {
        if (e.getCommandLine().getParent() == null && !(e instanceof UnmatchedArgumentException)) {
            e.getCommandLine().usage(err);
        }
        say(String.valueOf(e.getMessage()), err);
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private int failed(Exception e, PrintWriter err) {
        if (verbose) {
            e.printStackTrace(err);
        }
        BadInputException bad = ExceptionUtils.throwableOfType(e, BadInputException.class);
        if (bad != null) {
            say(String.valueOf(bad.getMessage()), err);
            return 2;
        }
        Throwable root = ExceptionUtils.getRootCause(e);
        say(root.toString().lines().findFirst().orElse("") + " (--verbose shows more)", err);
        lasting = false;
        return 1;
    }
}
