package org.lifefit.jobs.run;

import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.simulate.Destination;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.ParseResult;

/**
 * What a front end gives a run, besides its options.
 *
 * @param out where the results are to be saved, if anywhere
 * @param parsed the options as they were given
 */
public record Caller(Sessions sessions, @Nullable Destination out, Progress progress, ParseResult parsed) {
    /** For a run that cannot do without a folder. */
    Destination destination() {
        if (out == null) {
            throw new BadInputException("Give --out, the folder to write to.");
        }
        return out;
    }

    /** Call it before the work, so that a refusal comes early. */
    OutputFolder openFolder() {
        return OutputFolder.open(destination().location(), destination().overwrite(), sessions);
    }
}
