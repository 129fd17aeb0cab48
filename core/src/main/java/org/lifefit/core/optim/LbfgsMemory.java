package org.lifefit.core.optim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The memory of L-BFGS: recent steps and changes of gradient, which together stand for the inverse Hessian. */
public final class LbfgsMemory {
    private static final int MEMORY = 12;

    private record Pair(double[] step, double[] change, double product) {}

    private final List<Pair> pairs = new ArrayList<>();

    /** Ignores a step over which the function was not convex. */
    public void remember(Evaluation from, Evaluation to) {
        double[] step = Vectors.plus(to.point(), -1, from.point());
        double[] change = Vectors.plus(to.gradient(), -1, from.gradient());
        double product = Vectors.dot(step, change);
        if (product > 0 && product < Double.POSITIVE_INFINITY) {
            pairs.add(new Pair(step, change, product));
            if (pairs.size() > MEMORY) {
                pairs.remove(0);
            }
        }
    }

    boolean isEmpty() {
        return pairs.isEmpty();
    }

    public void clear() {
        pairs.clear();
    }

    /** The factor that makes a first guess at the inverse Hessian fit the latest step. */
    double rescaling(UnaryOperator<double[]> guess) {
        Pair last = pairs.get(pairs.size() - 1);
        return last.product / Vectors.dot(last.change, guess.apply(last.change));
    }

    /** The inverse Hessian times the gradient, starting from a multiple of the guess. */
    public double[] solve(double[] gradient, double factor, UnaryOperator<double[]> guess) {
        double[] rest = gradient.clone();
        double[] shares = new double[pairs.size()];
        for (int i = shares.length - 1; i >= 0; i--) {
            Pair pair = pairs.get(i);
            shares[i] = Vectors.dot(pair.step, rest) / pair.product;
            Vectors.addTo(rest, -shares[i], pair.change);
        }
        double[] solved = Vectors.plus(new double[rest.length], factor, guess.apply(rest));
        for (int i = 0; i < shares.length; i++) {
            Pair pair = pairs.get(i);
            Vectors.addTo(solved, shares[i] - Vectors.dot(pair.change, solved) / pair.product, pair.step);
        }
        return solved;
    }
}
