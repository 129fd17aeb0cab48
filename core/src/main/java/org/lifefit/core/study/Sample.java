package org.lifefit.core.study;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Kind;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Sampler;

/**
 * Lifetimes drawn by inversion, and censored. A row depends only on its number, so any range of rows can be drawn
 * anywhere. Every censoring scheme sees the same underlying lives.
 *
 * <p>Random censoring follows Koziol and Green: the censoring time has survival function S<sup>k</sup>, which censors
 * a share k/(1 + k) of any distribution. Where some units never fail, S is that of the units that can.
 */
public final class Sample implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A fit bins a larger sample, and does not sort it. */
    private static final int MOST_ORDERED = 4096;

    private final Distribution distribution;
    private final Censoring censoring;
    private final Draws lives;
    private final Draws withdrawals;
    private final long size;
    private final double lastFailure;
    private transient @Nullable Sampler sampler;

    /** Receives rows. */
    @FunctionalInterface
    public interface Sink {
        void add(double time, boolean failed);
    }

    public Sample(Distribution distribution, Censoring censoring, Draws draws, long size) {
        this(checked(distribution, censoring, size), censoring, draws, size, null);
    }

    private static Distribution checked(Distribution distribution, Censoring censoring, long size) {
        check(distribution, censoring, size);
        return distribution;
    }

    private Sample(Distribution distribution, Censoring censoring, Draws draws, long size, @Nullable Sampler sampler) {
        this.distribution = distribution;
        this.censoring = censoring;
        this.sampler = sampler;
        this.lives = draws.split(0);
        this.withdrawals = draws.split(1);
        this.size = size;
        this.lastFailure =
                censoring.scheme() == Censoring.Scheme.FAILURES ? lives.smallest((long) censoring.value(), size) : 1;
        if (lastFailure < 1 && lastFailure >= distribution.mass()) {
            throw new BadInputException("The test would never stop: fewer than " + (long) censoring.value() + " of the "
                    + size + " units drawn ever fail. Censor at a time instead.");
        }
    }

    /** Throws {@link BadInputException} if no such sample can be drawn. */
    public static void check(Distribution distribution, Censoring censoring, long size) {
        double value = censoring.value();
        double immune = 1 - distribution.mass();
        String limited =
                String.format(Locale.ROOT, "A share %.6g of the units of %s never fail", immune, distribution.model());
        String fault = switch (censoring.scheme()) {
            case NONE -> immune > 0 ? limited + ", so the sample must be censored." : "";
            case TIME ->
                value <= 0 && !distribution.model().realLine()
                        ? "The censoring time must be above 0, not " + value + "."
                        : "";
            case FAILURES -> value > (double) size ? size + " units cannot have " + (long) value + " failures." : "";
            case SHARE -> immune > 0 && value <= immune ? limited + ", so more than that must be censored." : "";
        };
        if (size < 1) {
            throw new BadInputException("A sample needs at least 1 row, not " + size + ".");
        }
        if (!fault.isEmpty()) {
            throw new BadInputException(fault);
        }
    }

    /** Another sample, which reuses this one's table of quantiles. The caller has {@link #check checked} its design. */
    public Sample redrawn(Censoring censoring, Draws draws, long size) {
        return new Sample(distribution, censoring, draws, size, sampler());
    }

    private synchronized Sampler sampler() {
        if (sampler == null) {
            sampler = new Sampler(distribution);
        }
        return sampler;
    }

    public long size() {
        return size;
    }

    public void forEach(Sink sink) {
        forEach(0, size, sink);
    }

    /** The same rows in the order that suits a fit: a small complete sample comes ascending, which spares it a sort. */
    List<Block> forFitting() {
        if (censoring.scheme() != Censoring.Scheme.NONE || size > MOST_ORDERED) {
            BlockBuilder rows = new BlockBuilder(0);
            forEach(rows::add);
            return rows.finish();
        }
        double[] times = sampler().times(lives.ascending((int) size));
        for (int i = 0; i < times.length; i++) {
            times[i] = finite(times[i]) + 0.0; // turns -0 into 0
        }
        return List.of(Block.of(Kind.EXACT, times));
    }

    /** Draws the rows numbered {@code from} to {@code to - 1}, and returns how many of them failed. */
    public long forEach(long from, long to, Sink sink) {
        DoubleUnaryOperator quantile = sampler();
        double mass = distribution.mass();
        boolean random = censoring.scheme() == Censoring.Scheme.SHARE && censoring.value() > 0;
        double power = (1 - censoring.value()) / (censoring.value() - (1 - mass));
        double end = censoring.scheme() == Censoring.Scheme.TIME ? censoring.value() : Double.POSITIVE_INFINITY;
        long failures = 0;
        // Life and censoring time are compared as probabilities, so a row costs one quantile.
        for (long row = from; row < to; row++) {
            double life = lives.uniform(row);
            double limit = random ? mass * withdrawal(row, power) : lastFailure;
            double time = quantile.applyAsDouble(Math.min(life, limit));
            boolean failed = life <= limit && time <= end;
            sink.add(finite(Math.min(time, end)), failed);
            failures += failed ? 1 : 0;
        }
        return failures;
    }

    private double withdrawal(long row, double power) {
        return Math.min(1 - 0x1p-46, -FastMath.expm1(power * FastMath.log(withdrawals.uniform(row))));
    }

    private double finite(double time) {
        if (!Double.isFinite(time)) {
            throw new BadInputException("A life drawn from " + distribution.model()
                    + " is beyond the range of floating point. Censor at a time.");
        }
        return time;
    }
}
