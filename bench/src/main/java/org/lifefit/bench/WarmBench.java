package org.lifefit.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.regression.AFTSurvivalRegressionModel;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.lifefit.jobs.cli.Main;
import org.lifefit.jobs.spark.Sessions;

/** Fits in a session that is already running. Every run of lifefit starts from the Parquet files, with no cache. */
final class WarmBench {
    private static final String EXPONENTIATED = "exponentiated(weibull(shape=1.5, scale=1000), alpha=2)";

    private static final String ON_LIFE = "life ~ " + String.join(" + ", Data.COVARIATES);

    private WarmBench() {}

    static void weibull() {
        String path = Data.weibull("1e7");
        try (Sessions sessions = new Sessions(null, Map.of())) {
            SparkSession spark = sessions.get();
            Timing<Row> sums = Timing.best(8, 7, () -> SparkRival.sums(spark, path));
            Timing<JsonNode> ours = Timing.best(8, 7, () -> fit(path, "weibull", List.of()));
            Timing<AFTSurvivalRegressionModel> aft = Timing.best(1, 2, () -> SparkRival.aft(spark, path, List.of()));
            Timing.ratio("Weibull, 1e7 rows: AFT / lifefit (s)", aft.seconds(), ours.seconds(), ">= 10");
            Timing.ratio("Weibull, 1e7 rows: lifefit / bare sum (s)", ours.seconds(), sums.seconds(), "<= 3");
            compare(ours.result(), aft.result());
        }
    }

    static void covariates() {
        try (Sessions sessions = new Sessions(null, Map.of())) {
            SparkSession spark = sessions.get();
            String path = Data.withCovariates(spark, "1e7");
            Timing<JsonNode> ours = Timing.best(2, 3, () -> fit(path, "weibull", List.of(ON_LIFE)));
            Timing<AFTSurvivalRegressionModel> aft =
                    Timing.best(1, 2, () -> SparkRival.aft(spark, path, Data.COVARIATES));
            Timing.ratio("5 covariates, 1e7 rows: AFT / lifefit (s)", aft.seconds(), ours.seconds(), ">= 8");
            compare(ours.result(), aft.result());
        }
    }

    static void ancillary() {
        try (Sessions sessions = new Sessions(null, Map.of())) {
            String path = Data.withCovariates(sessions.get(), "1e6");
            String onShape = "x1 + x2";
            against(
                    "Effects on life and shape, 1e6 rows: lifelines",
                    Timing.numbers(
                            Timing.python(),
                            "bench/rivals/weibull_aft.py",
                            path,
                            String.join(" + ", Data.COVARIATES),
                            onShape),
                    Timing.best(8, 5, () -> fit(path, "weibull", List.of(ON_LIFE, "weibull.shape ~ " + onShape))),
                    ">= 20");
        }
    }

    static void rivals() {
        double[] scipy = Timing.numbers(
                Timing.python(), "bench/rivals/exponweib.py", Data.drawn(EXPONENTIATED, "1e6", "exponentiated.csv"));
        double[] survreg =
                Timing.numbers("Rscript", "bench/rivals/survreg.R", Data.drawn(Data.WEIBULL, "1e6", "weibull.csv"));
        String exponentiated = Data.drawn(EXPONENTIATED, "1e6", "exponentiated");
        String weibull = Data.weibull("1e6");
        try (Sessions sessions = new Sessions(null, Map.of())) {
            sessions.get();
            against(
                    "Exponentiated Weibull, 1e6 rows: SciPy",
                    scipy,
                    Timing.best(20, 9, () -> fit(exponentiated, "exponentiated(weibull)", List.of())),
                    ">= 30");
            against(
                    "Weibull, 1e6 rows: survreg",
                    survreg,
                    Timing.best(20, 9, () -> fit(weibull, "weibull", List.of())),
                    ">= 10");
        }
    }

    static void against(String what, double[] rival, Timing<JsonNode> ours, String target) {
        Timing.ratio(what + " / lifefit (s)", rival[0], ours.seconds(), target);
        System.out.println(
                "  log-likelihoods " + rival[1] + " and " + ours.result().get("logLikelihood"));
    }

    static JsonNode fit(String path, String model, List<String> formulas) {
        List<String> args = new ArrayList<>(List.of("fit", path, "--model", model, "--master", "local[*]", "--json"));
        formulas.forEach(formula -> args.addAll(List.of("--effect", formula)));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        if (Main.run(new PrintWriter(out), new PrintWriter(err), args.toArray(new String[0])) != 0) {
            throw new IllegalStateException(err.toString());
        }
        return Timing.json(out.toString()).at("/fits/0");
    }

    private static void compare(JsonNode fit, AFTSurvivalRegressionModel aft) {
        DoubleStream theirs = DoubleStream.concat(
                DoubleStream.of(1 / aft.scale(), Math.exp(aft.intercept())),
                Arrays.stream(aft.coefficients().toArray()));
        Iterator<Double> rival = theirs.iterator();
        double gap = 0;
        for (JsonNode parameter : fit.get("parameters")) {
            gap = Math.max(
                    gap,
                    Math.abs(parameter.get("estimate").asDouble() - rival.next())
                            / parameter.get("se").asDouble());
        }
        System.out.printf(
                Locale.ROOT,
                "  %s in %s passes; estimates differ from AFT's by at most %.2g standard errors%n",
                fit.get("status"),
                fit.get("passes"),
                gap);
    }
}
