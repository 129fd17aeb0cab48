package org.lifefit.jobs.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.run.Caller;
import org.lifefit.jobs.simulate.Destination;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that can write a folder of results. */
final class OutputOptions {
    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Write the results to this folder, on any Hadoop path.")
    private @Nullable String out;

    @Option(names = "--overwrite", description = "Replace --out if it is a folder that lifefit wrote.")
    private boolean overwrite;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    PrintWriter console() {
        return command.commandLine().getOut();
    }

    /** Prints the result in the form that was asked for. */
    void print(Supplier<JsonNode> document, Supplier<String> text) {
        console().print(json ? Json.text(document.get()) : text.get());
        console().flush();
    }

    Progress progress() {
        return new Progress(command.commandLine().getErr());
    }

    boolean json() {
        return json;
    }

    /** Whether --out was given. */
    boolean wanted() {
        return out != null;
    }

    /** Opens --out, or gives null without it. Call it before the work, so that a refusal comes early. */
    @Nullable
    OutputFolder open(Sessions sessions) {
        return out == null ? null : OutputFolder.open(out, overwrite, sessions);
    }

    Caller caller(Sessions sessions) {
        return new Caller(
                sessions,
                out == null ? null : new Destination(out, overwrite),
                progress(),
                command.commandLine().getParseResult());
    }

    /** Says where the results went, if they were saved. */
    void sayWritten() {
        if (out != null) {
            progress().say("Wrote " + out);
        }
    }
}
