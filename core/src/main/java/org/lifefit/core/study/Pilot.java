package org.lifefit.core.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Splines;

/**
 * What is learnt about a scenario before the run, by fitting an ideal sample: evenly spaced quantiles of the truth.
 *
 * @param start where local fits start; empty where no interior point will do, and each replicate must search
 * @param unidentified the parameters that no sample can determine
 */
public record Pilot(double[] start, Set<String> unidentified, List<String> warnings) implements Serializable {
    private static final int IDEAL_SIZE = 1000;

    /** One for each of the study's scenarios. */
    public static List<Pilot> all(Study study) {
        return IntStream.rangeClosed(1, study.scenarios().size())
                .parallel()
                .mapToObj(number -> of(study, number))
                .toList();
    }

    /** For the scenario with this number, from 1. */
    public static Pilot of(Study study, int number) {
        Scenario scenario = study.scenarios().get(number - 1);
        String label = "Scenario " + number + ": ";
        Model model = scenario.fit();
        double[] truth = scenario.trueValues();
        boolean fromTruth = scenario.wellSpecified();
        List<String> warnings = new ArrayList<>();
        if (!fromTruth && Arrays.stream(truth).anyMatch(Double::isFinite)) {
            warnings.add(label + model + " is not the model drawn from. Bias, MSE and coverage are measured against"
                    + " the truth's parameter of the same name, which it need not estimate.");
        }
        double[] start = fromTruth ? truth : new double[0];
        Set<String> unidentified = new LinkedHashSet<>();
        try {
            Fitter fitter = new Fitter(idealSample(scenario.truth().distribution()));
            Estimate ideal = fromTruth
                    ? fitter.fitFrom(model, Method.MLE, truth)
                    : fitter.fit(List.of(model), Method.MLE).get(0);
            // Each replicate places its own knots, and coefficients mean nothing under others.
            if (!fromTruth
                    && Splines.unplaced(model).findAny().isEmpty()
                    && (ideal.status() == Status.CONVERGED || ideal.status() == Status.UNIDENTIFIED)) {
                start = ideal.values();
            }
            if (ideal.status() == Status.UNIDENTIFIED) {
                IntStream.range(0, truth.length)
                        .filter(i -> !ideal.identified()[i])
                        .forEach(i -> unidentified.add(model.free().get(i).name()));
                warnings.add(label + model + " is not identifiable: " + String.join(" and ", unidentified)
                        + " trade off, so their rows only show where the optimiser stopped. Read the quantiles' rows.");
            }
        } catch (BadInputException e) {
            warnings.add(label + "an ideal sample cannot be fitted. " + e.getMessage());
        }
        if (start.length == 0 && study.start() == Study.Start.TRUTH) {
            warnings.add(label + model + " has no interior point nearest the truth to start from, so each replicate"
                    + " searches, which is slower.");
        }
        return new Pilot(study.start() == Study.Start.TRUTH ? start : new double[0], unidentified, warnings);
    }

    /** Units that never fail are censored at the last failure. */
    private static Source idealSample(Distribution truth) {
        BlockBuilder rows = new BlockBuilder(0);
        double last = 0;
        for (int i = 0; i < IDEAL_SIZE; i++) {
            double life = truth.quantile(truth.mass() * (i + 0.5) / IDEAL_SIZE);
            if (Double.isFinite(life)) {
                last = life;
            }
            rows.add(last, Double.isFinite(life));
        }
        rows.add(last, Double.POSITIVE_INFINITY, 0, IDEAL_SIZE * (1 / truth.mass() - 1), new double[0]);
        return Source.of(rows.finish());
    }
}
