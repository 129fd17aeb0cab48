package org.lifefit.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.function.Failable;

/**
 * The memory that a run of lifefit took, in MB. It needs Linux.
 *
 * @param heap the most that a garbage collection left in use
 * @param resident the peak of the whole process, which includes garbage
 */
record Footprint(JsonNode result, double heap, double resident) {
    private static final Pattern PROCESS = Pattern.compile("^\\[(\\d+)]");
    private static final Pattern ANY_COLLECTION = Pattern.compile("Pause.*->(\\d+)M");
    private static final Pattern FULL_COLLECTION = Pattern.compile("Pause Full.*->(\\d+)M");
    private static final Pattern RESIDENT = Pattern.compile("VmHWM:\\s*(\\d+) kB");
    private static final long POLL_MILLIS = 100;
    private static final int POLLS_A_COLLECTION = 10;

    /** Of an undisturbed run, which can be timed too. Its heap includes old garbage, so it is a bound. */
    static Footprint of(String... args) {
        return Failable.call(() -> watch("", false, args));
    }

    /** Of a run that is made to collect all its garbage every second or two, so that its heap is what is live. */
    static Footprint live(String javaOptions, String... args) {
        return Failable.call(() -> watch(javaOptions, true, args));
    }

    private static Footprint watch(String javaOptions, boolean collecting, String[] args)
            throws IOException, InterruptedException {
        Path log = Files.writeString(Data.folder().resolve("gc.log"), "");
        CompletableFuture<JsonNode> run = CompletableFuture.supplyAsync(
                () -> Timing.lifefit(javaOptions + " -Xlog:gc:file=" + log + ":pid:filecount=0", args));
        double kilobytes = 0;
        for (int poll = 1; !ended(run); poll++) {
            Matcher process = PROCESS.matcher(Files.readString(log));
            if (process.find()) {
                kilobytes = Math.max(kilobytes, resident(process.group(1)));
                if (collecting && poll % POLLS_A_COLLECTION == 0) {
                    collect(process.group(1));
                }
            }
        }
        return new Footprint(
                run.join(),
                largest(collecting ? FULL_COLLECTION : ANY_COLLECTION, Files.readString(log)),
                kilobytes / 1024);
    }

    /** Waits one poll for it. */
    private static boolean ended(CompletableFuture<?> run) {
        return run.handle((result, failure) -> true)
                .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    /** 0 once the process has ended. */
    private static double resident(String process) {
        try {
            Matcher peak = RESIDENT.matcher(Files.readString(Path.of("/proc", process, "status")));
            return peak.find() ? Double.parseDouble(peak.group(1)) : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    /** It fails if the process has just ended, which does no harm. */
    private static void collect(String process) throws IOException, InterruptedException {
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(), process, "GC.run")
                .redirectErrorStream(true)
                .redirectOutput(Redirect.DISCARD)
                .start()
                .waitFor();
    }

    /** NaN if there was no such collection. */
    private static double largest(Pattern collection, String log) {
        return collection
                .matcher(log)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .max()
                .orElse(Double.NaN);
    }
}
