package org.lifefit.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Simulation studies, as whole processes. */
final class StudyBench {
    private static final int FITS = 191_000;
    private static final int TRIES = 2;

    private StudyBench() {}

    static void speed() {
        double[] optim = Stream.generate(() -> Timing.numbers("Rscript", "bench/rivals/optim.R", "10"))
                .limit(TRIES)
                .min(Comparator.comparingDouble(printed -> printed[0]))
                .orElseThrow();
        Timing<JsonNode> ours = Timing.best(
                0,
                TRIES,
                () -> Timing.lifefit("", "simulate", "conf/studies/exow-weibull.conf", "--out", Data.freshOut()));
        int cores = Runtime.getRuntime().availableProcessors();
        Timing.ratio(
                "ExOW-Weibull study: optim / lifefit (ms a fit a core)",
                1000 * optim[0],
                1000 * ours.seconds() * cores / FITS,
                ">= 25");
        System.out.printf(
                Locale.ROOT,
                "  %d fits in %.1f s on %d cores; R timed on %.0f%n",
                FITS,
                ours.seconds(),
                cores,
                optim[1]);
    }

    /** On a local cluster, so that the JVM is the driver alone. */
    static void memory() throws IOException {
        String cluster = "--master=local-cluster[1," + Runtime.getRuntime().availableProcessors() + ",1024]";

        Timing.ratio(
                "Live heap, 1e6 replicates / 1e5: Spark's driver (MB)",
                live(1_000_000, cluster),
                live(100_000, cluster),
                "about 1");
    }

    private static double live(int replicates, String... options) throws IOException {
        Path study = Files.writeString(
                Data.folder().resolve("memory.conf"),
                "replicates = " + replicates + ", sizes = [10], scenarios = [{truth = \"exponential(rate=2)\"}]");
        String[] args = {"simulate", study.toString(), "--out", Data.freshOut()};
        return Footprint.live("-Xmx600m", ArrayUtils.addAll(args, options)).heap();
    }
}
