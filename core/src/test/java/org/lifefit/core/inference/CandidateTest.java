package org.lifefit.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

class CandidateTest {
    /** In this draw the best ExOW-Weibull lies on a ridge, with a cliff just past the oldest unit that nothing supports. */
    @Test
    void aBendPastTheDataEarnsNoDiscount() {
        Distribution truth = Model.parse("mixture(weibull(shape=1.5, scale=8), weibull(shape=1.5, scale=600), p=0.04)")
                .distribution();
        SplittableRandom random = new SplittableRandom(195);
        BlockBuilder rows = new BlockBuilder(0);
        for (int age = 1; age <= 24; age++) {
            double failed = truth.cdf(age);
            double[] early = random.doubles(150).filter(share -> share < failed).toArray();
            Arrays.stream(early).forEach(share -> rows.add(truth.quantile(share), true));
            rows.add(age, Double.POSITIVE_INFINITY, 0, 150 - early.length, new double[0]);
        }
        Fitter fitter = new Fitter(Source.of(rows.finish()));
        List<Estimate> fits = fitter.fit(Samples.models("limited(weibull)", "exow(weibull)"), Method.MLE);
        double failures = fitter.summary().failures();

        List<Candidate> weighed = Candidate.weigh(fits, failures, true);

        assertThat(fits.get(1).identifiable()).isEqualTo(3);
        assertThat(weighed.get(0).estimate()).isSameAs(fits.get(0));
        assertThat(weighed.get(1).weight() / weighed.get(0).weight())
                .isCloseTo(
                        Math.exp(fits.get(1).logLikelihood() - fits.get(0).logLikelihood()) / Math.sqrt(failures),
                        within(1e-9));
    }
}
