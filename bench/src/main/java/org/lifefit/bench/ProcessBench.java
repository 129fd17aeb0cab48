package org.lifefit.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Whole processes, from the command to its exit. A scan is a plain Spark program that sums two columns of the 10^7 rows.
 * The first run is not timed, since {@code bin/lifefit} prepares itself on first use.
 */
final class ProcessBench {
    private static final List<String> GENERATORS = List.of(
            "ntx-weibull",
            "ntx-lomax",
            "new-weighted",
            "erm",
            "exow",
            "weibull-g",
            "exponentiated",
            "kumaraswamy",
            "marshall-olkin",
            "alpha-power",
            "transmuted",
            "odd-log-logistic",
            "odd-burr");
    private static final List<String> BASELINES = List.of(
            "exponential", "weibull", "lognormal", "log-logistic", "frechet", "gompertz", "lomax", "half-logistic");

    private ProcessBench() {}

    static void wholeProcess() {
        String path = Data.weibull("1e7");
        Timing<String> scan = Timing.best(1, 3, () -> rival("sum", path));
        Timing<JsonNode> one = Timing.best(1, 3, () -> Timing.lifefit("", "fit", path, "--model", "weibull"));
        Timing.ratio("Weibull, 1e7 rows / scan (s)", one.seconds(), scan.seconds(), "<= 0.7");
        Timing<String> first = Timing.best(
                1,
                5,
                () -> Timing.output(
                        "", List.of("bin/lifefit", "fit", "data/air-conditioning.csv", "--out", Data.freshOut())));
        Timing.ratio("Default models on 179 rows with --out / scan (s)", first.seconds(), scan.seconds(), "<= 0.35");
        List<String> args = new ArrayList<>(List.of("fit", path));
        GENERATORS.forEach(
                generator -> BASELINES.forEach(baseline -> args.add("--model=" + generator + "(" + baseline + ")")));
        Timing<JsonNode> many = Timing.best(0, 3, () -> Timing.lifefit("", args.toArray(new String[0])));
        Timing.ratio("104 models, 1e7 rows / scan (s)", many.seconds(), scan.seconds(), "<= 1.5");
        Timing<String> aft = Timing.best(0, 2, () -> rival("aft", path));
        Timing.ratio("104 models / one Weibull by AFT, 1e7 rows (s)", many.seconds(), aft.seconds(), "<= 1");
        Map<String, Integer> tally = new TreeMap<>();
        many.result()
                .get("fits")
                .forEach(fit -> tally.merge(
                        fit.get("status").asText() + " in " + fit.get("passes") + " passes", 1, Integer::sum));
        System.out.println("  " + tally);
    }

    static void huge() {
        double[] seconds = Stream.of("1e8", "1e7").map(Data::weibull).toList().stream()
                .mapToDouble(
                        path -> Timing.best(0, 3, () -> Timing.lifefit("-Xmx4g", "fit", path, "--model", "weibull"))
                                .seconds())
                .toArray();
        Timing.ratio("Weibull in a 4 GB heap: 1e8 rows / 1e7 rows (s)", seconds[0], seconds[1], "<= 11");
    }

    static void small() {
        Timing<JsonNode> fit = Timing.best(1, 5, () -> Timing.lifefit("", "fit", "data/air-conditioning.csv"));
        Timing.ratio("Default models on 179 rows / 3 s", fit.seconds(), 3, "< 1");
        Timing<JsonNode> described = Timing.best(
                1, 5, () -> Timing.lifefit("", "describe", "exow(normal(mean=0, sd=1), alpha=0.3, beta=2)"));
        Timing.ratio("describe / 2 s", described.seconds(), 2, "< 1");
    }

    /** In a JVM with the flags of bin/lifefit. */
    private static String rival(String what, String path) {
        return Timing.output(
                "",
                List.of(
                        "java",
                        "@conf/jvm.options",
                        "-XX:MaxRAMPercentage=50",
                        "-Dlog4j2.configurationFile=conf/log4j2.properties",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SparkRival.class.getName(),
                        what,
                        path));
    }
}
