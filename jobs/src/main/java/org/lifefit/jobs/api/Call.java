package org.lifefit.jobs.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.StudySummary;
import org.lifefit.jobs.fit.FitJson;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.fit.FitText;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.output.ResultFolder;
import org.lifefit.jobs.output.TemporaryFolder;
import org.lifefit.jobs.predict.Prediction;
import org.lifefit.jobs.run.Caller;
import org.lifefit.jobs.run.FitRun;
import org.lifefit.jobs.run.OptionMap;
import org.lifefit.jobs.run.PredictRun;
import org.lifefit.jobs.run.StudyRun;
import org.lifefit.jobs.simulate.Destination;
import org.lifefit.jobs.simulate.SummaryOutput;
import org.lifefit.jobs.spark.Sessions;
import org.lifefit.jobs.spark.SparkJobs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ParseResult;

/** One call of {@link Lifefit}. Unlike that, it also takes data by their location, and can do without a session. */
public final class Call {
    private static final Logger LOG = LoggerFactory.getLogger(Lifefit.class);

    private final @Nullable SparkSession session;
    private final Map<String, Object> options;
    private final Map<String, Dataset<Row>> frames = new HashMap<>();
    private final @Nullable Object out;
    private final @Nullable Object overwrite;

    /** What a run says of itself. */
    private record Printed(JsonNode json, String text) {}

    public Call(@Nullable SparkSession session, Map<String, ?> options) {
        this.session = session;
        this.options = new TreeMap<>(options);
        this.options.values().removeIf(Objects::isNull);
        this.out = this.options.remove("out");
        this.overwrite = this.options.remove("overwrite");
        this.options.computeIfPresent("returns", (name, returns) -> located(returns, "the frame of returns"));
    }

    private String located(Object data, String name) {
        if (!(data instanceof Dataset<?> frame)) {
            return data.toString();
        }
        if (frame.isStreaming()) {
            throw new BadInputException("A stream cannot be read. Give the table that it writes.");
        }
        frames.put(name, frame.toDF());
        return name;
    }

    /** Takes a data frame or a location. */
    public Results fit(Object data) {
        String location = located(data, "the data frame");
        FitRun run = new FitRun();
        return results(run, caller -> {
            FitResult result = run.run(location, caller);
            return new Printed(FitJson.of(result), FitText.of(result));
        });
    }

    public Results predict(String fit, Object units) {
        String location = located(units, "the data frame");
        PredictRun run = new PredictRun();
        return results(run, caller -> {
            Prediction prediction = run.run(fit, location, caller);
            return new Printed(prediction.json(), prediction.text());
        });
    }

    public Results simulate(Path study) {
        StudyRun run = new StudyRun();
        return results(run, caller -> {
            StudySummary summary = run.run(study, caller);
            return new Printed(SummaryOutput.json(summary), SummaryOutput.text(summary));
        });
    }

    private Results results(Object run, Function<Caller, Printed> work) {
        ParseResult parsed = new OptionMap(options).applyTo(run);
        if (overwrite != null && !(overwrite instanceof Boolean)) {
            throw new BadInputException(
                    "--overwrite is true or false, not " + Labels.quoted(overwrite.toString()) + ".");
        }
        List<String> notes = new ArrayList<>();
        try (Sessions sessions = Sessions.of(session, frames)) {
            TemporaryFolder temporary = out == null ? TemporaryFolder.of(sessions) : null;
            try {
                String location = temporary != null ? temporary.location() : String.valueOf(out);
                Caller caller = new Caller(
                        sessions,
                        new Destination(location, Boolean.TRUE.equals(overwrite)),
                        new Progress(notes::add, LOG::info),
                        parsed);
                Printed printed = SparkJobs.unwrapped(() -> work.apply(caller));
                return new Results(
                        session,
                        ResultFolder.of(location, sessions),
                        temporary,
                        Json.text(printed.json),
                        printed.text,
                        notes);
            } catch (Exception e) {
                Optional.ofNullable(temporary).ifPresent(TemporaryFolder::close);
                throw e;
            }
        }
    }
}
