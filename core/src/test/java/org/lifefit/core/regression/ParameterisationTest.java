package org.lifefit.core.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.loss.LossTerm;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.RandomModels;
import org.lifefit.core.model.Tolerance;

/** The tape that fits and the distribution that answers must be the same lifetime, for every part and link. */
class ParameterisationTest {
    /** The two differ only in the order of their roundings. */
    private static final double RELATIVE = 1e-8;

    static Stream<Arguments> cases() {
        RandomModels random = new RandomModels(5);
        return Stream.of(
                        Catalogue.parts().stream().map(part -> random.around(part, 0)),
                        Catalogue.all().stream(),
                        Stream.of("mixture(weibull3, weibull3(shape=2))", "exow(weibull3)")
                                .map(Model::parse))
                .flatMap(models -> models)
                .flatMap(model -> designs(model).map(effects -> Arguments.of(model, effects)));
    }

    /** No effects; those on life alone; and every link at once, with one that this model lacks among them. */
    private static Stream<List<Effect>> designs(Model model) {
        List<String> targets = new ArrayList<>(List.of("odds", "no.such", "hazard"));
        model.free().stream()
                .map(Parameter::name)
                .skip(model.free().size() / 2)
                .filter(name -> !name.matches("spline.*gamma[1-9]"))
                .forEach(targets::add);
        List<Effect> others = targets.stream()
                .map(target -> new Effect(Link.named(target), "lot"))
                .toList();
        List<Effect> life = Effect.onLife(List.of("load", "heat"));
        return model.realLine()
                ? Stream.of(List.of(), others)
                : Stream.of(
                        List.of(),
                        life,
                        Stream.concat(others.stream(), life.stream()).toList());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theTapeAndTheDistributionAgree(Model model, List<Effect> effects) {
        Parameterisation parameters = new Parameterisation(model, effects, 0.37);
        SplittableRandom random = new SplittableRandom(model.hashCode());
        double[] theta = RandomModels.rising(
                model, random.doubles(parameters.size(), -0.6, 0.6).toArray());
        double[] covariates = random.doubles(effects.size(), -1, 1).toArray();
        Distribution life = parameters.at(theta).of(covariates);
        for (double share : new double[] {0.02, 0.5, 0.95}) {
            double time = life.quantile(share * life.mass());
            Map.of(
                            LossTerm.DENSITY,
                            life.logPdf(time),
                            LossTerm.CDF,
                            life.logCdf(time),
                            LossTerm.SURVIVAL,
                            life.logSurvival(time))
                    .forEach((term, expected) -> {
                        double loss = LocalLoss.of(
                                        KernelChoice.QUICK_START, term, new double[] {time}, new double[0], covariates)
                                .objective(parameters)
                                .evaluate(theta, new double[theta.length]);
                        assertThat(-loss)
                                .as("%s at %s", term, time)
                                .isCloseTo(expected, Tolerance.mixed(expected, RELATIVE));
                    });
        }
    }

    @Test
    void aThresholdIsAShareOfTheFirstFailure() {
        Model model = Model.parse("weibull3");
        double[] theta = {0, 0, Math.log(3)};
        assertThat(new Parameterisation(model, List.of(), 400).baseline(theta).lowerBound())
                .isCloseTo(300, withinPercentage(1e-9));
        assertThat(Parameterisation.matching(model, List.of(), theta, new double[] {1, 1, 300})
                        .firstFailure())
                .isCloseTo(400, withinPercentage(1e-9));
    }

    @Test
    void anEffectMultipliesLife() {
        Parameterisation parameters =
                new Parameterisation(Model.parse("exponential"), Effect.onLife(List.of("load")), 1);
        assertThat(parameters.at(new double[] {0, 0.5}).of(new double[] {4}).quantile(0.5))
                .isCloseTo(Math.log(2) * Math.exp(2), withinPercentage(1e-9));
        assertThat(parameters.names()).containsExactly("exponential.rate", "effect.load");
    }

    @Test
    void aRegressionTravelsToExecutors() throws Exception {
        Regression regression = new Parameterisation(Model.parse("exponential"), Effect.onLife(List.of("load")), 1)
                .at(new double[] {0, 0.5});
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(regression);
        Regression copy =
                (Regression) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy.of(new double[] {2}).cumulativeHazard(1)).isCloseTo(Math.exp(-1), withinPercentage(1e-9));
    }
}
