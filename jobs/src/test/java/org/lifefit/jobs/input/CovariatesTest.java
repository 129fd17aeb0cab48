package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.jobs.output.Json;

class CovariatesTest {
    private static final List<Covariates.Variable> VARIABLES = List.of(
            new Covariates.Variable("f", List.of("a", "b", "c")),
            new Covariates.Variable("g", List.of("u", "v")),
            new Covariates.Variable("x", List.of()));

    /** The columns are those of R's model.matrix, less the intercept and any that it would leave aliased. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f*x     | f=b f=c x f=b:x f=c:x                   | 0 1 3 0 3
            f + f:x | f=b f=c f=a:x f=b:x f=c:x               | 0 1 0 0 3
            f*g     | f=b f=c g=v f=b:g=v f=c:g=v             | 0 1 1 0 1
            f:g     | f=a:g=v f=b:g=u f=b:g=v f=c:g=u f=c:g=v | 0 0 0 0 1
            x^2:g   | x^2:g=u x^2:g=v                         | 0 9
            """)
    void anInteractionIsCodedAsInR(String terms, String names, String row) {
        Covariates covariates = new Covariates(VARIABLES, Term.parse("life ~ " + terms));

        assertThat(String.join(" ", covariates.names())).isEqualTo(names);
        assertThat(covariates.design(List.of("c", "v", 3)))
                .containsExactly(Arrays.stream(row.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @Test
    void theStoredFormKeepsTermsAndReferences() {
        List<Covariates.Variable> variables =
                List.of(new Covariates.Variable("f", List.of("a", "b"), "b"), new Covariates.Variable("x`", List.of()));
        ObjectNode document = Json.document();
        new Covariates(variables, Term.parse("odds ~ f*arrhenius(`x```)")).write(document);

        Covariates read = Covariates.read(document);

        assertThat(read.effects().get(2).name()).isEqualTo("effect.odds~f=a:arrhenius(x`)");
        assertThat(read.values(read.design(List.of("a", 0.0)))).contains(List.of("a", 0.0));
    }
}
