package org.lifefit.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;

/** Seeded random models, built from whatever the catalogue holds. */
public final class RandomModels {
    private static final int MOST_TRIES = 1000;

    private final SplittableRandom random;
    private final List<Part> parts = Catalogue.parts();

    public RandomModels(long seed) {
        this.random = new SplittableRandom(seed);
    }

    /** A baseline under this many layers of generators and combinations, with every parameter free. */
    public Model nested(int layers) {
        List<Part> choice =
                parts.stream().filter(part -> part.operands() > 0 == layers > 0).toList();
        return around(choice.get(random.nextInt(choice.size())), layers - 1);
    }

    /** The part over inner models that it accepts, the last of them with this many layers. */
    public Model around(Part part, int layers) {
        BadInputException refusal = null;
        for (int i = 0; i < MOST_TRIES; i++) {
            StringJoiner inner = new StringJoiner(", ", part.name() + "(", ")");
            if (part.variant instanceof Spline) {
                int knots = 2 + random.nextInt(4);
                for (int k = 0; k < knots; k++) {
                    inner.add("knot" + k + "=" + Math.exp(-2 + 3 * (k + random.nextDouble(0.5)) / knots));
                }
            }
            for (int left = part.operands(); left > 0; left--) {
                inner.add(nested(left == 1 ? layers : random.nextInt(Math.min(layers, 1) + 1))
                        .toString());
            }
            try {
                return Model.parse((part.typed() ? part.definition() + "; " : "") + inner);
            } catch (BadInputException e) {
                refusal = e;
            }
        }
        throw refusal;
    }

    /** Unconstrained values within {@code reach} of each parameter's start for lifetimes near 1. */
    public double[] theta(Model model, double reach) {
        return rising(
                model,
                model.free().stream()
                        .mapToDouble(parameter -> {
                            double start = parameter.range().unconstrain(parameter.start(Spread.STANDARD));
                            return (Double.isFinite(start) ? start : -1) + random.nextDouble(-reach, reach);
                        })
                        .toArray());
    }

    /** The same θ, with each spline's slopes read as logs, so that it rises. */
    public static double[] rising(Model model, double[] theta) {
        for (FreeSpline spline : Splines.free(model)) {
            double[] gamma = spline.basis()
                    .coefficients(Arrays.stream(theta, spline.first() + 1, spline.end())
                            .map(Math::exp)
                            .toArray());
            gamma[0] += theta[spline.first()];
            System.arraycopy(gamma, 0, theta, spline.first(), gamma.length);
        }
        return theta;
    }

    public static Distribution at(Model model, double[] theta) {
        return model.at(IntStream.range(0, theta.length)
                .mapToDouble(i -> model.free().get(i).range().constrain(theta[i]))
                .toArray());
    }

    public Distribution distribution(Model model, double reach) {
        return at(model, theta(model, reach));
    }
}
