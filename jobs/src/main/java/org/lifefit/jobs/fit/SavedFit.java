package org.lifefit.jobs.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Surroundings;
import org.lifefit.core.inference.pooling.Borrowing;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.StoredRow;

/**
 * One group's fit to one model, as the table of estimates holds it. Matrices are stored row by row.
 *
 * @param failures the failures in the data that it was fitted to
 * @param longest the longest time in those data
 * @param fitted the model with its estimates; given only for a threshold in a folder that has no details
 * @param details null in a folder from the first release
 */
public record SavedFit(
        String model,
        int rank,
        Status status,
        double failures,
        double longest,
        double[] theta,
        double[] covariance,
        @Nullable String fitted,
        @Nullable Details details)
        implements Serializable {
    /** Its weight in the group's answer, whether the data contradict every model, what a likelihood-ratio bound needs, what θ means, and what it borrows if it is pooled. */
    public record Details(
            double weight,
            boolean contradicted,
            Method method,
            double logLikelihood,
            double firstFailure,
            @Nullable String placed,
            double[] origin,
            double[] flat,
            double[] inner,
            double[] rivals,
            @Nullable Borrowing borrowing)
            implements Serializable {}

    static List<Field<FitTable.FitRow>> fields() {
        return List.of(
                Field.whole("rank", row -> FitValues.rank(row.fit())),
                Field.text("status", row -> row.estimate().status().key()),
                Field.number("failures", row -> row.group().failures()),
                Field.number("longest", row -> row.group().longest()),
                Field.numbers("theta", row -> row.estimate().theta()),
                Field.numbers("covariance", row -> row.estimate().errors().cells()),
                Field.number(
                        "weight",
                        row -> row.group().conclusion().weight(row.estimate().model())),
                Field.flag("adequate", row -> row.group().conclusion().adequate()),
                Field.text("method", row -> row.estimate().method().key()),
                Field.number("logLikelihood", row -> row.estimate().logLikelihood()),
                Field.number(
                        "firstFailure", row -> row.estimate().parameterisation().firstFailure()),
                Field.text(
                        "placed",
                        row -> row.estimate().parameterisation().model().notation()),
                Field.numbers("origin", row -> row.estimate().parameterisation().origin()),
                Field.numbers("flat", row -> cells(row.estimate().surroundings().flat())),
                Field.numbers("inner", row -> row.estimate().surroundings().inner()),
                Field.numbers(
                        "rivals", row -> cells(row.estimate().surroundings().rivals())),
                borrowed("loadings", borrowing -> cells(borrowing.loadings())),
                borrowed("direction", Borrowing::direction),
                borrowed("shifts", Borrowing::shifts));
    }

    /** A column that is null unless the groups are pooled. */
    private static Field<FitTable.FitRow> borrowed(String name, Field.Getter<Borrowing, double[]> part) {
        return Field.numbers(name, row -> {
            Borrowing borrowing = row.group().borrowings().get(row.estimate().model());
            return borrowing == null ? null : part.get(borrowing);
        });
    }

    /** Reads a row of the table of estimates. */
    static SavedFit of(StoredRow row, @Nullable String fitted) {
        String method = row.find("method", String.class);
        return new SavedFit(
                row.text("model"),
                row.get("rank", Integer.class),
                Status.valueOf(row.text("status").toUpperCase(Locale.ROOT)),
                row.number("failures"),
                row.number("longest"),
                row.numbers("theta"),
                row.numbers("covariance"),
                fitted,
                method == null
                        ? null
                        : new Details(
                                row.number("weight"),
                                Boolean.FALSE.equals(row.find("adequate", Boolean.class)),
                                Method.parse(method),
                                row.number("logLikelihood"),
                                row.number("firstFailure"),
                                row.find("placed", String.class),
                                row.numbers("origin"),
                                row.numbers("flat"),
                                row.numbers("inner"),
                                row.numbers("rivals"),
                                borrowing(row)));
    }

    private static @Nullable Borrowing borrowing(StoredRow row) {
        double[] shifts = row.find("shifts", double[].class);
        if (shifts == null) {
            return null;
        }
        double[] direction = row.numbers("direction");
        return new Borrowing(rows(row.numbers("loadings"), direction.length), direction, shifts);
    }

    /** Its error, if its group was pooled with others. */
    public Optional<Borrowing> borrowing() {
        return Optional.ofNullable(details).map(Details::borrowing);
    }

    /** The model that θ belongs to: with the knots that its group's data placed, if it has any. */
    public String placed() {
        return details == null || details.placed == null ? model : details.placed;
    }

    public boolean contradicted() {
        return details != null && details.contradicted;
    }

    public double weight() {
        return details == null ? 0 : details.weight;
    }

    /** Whether its likelihood can be profiled again. */
    public boolean hasLikelihood() {
        return details != null && details.method == Method.MLE && details.borrowing == null;
    }

    /** The estimate, as far as a forecast needs it, given its {@link #placed} model parsed. */
    public Estimate estimate(Model parsed, List<Effect> effects) {
        int size = theta.length;
        Parameterisation parameters = parameterisation(parsed, effects);
        return new Estimate(
                parameters,
                details == null ? Method.MLE : details.method,
                status,
                true,
                List.of(),
                theta,
                Covariance.ofCells(covariance, parameters.dense(), parameters.levels()),
                new boolean[size],
                size,
                details == null ? Double.NaN : details.logLikelihood,
                Double.NaN,
                0,
                new int[size],
                details == null
                        ? Surroundings.plain(theta)
                        : new Surroundings(rows(details.flat), details.inner, rows(details.rivals)));
    }

    private Parameterisation parameterisation(Model parsed, List<Effect> effects) {
        if (details != null) {
            return new Parameterisation(parsed, effects, details.firstFailure, details.origin);
        }
        if (fitted == null) {
            return new Parameterisation(parsed, effects, 0);
        }
        Map<String, Double> values = Model.parse(fitted).fixed();
        return Parameterisation.matching(
                parsed,
                effects,
                theta,
                parsed.free().stream()
                        .mapToDouble(each -> Objects.requireNonNull(values.get(each.name())))
                        .toArray());
    }

    private static double[] cells(List<double[]> rows) {
        return rows.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private List<double[]> rows(double[] cells) {
        return rows(cells, theta.length);
    }

    private static List<double[]> rows(double[] cells, int width) {
        return IntStream.range(0, cells.length / Math.max(1, width))
                .mapToObj(i -> Arrays.copyOfRange(cells, i * width, (i + 1) * width))
                .toList();
    }
}
