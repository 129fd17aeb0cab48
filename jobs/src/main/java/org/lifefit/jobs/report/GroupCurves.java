package org.lifefit.jobs.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.modes.ModeRows;
import org.lifefit.core.regression.Effect;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.spark.JavaSerialized;

/** Works out the empirical curves of a few groups, each where its rows are. */
final class GroupCurves {
    private GroupCurves() {}

    /** An analysis of no models, with its summary and curve, for each of these groups or, under {@link #key}, each of its modes. */
    static Map<List<String>, Analysis> of(Input input, List<List<String>> keys) {
        List<Effect> covariates = input.covariates().effects();
        List<String> modes = input.modes();
        if (keys.contains(List.of())) {
            return curves(List.of(), input.source(), covariates, modes);
        }
        HashSet<List<String>> wanted = new HashSet<>(keys);
        Map<List<String>, Analysis> curves = new HashMap<>();
        input.driverGroups().forEach((key, source) -> {
            if (wanted.remove(key)) {
                curves.putAll(curves(key, source, covariates, modes));
            }
        });
        if (input instanceof SparkInput rows && !wanted.isEmpty()) {
            rows.taskGroups()
                    .filter(group -> wanted.contains(group._1()))
                    .map(group -> new JavaSerialized<>(curves(group._1(), Source.of(group._2()), covariates, modes)))
                    .collect()
                    .forEach(boxed -> curves.putAll(boxed.get()));
        }
        return curves;
    }

    static List<String> key(List<String> group, String mode) {
        return Stream.concat(group.stream(), Stream.of(mode)).toList();
    }

    private static Map<List<String>, Analysis> curves(
            List<String> key, Source source, List<Effect> covariates, List<String> modes) {
        if (modes.isEmpty()) {
            return curve(key, source, covariates);
        }
        Map<List<String>, Analysis> curves = new HashMap<>();
        for (int j = 0; j < modes.size(); j++) {
            curves.putAll(curve(key(key, modes.get(j)), source.mapped(new ModeRows(j)), covariates));
        }
        return curves;
    }

    private static Map<List<String>, Analysis> curve(List<String> key, Source source, List<Effect> covariates) {
        FitSettings settings = FitSettings.defaults().withCurves(true);
        return Map.of(
                List.copyOf(key),
                new Analyst(source, covariates, settings, Workers.inline(), step -> {}).analyse(List.of()));
    }
}
