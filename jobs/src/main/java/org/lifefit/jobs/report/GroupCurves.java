package org.lifefit.jobs.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.spark.JavaSerialized;

/** Works out the empirical curves of a few groups, each where its rows are. */
final class GroupCurves {
    private GroupCurves() {}

    /** An analysis of no models for each of these groups, which holds its summary and its curve. */
    static Map<List<String>, Analysis> of(Input input, List<List<String>> keys) {
        List<String> covariates = input.covariates().names();
        HashSet<List<String>> wanted = new HashSet<>(keys);
        Map<List<String>, Analysis> curves = new HashMap<>();
        input.driverGroups().forEach((key, source) -> {
            if (wanted.remove(key)) {
                curves.putAll(curve(key, source, covariates));
            }
        });
        if (input instanceof SparkInput rows && !wanted.isEmpty()) {
            rows.taskGroups()
                    .filter(group -> wanted.contains(group._1()))
                    .map(group -> new JavaSerialized<>(curve(group._1(), Source.of(group._2()), covariates)))
                    .collect()
                    .forEach(boxed -> curves.putAll(boxed.get()));
        }
        return curves;
    }

    private static Map<List<String>, Analysis> curve(List<String> key, Source source, List<String> covariates) {
        FitSettings settings = FitSettings.defaults().withCurves(true);
        return Map.of(
                List.copyOf(key), Analysis.run(source, List.of(), covariates, settings, Workers.inline(), step -> {}));
    }
}
