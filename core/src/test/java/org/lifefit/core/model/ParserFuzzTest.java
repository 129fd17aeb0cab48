package org.lifefit.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.typed.TypedParts;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.terms.Term;

/** Nothing but a clear refusal may come of any text. {@code -Dfuzz.rounds=N} makes the run longer. */
class ParserFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1500);
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "[",
            "]",
            ",",
            ";",
            ":",
            "=",
            "^",
            "*",
            "/",
            "-",
            "+",
            "~",
            "`",
            " ",
            "\n",
            ".",
            "#2",
            "0",
            "1",
            "2",
            "1e308",
            "1e-320",
            "G",
            "x",
            "a",
            "in",
            "inf",
            "pi",
            "exp(",
            "ln(",
            "asin(",
            "tan(",
            "log(",
            "weibull",
            "mixture(",
            "knots=",
            "é",
            "\0",
            "\ud83d");

    private static void mutate(List<String> seeds, Consumer<String> parser) {
        SplittableRandom random = new SplittableRandom(17);
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int from = random.nextInt(text.length() + 1);
                text.replace(
                        from,
                        Math.min(text.length(), from + random.nextInt(3)),
                        random.nextInt(5) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
            read += accepts(parser, text.toString()) ? 1 : 0;
        }
        assertThat(read).as("texts that were read").isBetween(1, ROUNDS / 2);
    }

    private static boolean accepts(Consumer<String> parser, String text) {
        try {
            parser.accept(text);
            return true;
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).as(text).hasSizeBetween(15, 3000);
            return false;
        } catch (RuntimeException | StackOverflowError crash) {
            throw new AssertionError(text, crash);
        }
    }

    @Test
    void definitions() {
        mutate(TypedFormulas.TWINS, TypedParts::of);
    }

    @Test
    void models() {
        mutate(
                List.of(
                        "exow(weibull(shape=[1, 2]), alpha=1.5)",
                        "mixture(nwed, spline-odds(knots=2), p=0.3)",
                        "w(G, a): F = G^a; w(gamma)"),
                text -> Model.parseGrid(text)
                        .forEach(model ->
                                assertThat(Model.parse(model.notation())).isEqualTo(model)));
    }

    @Test
    void effects() {
        mutate(List.of("life ~ arrhenius(c) + log(v)^2", "weibull.shape ~ a*b + `odd name`:c^2"), Term::parse);
    }

    /** Any formula that is let through has a density that is the slope of its cdf. */
    @Test
    void wellFormedFormulas() {
        SplittableRandom random = new SplittableRandom(18);
        int read = 0;
        for (int round = 0; round < ROUNDS / 3; round++) {
            String formula = formula(random, 3);
            String definition = "w(G" + (formula.contains("k") ? ", k" : "") + "): " + "FSH".charAt(random.nextInt(3))
                    + " = " + formula;
            read += accepts(ParserFuzzTest::differentiate, definition) ? 1 : 0;
        }
        assertThat(read).isPositive();
    }

    private static void differentiate(String definition) {
        Model model = Model.parse(definition + "; w(exponential(rate=1))");
        Distribution life = model.at(Vectors.filled(model.free().size(), 1.3));
        for (double x : new double[] {0.01, 0.4, 1.5, 4}) {
            double slope = (life.cdf(x + 1e-6) - life.cdf(x - 1e-6)) / 2e-6;
            assertThat(life.pdf(x)).as("%s at %s", definition, x).isCloseTo(slope, within(1e-5 * (1 + slope)));
        }
    }

    private static String formula(SplittableRandom random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return List.of("G", "G", "(1 - G)", "G/(1 - G)", "k", "1", "2", "pi/2")
                    .get(random.nextInt(8));
        }
        String inside = formula(random, depth - 1);
        return random.nextInt(3) == 0
                ? List.of("exp(", "exp(-", "ln(", "ln(1 + ", "sqrt(", "sin(", "cos(", "tan(", "asin(", "atan(", "(1 - ")
                                .get(random.nextInt(11))
                        + inside + ")"
                : "(" + inside + "+-*/^*".charAt(random.nextInt(6)) + formula(random, depth - 1) + ")";
    }
}
