package org.lifefit.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.typed.TypedParts;
import org.lifefit.core.properties.HazardShape;
import org.lifefit.core.properties.Shape;

class TypedModelTest {
    private static final String INNER = "weibull(shape=1.5, scale=2)";

    static List<String> twins() {
        return TypedFormulas.TWINS;
    }

    /** The typed model, and then the built-in one. */
    private static List<Model> pair(String definition, String inner) {
        Part part = TypedParts.of(definition);
        String model = part.name() + (part.operands() == 0 ? "" : "(" + inner + ")");
        return List.of(Model.parse(definition + "; " + model), Model.parse(model.substring("my-".length())));
    }

    @ParameterizedTest
    @MethodSource("twins")
    void hasItsTwinsValuesFarIntoBothTails(String definition) {
        List<Model> pair = pair(definition, INNER);
        RandomModels random = new RandomModels(1);
        for (int draw = 0; draw < 10; draw++) {
            double[] theta = random.theta(pair.get(1), 1.5);
            Distribution typed = RandomModels.at(pair.get(0), theta);
            Distribution twin = RandomModels.at(pair.get(1), theta);
            for (double logOdds : new double[] {-500, -100, -30, -8, -1, 0.3, 3, 8, 30, 100, 500, 5000}) {
                double x = twin.quantileAtLogOdds(logOdds);
                if (x > 1e-300 && x < 1e300) {
                    assertThat(typed.logCdf(x))
                            .as("at %s of %s", x, twin)
                            .isCloseTo(twin.logCdf(x), within(1e-9 * -twin.logCdf(x)));
                    assertThat(typed.logSurvival(x))
                            .as("at %s of %s", x, twin)
                            .isCloseTo(twin.logSurvival(x), within(1e-9 * -twin.logSurvival(x)));
                    assertThat(typed.logPdf(x))
                            .as("at %s of %s", x, twin)
                            .isCloseTo(twin.logPdf(x), within(1e-9 * (1 + Math.abs(logOdds))));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    void givesItsTwinsFitInAnyUnit(String definition) {
        List<Model> pair = pair(definition, "exponential");
        for (double unit : new double[] {1, 4000}) {
            Distribution truth =
                    new RandomModels(2).distribution(pair.get(1), 0.5).scaled(unit);
            double[] lives =
                    new SplittableRandom(3).doubles(150).map(truth::quantile).toArray();
            List<Estimate> fits = new Fitter(Source.of(List.of(Block.of(Kind.EXACT, lives)))).fit(pair, Method.MLE);

            assertThat(fits.get(0).status())
                    .as("in units of %s", unit)
                    .isEqualTo(fits.get(1).status());
            assertThat(fits.get(0).logLikelihood())
                    .as("in units of %s", unit)
                    .isCloseTo(fits.get(1).logLikelihood(), within(2e-3));
        }
    }

    /** Closed forms in S = 1 − G that do not cancel, at S = e^−40. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sin(pi/2*G) | 2 | 1.2337005501361697 | 1e-12",
                "tan(pi/4*G) | 1 | 1.5707963267948966 | 1e-12",
                "2/pi*asin(sqrt(G)) | 0.5 | 0.6366197723675814 | 1e-8",
                "3*G^2 - 2*G^3 | 2 | 3 | 1e-5",
                "G*(1 - ln(G)) | 2 | 0.5 | 1e-5",
                "-ln(1 - G)/(1 - ln(1 - G)) | 0 | 0.024390243902439025 | 1e-12"
            })
    void keepsAnUpperTailThatWouldRoundAway(String formula, double power, double factor, double tolerance) {
        Distribution life = Model.parse("typed(G): F = " + formula + "; typed(exponential(rate=1))")
                .distribution();

        assertThat(life.logSurvival(40)).isCloseTo(Math.log(factor) - 40 * power, within(tolerance));
    }

    @Test
    void aBaselineWhoseTermsCancelKeepsItsLowerTailInAnyUnit() {
        for (double rate : new double[] {1e-9, 1, 1e6}) {
            Distribution typed = Model.parse("w(r): S = (1 + r*x)*exp(-r*x); w").at(rate);
            for (double x : new double[] {1e-30, 1e-9, 1e-5, 1}) {
                assertThat(typed.logCdf(x / rate))
                        .isCloseTo(Model.parse("gamma(shape=2)").at(rate).logCdf(x / rate), within(1e-4));
            }
            assertThat(new Shape(typed).hazardShape()).isEqualTo(HazardShape.INCREASING);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    w(G, a): F = 2*G^a | with a = 2: F is
                    w(G, a): F = (1 - G)^a | F falls
                    w(G, a): F = G^a/2 | tends to 0.5 at G = 1
                    w(G, a): F = G*a^(1 - G) | with a = 10
                    w(G, a in [-2, 2]): F = G*(1 + a*(1 - G)) | is not a distribution
                    w(G, a in (-inf, inf)): F = G^a | is not a distribution
                    w(G): F = sqrt(2*G - 1) | root of a negative number
                    w(a): H = a*x/(1 + x) | H tends to 2
                    w(a): S = 1 - exp(-a*x) | S rises
                    w(G, a): F = G^alpah | 'alpah' is unknown
                    w(G, a, b): F = G^a | 'b' is not used
                    weibull(a): H = a*x | in the catalogue already
                    w(a): F = G^a | lists G as its first
                    w(G): F = G*x | only through G
                    w(a): H = log(1 + a*x) | natural log is ln
                    w(a in (2, 1)): H = a*x | range is empty
                    w(a): H = a*x/(1 - 1) | divides by 0
                    w(a): H = a x | expected an operator
                    w(a): H = a | does not depend on x
                    w(a): H = a*x; w(a): H = x/a | defined in two ways
                    """)
    void refusesWhatIsNoDistribution(String definition, String message) {
        assertThatThrownBy(() -> Model.parse(definition + "; weibull"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void pointsIntoTheTextAndStatesItsLimits() {
        assertThatThrownBy(() -> TypedParts.of("w(G, a): F = G^b"))
                .hasMessageEndingWith("w(G, a): F = G^b\n" + " ".repeat(17) + "^");
        assertThatThrownBy(() -> TypedParts.of("w(G): F = " + "(".repeat(30) + "G" + ")".repeat(30)))
                .hasMessageContaining("24 deep");
        assertThatThrownBy(() -> TypedParts.of("w(G): F = G" + "*1".repeat(600)))
                .hasMessageContaining("1000 characters");
        assertThatThrownBy(() -> Model.parse(TypedFormulas.TWINS.get(9) + "; my-alpha-power(weibull, alpha=1)")
                        .checked())
                .hasMessageContaining("alpha = 1");
    }

    @Test
    void aModelIsItsFormulaAndNotItsName() {
        Model one = Model.parse("w(G, a): F = G^a; mixture(w(weibull), w(lognormal, a=2))");
        Model other = Model.parse("w(G, a): S = (1 - G)^a; mixture(w(weibull), w(lognormal, a=2))");

        assertThat(one).hasToString(other.toString()).isNotEqualTo(other).isEqualTo(Model.parse(one.notation()));
        assertThat(Model.parse("w(G, a): F = G^a; w(weibull)").nested()).contains(Model.parse("weibull"));
    }
}
