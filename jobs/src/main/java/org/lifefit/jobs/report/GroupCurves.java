package org.lifefit.jobs.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.spark.JavaSerialized;

/** Works out the empirical curves of a few groups, each where its rows are. */
final class GroupCurves {
    private GroupCurves() {}

    /** The curve of each of these groups that has one. */
    static Map<List<String>, Empirical> of(Input input, List<List<String>> keys) {
        List<String> covariates = input.covariateNames();
        HashSet<List<String>> wanted = new HashSet<>(keys);
        List<Keyed> curves = new ArrayList<>();
        input.driverGroups().forEach((key, source) -> {
            if (wanted.remove(key)) {
                curves.add(curve(key, source, covariates));
            }
        });
        if (input instanceof SparkInput rows && !wanted.isEmpty()) {
            rows.taskGroups()
                    .filter(group -> wanted.contains(group._1()))
                    .map(group -> new JavaSerialized<>(curve(group._1(), Source.of(group._2()), covariates)))
                    .collect()
                    .forEach(boxed -> curves.add(boxed.get()));
        }
        Map<List<String>, Empirical> byKey = new HashMap<>();
        for (Keyed keyed : curves) {
            if (keyed.curve() != null) {
                byKey.put(keyed.key(), keyed.curve());
            }
        }
        return byKey;
    }

    private record Keyed(List<String> key, @Nullable Empirical curve) implements Serializable {}

    private static Keyed curve(List<String> key, Source source, List<String> covariates) {
        FitSettings settings = FitSettings.defaults().withCurves(true);
        return new Keyed(
                List.copyOf(key),
                Analysis.run(source, List.of(), covariates, settings, Workers.inline(), step -> {})
                        .empirical());
    }
}
