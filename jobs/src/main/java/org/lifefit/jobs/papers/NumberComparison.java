package org.lifefit.jobs.papers;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import org.lifefit.jobs.output.TextTable;

/** One published number beside ours, which is NaN where it does not exist. */
record NumberComparison(NumberType type, String name, PrintedNumber published, double ours, boolean agrees) {
    /** What a number is, and the share by which two correct programs may differ on it. */
    enum NumberType {
        ESTIMATE(0.02),
        STANDARD_ERROR(0.05),
        STATISTIC(0.01);

        private final double slack;

        NumberType(double slack) {
            this.slack = slack;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    static final String LOG_LIKELIHOOD = "logLikelihood";

    /** Log-likelihoods closer than this are the same maximum. */
    static final double SAME_HEIGHT = 0.002;

    private static final Set<String> CRITERIA = Set.of("aic", "aicc", "bic", "hqic");

    static NumberComparison of(NumberType type, String name, PrintedNumber published, double ours) {
        double allowance = name.equals(LOG_LIKELIHOOD)
                ? SAME_HEIGHT
                : CRITERIA.contains(name) ? 2 * SAME_HEIGHT : type.slack * Math.abs(published.value());
        return new NumberComparison(type, name, published, ours, published.matches(ours, allowance));
    }

    String label() {
        return type == NumberType.STANDARD_ERROR ? "se of " + name : name;
    }

    /** Ours, to one more decimal than was published. */
    String oursText() {
        int decimals = new BigDecimal(published.text()).scale() + 1;
        double size = Math.abs(ours);
        return decimals > 8 || size < 10 * published.unit() || size >= 1e3 * Math.abs(published.value())
                ? TextTable.number(ours, 3)
                : TextTable.fixed(ours, decimals);
    }
}
