package org.lifefit.jobs.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lifefit.jobs.input.Predictors;
import picocli.CommandLine.Option;

/** The options that say what the lifetimes depend on. */
public final class EffectOptions {
    @Option(
            names = "--covariate",
            paramLabel = "COLUMN",
            description = "Multiplies life by exp(effect * value); repeatable.")
    private List<String> covariates = new ArrayList<>();

    @Option(
            names = "--effect",
            paramLabel = "'TARGET ~ TERMS'",
            description =
                    "Effects on life, hazard, odds or a parameter, as in 'life ~ arrhenius(celsius) + log(volts)'; repeatable.")
    private List<String> formulas = new ArrayList<>();

    @Option(
            names = "--reference",
            paramLabel = "COLUMN=LEVEL",
            description =
                    "The level that the others are compared with; repeatable. Default: the first in sorted order.")
    private Map<String, String> references = new LinkedHashMap<>();

    public Predictors predictors() {
        return Predictors.of(covariates, formulas, references);
    }
}
