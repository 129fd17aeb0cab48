package org.lifefit.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the benchmarks that are named, from the project's root. */
public final class Bench {
    private interface Body {
        void run() throws Exception;
    }

    private Bench() {}

    public static void main(String[] args) throws Exception {
        Map<String, Body> all = new LinkedHashMap<>();
        all.put("kernels", KernelBench::report);
        all.put("tails", TailBench::report);
        all.put("formulas", FormulaBench::report);
        all.put("warm", WarmBench::weibull);
        all.put("covariates", WarmBench::covariates);
        all.put("ancillary", WarmBench::ancillary);
        all.put("rivals", WarmBench::rivals);
        all.put("python", PythonBench::report);
        all.put("process", ProcessBench::wholeProcess);
        all.put("huge", ProcessBench::huge);
        all.put("small", ProcessBench::small);
        all.put("levels", GrowthBench::levels);
        all.put("groups", GrowthBench::groups);
        all.put("study", StudyBench::speed);
        all.put("study-memory", StudyBench::memory);
        all.put("peaks", PeakBench::report);
        all.put("calibration", CalibrationBench::report);
        all.put("modes", ModeBench::report);

        if (args.length == 0 || !all.keySet().containsAll(List.of(args))) {
            System.err.println("Name one or more of: " + String.join(" ", all.keySet()));
            System.exit(2);
        }
        for (String name : args) {
            System.out.println("== " + name);
            Objects.requireNonNull(all.get(name)).run();
            Data.deleteOuts();
        }
    }
}
