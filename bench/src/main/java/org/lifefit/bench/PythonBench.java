package org.lifefit.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lifefit.jobs.spark.Sessions;

/** A Weibull fitted to right-censored rows, against the Python libraries that reliability engineers use. */
final class PythonBench {
    private static final List<String> LIBRARIES = List.of("lifelines", "SurPyval");

    private PythonBench() {}

    static void report() {
        small();
        large();
    }

    private static void small() {
        String file = Data.drawn(Data.WEIBULL, "200", "weibull-200.csv");
        Timing<JsonNode> ours = Timing.best(
                1,
                5,
                () -> Timing.lifefit("", "fit", file, "--model", "weibull").at("/fits/0"));
        for (String library : LIBRARIES) {
            Timing<double[]> rival = Timing.best(1, 5, () -> rival(library, file, 1));
            WarmBench.against(
                    "Weibull, 200 rows, process: " + library,
                    new double[] {rival.seconds(), rival.result()[1]},
                    ours,
                    "none");
        }
        System.out.println(
                "  Each side starts, loads its libraries, reads the CSV file and fits, with standard errors.");
        System.out.println("  lifefit also checks the rows and the fit, and bounds the B10 and B50 lives.");
    }

    private static void large() {
        String text = Data.drawn(Data.WEIBULL, "1e6", "weibull.csv");
        String parquet = Data.weibull("1e6");
        Timing<JsonNode> ours;
        try (Sessions sessions = new Sessions(null, Map.of())) {
            sessions.get();
            ours = Timing.best(20, 9, () -> WarmBench.fit(parquet, "weibull", List.of()));
        }
        for (String library : LIBRARIES) {
            WarmBench.against("Weibull, 1e6 rows, warm: " + library, rival(library, text, 3), ours, "none");
        }
        System.out.println("  The rivals' rows are already in memory; lifefit reads its Parquet files each time.");
    }

    /** The seconds of the quickest fit, and its log-likelihood. */
    private static double[] rival(String library, String file, int tries) {
        return Timing.numbers(
                Timing.python(),
                "bench/rivals/weibull_" + library.toLowerCase(Locale.ROOT) + ".py",
                file,
                Integer.toString(tries));
    }
}
