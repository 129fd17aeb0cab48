package org.lifefit.core.regression.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;

class TermsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            life ~ a                       | a
            life~ log( a ) ^ 2 + a^-0.5    | log(a)^2, a^-0.5
            hazard ~ a * b                 | a, b, a:b
            odds ~ (a + b):c + d           | a:c, b:c, d
            life ~ a*b:c                   | a, b:c, a:b:c
            weibull#2.shape ~ `wet ~ (%)`  | wet ~ (%)
            life ~ ARRHENIUS(`°C`):`a``b`  | arrhenius(°C):a`b
            """)
    void aFormulaGivesItsTerms(String formula, String names) {
        List<Term> terms = Term.parse(formula);

        assertThat(terms.stream().map(Term::toString).collect(Collectors.joining(", ")))
                .isEqualTo(names);
        assertThat(terms)
                .allSatisfy(term -> assertThat(Term.parse(term.formula())).containsExactly(term));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            load               | 0  | starts with its target
            life ~             | 6  | Expected a column
            life ~ a - b       | 9  | joined by
            life ~ a + lgo(b)  | 11 | Did you mean 'log'?
            life ~ a:a         | 9  | with itself
            life ~ (a + b)^2   | 14 | applies to one column
            life ~ 1 + a       | 7  | intercept
            life ~ `a          | 7  | not closed
            """)
    void aMistakeIsPointedAt(String formula, int place, String says) {
        assertThatThrownBy(() -> Term.parse(formula))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(says)
                .hasMessageEndingWith("\n  " + formula + "\n  " + " ".repeat(place) + "^");
    }

    @Test
    void anyTextIsReadOrPlainlyRefused() {
        String[] pieces = {
            "a", "b", "log", "arrhenius", "(", ")", "+", "*", ":", "^", "2", "-", ".", "`", " ", "~", "é", "\n"
        };
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int i = 0; i < Integer.getInteger("fuzz", 20_000); i++) {
            String formula = "life ~"
                    + random.ints(1 + random.nextInt(9), 0, pieces.length)
                            .mapToObj(k -> pieces[k])
                            .collect(Collectors.joining());
            Throwable refusal = catchThrowable(() -> Term.parse(formula)
                    .forEach(term -> assertThat(Term.parse(term.formula())).containsExactly(term)));
            assertThat(refusal == null || refusal instanceof BadInputException)
                    .as(formula)
                    .isTrue();
            read += refusal == null ? 1 : 0;
        }
        assertThat(read).isGreaterThan(100);
    }

    @Test
    void aHugeFormulaIsRefusedAtOnce() {
        String crossed = IntStream.range(0, 40).mapToObj(i -> "x" + i).collect(Collectors.joining("*"));

        assertThatThrownBy(() -> Term.parse("life ~ " + crossed)).hasMessageContaining("at most 500 terms");
        assertThatThrownBy(() -> Term.parse("life ~ " + "(".repeat(5000))).hasMessageContaining("nested");
    }
}
