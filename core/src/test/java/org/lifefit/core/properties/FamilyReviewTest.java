package org.lifefit.core.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.model.Model;

class FamilyReviewTest {
    /** In the first paper α enters only through γ·ln α; a Weibull's scale absorbs a power of S. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nwed | 2 | ntx-weibull.alpha ntx-weibull.gamma",
                "w(G, a in (1, inf), l, c): F = 1 - exp(-l*(a^ln(G/(1 - G)))^c); w(exponential(rate=1)) | 2 | w.a w.c",
                "lehmann2(weibull) | 2 | weibull.scale lehmann2.alpha",
                "exow(weibull) | 4 |",
                "kumaraswamy(lognormal) | 4 |",
                "mixture(weibull3, gamma) | 6 |"
            })
    void findsWhatTradesOff(String model, int identifiable, String names) {
        Identifiability found = Identifiability.of(Model.parse(model));

        assertThat(found.identifiable()).isEqualTo(identifiable);
        assertThat(found.tradeOffs()).isEqualTo(names == null ? List.of() : List.of(List.of(names.split(" "))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "w(a, b): H = a*x^b; w | weibull | true",
                "w(G, t): F = t*G/(1 - (1 - t)*G); w(lognormal) | marshall-olkin(lognormal) | true",
                "w(G, b): F = (1 - (1 - G)^2)^b; w(lognormal) | exponentiated-generalized(lognormal) | false",
                "w(a, b, c): H = a*x^b*exp(c*x); w | |"
            })
    void findsATwinInTheCatalogue(String model, String twin, Boolean same) {
        Model family = Model.parse(model);

        assertThat(Twin.of(family, Identifiability.of(family)))
                .isEqualTo(twin == null ? List.of() : List.of(new Twin(Model.parse(twin), same)));
    }

    /** Over the exponential its hazard is 6(1 − S)/(3 − 2S). */
    @Test
    void aContinuedTailMakesNoTurn() {
        assertThat(FamilyReview.of(Model.parse("w(G): F = 3*G^2 - 2*G^3; w(exponential)"))
                        .hazardShapes())
                .containsOnlyKeys(HazardShape.INCREASING);
    }

    /** Its hazard is a·(b + c·x)·x^(b − 1)·exp(c·x): increasing where b ≥ 1, and otherwise a bathtub. */
    @Test
    void findsTheShapesOfTheModifiedWeibull() {
        assertThat(FamilyReview.of(Model.parse("w(a, b, c): H = a*x^b*exp(c*x); w"))
                        .hazardShapes())
                .containsOnlyKeys(HazardShape.INCREASING, HazardShape.BATHTUB);
    }
}
