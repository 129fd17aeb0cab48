package org.lifefit.core.properties;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;

/** Adaptive Gaussian quadrature: the panel whose halves disagree most with the whole is split next. */
final class Quadrature {
    /** Never looks at a panel's ends, where a density may be infinite. */
    static final GaussIntegrator LEGENDRE = new GaussIntegratorFactory().legendre(10);

    /** Takes in a panel's ends, so that no step or corner can hide beside one. With 15 points, few smooth panels split. */
    static final GaussIntegrator LOBATTO = lobatto(15);

    private static final double ACCEPTED = 2e-8;
    private static final int MAX_SPLITS = 150;
    private static final int EASY_SPLITS = 20;

    private final GaussIntegrator rule;
    private final DoubleFunction<IntegrandValue> function;
    private final PriorityQueue<Panel> panels =
            new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error()));

    /** A value of the integrand, and a bound on its relative error. */
    record IntegrandValue(double value, double doubt) {}

    private record RuleSum(double value, double magnitude, double doubt) {}

    private record Panel(double from, double to, RuleSum left, RuleSum right, double error) {}

    Quadrature(GaussIntegrator rule, DoubleFunction<IntegrandValue> function) {
        this.rule = rule;
        this.function = function;
    }

    /** The nodes are the roots of x·P(n−1) − P(n−2), which Newton's method finds from Chebyshev's points. */
    private static GaussIntegrator lobatto(int n) {
        double[] x = new double[n];
        double[] weights = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = -FastMath.cos(Math.PI * i / (n - 1));
            for (int step = 0; step < 10; step++) {
                x[i] -= (x[i] - legendre(n - 2, x[i]) / legendre(n - 1, x[i])) / n;
            }
            weights[i] = 2 / (n * (n - 1) * FastMath.pow(legendre(n - 1, x[i]), 2));
        }
        return new GaussIntegrator(x, weights);
    }

    /** Legendre's polynomial, for a degree of 1 or more. */
    static double legendre(int degree, double x) {
        double previous = 1;
        double current = x;
        for (int n = 1; n < degree; n++) {
            double next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
            previous = current;
            current = next;
        }
        return current;
    }

    /** Adds an interval to the range of integration. */
    void cover(double from, double to) {
        add(from, to, sum(from, to));
    }

    /** The integral, or NaN if its error may exceed about 1e-8 of the integral of the absolute value. */
    double integrate() {
        for (int splits = 0; splits < MAX_SPLITS && error() > aim(splits) * total(RuleSum::magnitude); splits++) {
            Panel worst = panels.remove();
            double middle = (worst.from() + worst.to()) / 2;
            add(worst.from(), middle, worst.left());
            add(middle, worst.to(), worst.right());
        }
        double magnitude = total(RuleSum::magnitude);
        boolean accurate = Double.isFinite(magnitude) && error() + total(RuleSum::doubt) <= ACCEPTED * magnitude;
        return accurate ? total(RuleSum::value) : Double.NaN;
    }

    /** A smooth integrand soon meets the first aim. Corners and poles are followed only as far as is needed. */
    private static double aim(int splits) {
        return splits < EASY_SPLITS ? 1e-12 : 1e-9;
    }

    private void add(double from, double to, RuleSum whole) {
        RuleSum left = sum(from, (from + to) / 2);
        RuleSum right = sum((from + to) / 2, to);
        panels.add(new Panel(from, to, left, right, Math.abs(left.value() + right.value() - whole.value())));
    }

    private RuleSum sum(double from, double to) {
        double half = (to - from) / 2;
        double value = 0;
        double magnitude = 0;
        double doubt = 0;
        for (int i = 0; i < rule.getNumberOfPoints(); i++) {
            IntegrandValue at = function.apply(from + half * (1 + rule.getPoint(i)));
            double term = half * rule.getWeight(i) * at.value();
            value += term;
            magnitude += Math.abs(term);
            doubt += Math.abs(term) * at.doubt();
        }
        return new RuleSum(value, magnitude, doubt);
    }

    private double error() {
        double error = 0;
        for (Panel panel : panels) {
            error += panel.error();
        }
        return error;
    }

    private double total(ToDoubleFunction<RuleSum> part) {
        double total = 0;
        for (Panel panel : panels) {
            total += part.applyAsDouble(panel.left()) + part.applyAsDouble(panel.right());
        }
        return total;
    }
}
