package org.lifefit.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** The five papers' families as typed, against their built-in twins: value and gradient for a row, over a Weibull. */
final class FormulaBench {
    private static final int ROWS = 4096;
    private static final int CALLS = 200;
    private static final int ROUNDS = 30;
    private static final List<String> DEFINITIONS = List.of(
            "my-ntx-weibull(G, alpha in (1, inf), lambda, gamma): H = lambda*(alpha^ln(G/(1 - G)))^gamma",
            "my-new-weighted(G, alpha, beta): F = G^alpha/(2 - G^beta)",
            "my-erm(G, alpha in (0, e]): F = G*alpha^(1 - G)",
            "my-exow(G, alpha, beta): S = (1 + beta*(G/(1 - G))^alpha)^(-1/beta)",
            "my-weibull-g(G, a, b): F = 1 - exp(-a*(G/(1 - G))^b)");

    private FormulaBench() {}

    static void report() {
        for (String definition : DEFINITIONS) {
            String name = definition.substring(0, definition.indexOf('('));
            Model twin = Model.parse(name.substring("my-".length()) + "(weibull)");
            double[] theta = Vectors.filled(twin.free().size(), 0.2);
            double[] truth = new Parameterisation(twin, List.of(), 0).values(theta);
            double[] times = new SplittableRandom(1)
                    .doubles(ROWS)
                    .map(twin.at(truth).sampler())
                    .toArray();
            Fitter fitter = new Fitter(Source.of(List.of(Block.of(Kind.EXACT, times))));
            Objective typed = fitter.surface(
                    fitter.fitFrom(Model.parse(definition + "; " + name + "(weibull)"), Method.MLE, truth));
            Objective builtIn = fitter.surface(fitter.fitFrom(twin, Method.MLE, truth));
            double gap = Evaluation.of(typed, theta).value()
                    - Evaluation.of(builtIn, theta).value();
            if (!(Math.abs(gap) < 1e-7)) {
                throw new IllegalStateException("The two forms of " + twin + " differ by " + gap);
            }
            double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
            for (int round = 0; round < ROUNDS; round++) {
                best[0] = Math.min(best[0], nanoseconds(typed, theta));
                best[1] = Math.min(best[1], nanoseconds(builtIn, theta));
            }
            Timing.ratio(twin + ": typed / built in (ns a row)", best[0], best[1], "<= 2");
        }
    }

    private static double nanoseconds(Objective loss, double[] theta) {
        return Timing.of(() -> IntStream.range(0, CALLS)
                                .mapToDouble(call -> Evaluation.of(loss, theta).value())
                                .sum())
                        .seconds()
                * 1e9
                / CALLS
                / ROWS;
    }
}
