package org.lifefit.core.inference.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Samples;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;

/** How often the checks fire on seeded samples. Its {@code main} prints the tables of docs/checks.md. */
public final class CheckRates {
    static final double[] NONE = {};

    /** Adds one unit. */
    interface Watch {
        void add(BlockBuilder rows, double life, SplittableRandom random);
    }

    static final Watch COMPLETE = (rows, life, random) -> rows.add(life, true);
    static final Watch ROUNDED_UP = (rows, life, random) -> rows.add(Math.ceil(life / 3) * 3, true);
    static final Watch CENSORED =
            (rows, life, random) -> until(200 * random.nextDouble()).add(rows, life, random);
    static final Watch TRUNCATED = (rows, life, random) -> {
        double entry = Math.max(0, 120 * random.nextDouble() - 20);
        if (life > entry) {
            rows.add(Math.min(life, entry + 60), life < entry + 60 ? life : Samples.RUNNING, entry, 1, NONE);
        }
    };
    static final Watch INSPECTED = (rows, life, random) -> {
        double phase = 30 * random.nextDouble();
        double upper = phase + 30 * Math.ceil((life - phase) / 30);
        rows.add(Math.max(0, upper - 30), upper, 0, 1, NONE);
    };
    static final Watch SEEN_ONCE = (rows, life, random) -> {
        double age = 200 * random.nextDouble();
        rows.add(life < age ? 0 : age, life < age ? age : Samples.RUNNING, 0, 1, NONE);
    };

    static final ToDoubleFunction<SplittableRandom> WEIBULL = random -> weibull(random, 2, 100);
    static final ToDoubleFunction<SplittableRandom> LOGNORMAL = random -> 80 * Math.exp(random.nextGaussian());
    static final ToDoubleFunction<SplittableRandom> MIXED =
            random -> random.nextDouble() < 0.3 ? weibull(random, 2, 20) : weibull(random, 5, 120);

    record Design(String name, String model, int units, ToDoubleFunction<SplittableRandom> life, Watch watch) {
        BlockBuilder rows(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            BlockBuilder rows = new BlockBuilder(0);
            for (int i = 0; i < units; i++) {
                watch.add(rows, life.applyAsDouble(random), random);
            }
            return rows;
        }

        Conclusion conclusion(BlockBuilder rows) {
            List<Model> models = model.equals("default") ? Catalogue.defaults() : Samples.models(model);
            return conclude(Source.of(rows.finish()), List.of(), models, FitSettings.defaults());
        }

        List<Conclusion> run(int sets) {
            List<Conclusion> all = new ArrayList<>();
            for (int set = 0; set < sets; set++) {
                all.add(conclusion(rows(1000L * name.hashCode() + set)));
            }
            return all;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static final List<Design> TRUE_FAMILY = List.of(
            new Design("8 complete", "weibull", 8, WEIBULL, COMPLETE),
            new Design("15 complete", "weibull", 15, WEIBULL, COMPLETE),
            new Design("30 complete", "exponential", 30, random -> weibull(random, 1, 100), COMPLETE),
            new Design("100 complete", "lognormal", 100, LOGNORMAL, COMPLETE),
            new Design("8 failures in 1,000", "weibull", 1000, WEIBULL, until(9)),
            new Design("40 failures in 1,000", "weibull", 1000, WEIBULL, until(20)),
            new Design("60, a tenth outlast the test", "weibull", 60, WEIBULL, until(150)),
            new Design("200 censored at random", "weibull", 200, WEIBULL, CENSORED),
            new Design("300 truncated", "weibull", 300, WEIBULL, TRUNCATED),
            new Design("200 inspected", "weibull", 200, WEIBULL, INSPECTED),
            new Design("200 seen once", "weibull", 200, WEIBULL, SEEN_ONCE),
            new Design("500 rounded up to 3% of the scale", "weibull", 500, WEIBULL, ROUNDED_UP));

    static final List<Design> WRONG_FAMILY = List.of(
            new Design("Weibull, 30 complete", "exponential", 30, WEIBULL, COMPLETE),
            new Design("Lognormal, 300 complete", "weibull", 300, LOGNORMAL, COMPLETE),
            new Design("Mixture, 50 complete", "weibull", 50, MIXED, COMPLETE),
            new Design("Mixture, 200 censored at random", "weibull", 200, MIXED, CENSORED),
            new Design("Mixture, 300 truncated", "weibull", 300, MIXED, TRUNCATED),
            new Design("Mixture, 200 inspected", "weibull", 200, MIXED, INSPECTED),
            new Design("Mixture, 500 seen once", "weibull", 500, MIXED, SEEN_ONCE));

    private static final List<Design> SLOW = List.of(
            new Design("10,000 rounded up to 3% of the scale", "weibull", 10_000, WEIBULL, ROUNDED_UP),
            new Design("20,000 censored at random", "weibull", 20_000, WEIBULL, CENSORED),
            new Design("Weibull, 30 complete", "default", 30, WEIBULL, COMPLETE),
            new Design("Mixture, 200 censored at random", "default", 200, MIXED, CENSORED));

    private CheckRates() {}

    static double weibull(SplittableRandom random, double shape, double scale) {
        return scale * Math.pow(-Math.log1p(-random.nextDouble()), 1 / shape);
    }

    static Watch until(double end) {
        return (rows, life, random) -> rows.add(Math.min(life, end), life <= end);
    }

    static Conclusion conclude(Source source, List<String> covariates, List<Model> models, FitSettings settings) {
        Analyst analyst = new Analyst(source, Effect.onLife(covariates), settings, Workers.inline(), message -> {});
        return analyst.conclude(analyst.analyse(models));
    }

    static boolean rejected(Conclusion conclusion) {
        return Boolean.FALSE.equals(conclusion.adequate());
    }

    static List<String> odd(Conclusion conclusion) {
        return conclusion.warnings().stream()
                .filter(warning -> warning.startsWith("Check "))
                .toList();
    }

    /** Whether the data's own bounds hold each true quantile of the mixture. */
    static List<Boolean> covered(List<Conclusion> all) {
        List<Boolean> covered = new ArrayList<>();
        for (Conclusion conclusion : all) {
            Misfit misfit = conclusion.misfit();
            for (Answer answer : misfit == null ? List.<Answer>of() : misfit.answers()) {
                double share = answer.question().at();
                covered.add(mixed(answer.lower()) <= share && share <= mixed(answer.upper()));
            }
        }
        return covered;
    }

    private static double mixed(double age) {
        return 1 - 0.3 * Math.exp(-Math.pow(age / 20, 2)) - 0.7 * Math.exp(-Math.pow(age / 120, 5));
    }

    /** Takes the number of sets, of which the slow designs get a tenth. */
    public static void main(String[] args) {
        int sets = Integer.parseInt(args[0]);
        TRUE_FAMILY.forEach(design -> print(design, sets));
        SLOW.forEach(design -> print(design, sets / 10));
        WRONG_FAMILY.forEach(design -> print(design, sets / 5));
    }

    private static void print(Design design, int sets) {
        List<Conclusion> all = design.run(sets);
        List<Boolean> covered = design.name.startsWith("Mixture") ? covered(all) : List.of();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %.1f%% | %.1f%% | %.1f%% |%s%n",
                design.name,
                design.model,
                sets,
                100.0 * all.stream().filter(CheckRates::rejected).count() / sets,
                100.0 * all.stream().filter(each -> each.adequate() == null).count() / sets,
                100.0 * all.stream().filter(each -> !odd(each).isEmpty()).count() / sets,
                covered.isEmpty()
                        ? ""
                        : " "
                                + Math.round(100.0
                                        * covered.stream().filter(held -> held).count()
                                        / covered.size()) + "% |");
    }
}
