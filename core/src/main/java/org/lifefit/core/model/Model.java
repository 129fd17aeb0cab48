package org.lifefit.core.model;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Part.Trait;
import org.lifefit.core.model.typed.TypedParts;

/**
 * A part with its inner models, such as {@code exow(weibull(shape=2))}. A parameter that has a value is fixed; the
 * rest are free. Parameters are in reading order: those of the inner models, then the part's own.
 */
public final class Model implements Serializable {
    private static final long serialVersionUID = 1L;

    private final transient Part part;
    private final transient List<Model> inner;
    /** The part's own values; NaN where free. */
    private final transient double[] own;
    /** Those that a short name fixes. */
    private final transient double[] pinned;

    /** What the data completed to give this model, if they did. */
    private final transient @Nullable Model asked;

    private transient @Nullable String text;
    private transient @Nullable String whole;
    private transient @Nullable Slots slots;
    private transient @Nullable Functions functions;
    private transient @Nullable Map<String, Model> generated;

    private Model(Part part, List<Model> inner, double[] own, double[] pinned) {
        this(part, inner, own, pinned, null);
    }

    private Model(Part part, List<Model> inner, double[] own, double[] pinned, @Nullable Model asked) {
        this.asked = asked;
        this.part = part;
        this.inner = inner;
        this.own = own;
        this.pinned = pinned;
    }

    /** Reads one model, after any typed definitions that each end in a semicolon, or throws a {@link BadInputException} that says what is wrong with the text. */
    public static Model parse(String notation) {
        List<Model> models = parseGrid(notation);
        if (models.size() != 1) {
            throw new BadInputException(
                    "One model is needed here, but the lists in '" + notation + "' span " + models.size() + ".");
        }
        return models.get(0);
    }

    /** Reads a model whose values may be lists, as in {@code weibull(shape=[1, 2])}, and gives every combination. */
    public static List<Model> parseGrid(String notation) {
        return Notation.parse(notation);
    }

    static Model of(Part part, List<Model> inner) {
        Composition.check(part, inner);
        double[] free = new double[part.parameters().size()];
        Arrays.fill(free, Double.NaN);
        return new Model(part, inner, free, free);
    }

    public Part part() {
        return part;
    }

    public List<Model> inner() {
        return inner;
    }

    /** The model as it was asked for: before the data placed its knots, if they did. */
    public Model asked() {
        return asked == null ? this : asked;
    }

    /** The free parameters, under their full names such as {@code weibull#2.shape}. */
    public List<Parameter> free() {
        return slots().free;
    }

    /** The fixed parameters, by full name. */
    public Map<String, Double> fixed() {
        return slots().fixed;
    }

    /** With every parameter free, except those that are part of a short name's definition. */
    public Model released() {
        return new Model(part, inner.stream().map(Model::released).toList(), pinned, pinned);
    }

    /** With these values for the free parameters. */
    public Model with(double... values) {
        Model full = filled(inRange(values));
        full.checkVariants();
        return full;
    }

    double[] inRange(double[] values) {
        if (values.length != free().size()) {
            throw new BadInputException(this + " needs " + free().size() + " values, not " + values.length + ".");
        }
        for (int j = 0; j < values.length; j++) {
            Parameter parameter = free().get(j);
            checked(parameter.name(), parameter.range(), values[j]);
        }

        return values;
    }

    /** Refuses values that each lie in their range, but do not suit one another. */
    void checkVariants() {
        inner.forEach(Model::checkVariants);
        if (part.variant != null) {
            part.variant.check(own);
        }
    }

    Model filled(double[] values) {
        return filled(Arrays.stream(values).iterator());
    }

    private Model filled(Iterator<Double> values) {
        List<Model> full = new ArrayList<>();
        for (Model model : inner) {
            full.add(model.filled(values));
        }
        double[] all = own.clone();
        for (int i = 0; i < all.length; i++) {
            all[i] = Double.isNaN(all[i]) ? values.next() : all[i];
        }
        return new Model(part, List.copyOf(full), all, pinned);
    }

    /** The distribution at these values of the free parameters. */
    public Distribution at(double... values) {
        double[] kept = inRange(values.clone());
        if (slots().varied) {
            filled(kept).checkVariants();
        }
        return new Distribution(this, kept);
    }

    /** The distribution of a model that has no free parameter. */
    public Distribution distribution() {
        Splines.requireKnots(this);
        if (!free().isEmpty()) {
            throw new BadInputException(this + " needs a value for "
                    + free().stream().map(Parameter::name).collect(Collectors.joining(", "))
                    + ". Give values as in weibull(shape=2, scale=100).");
        }
        return at();
    }

    /** Whether it gives negative times a probability. */
    public boolean realLine() {
        return part.has(Trait.REAL_LINE)
                || (part.transforms() ? inner.get(1).realLine() : inner.stream().anyMatch(Model::realLine));
    }

    /** The model that is left where the outer generator changes nothing, if its free parameters can reach that point. */
    public Optional<Model> nested() {
        boolean reachable = part.operands() == 1 && Arrays.stream(own).anyMatch(Double::isNaN);
        for (int i = 0; reachable && i < own.length; i++) {
            double neutral = part.parameters().get(i).neutral();
            reachable = !Double.isNaN(neutral) && (Double.isNaN(own[i]) || own[i] == neutral);
        }
        return reachable ? Optional.of(inner.get(0)) : Optional.empty();
    }

    /** Whether {@link #nested} lies inside the parameters' ranges, and not on an edge of them. */
    public boolean nestsRegularly() {
        return nested().isPresent()
                && part.parameters().stream()
                        .allMatch(p -> Double.isFinite(p.range().unconstrain(p.neutral())));
    }

    /** The model's formula at a point, given expressions for its free parameters. */
    public Curve curve(Point point, List<Expr> values) {
        int used = 0;
        List<Function<Point, Curve>> operands = new ArrayList<>();
        for (Model model : inner) {
            List<Expr> share = values.subList(used, used + model.free().size());
            used += share.size();
            operands.add(x -> model.curve(x, share));
        }
        Map<String, Expr> named = new HashMap<>();
        for (int i = 0; i < own.length; i++) {
            named.put(
                    part.parameters().get(i).name(),
                    Double.isNaN(own[i])
                            ? values.get(used++)
                            : point.log().value().constant(own[i]));
        }
        return part.formula.at(
                point,
                operands,
                name -> Objects.requireNonNull(named.get(name), () -> part + " declares no parameter " + name));
    }

    boolean defective() {
        return part.has(Trait.DEFECTIVE) || inner.stream().anyMatch(Model::defective);
    }

    /** The same parts, with nothing fixed. */
    Model structure() {
        return of(part, inner.stream().map(Model::structure).toList());
    }

    double own(int index) {
        return own[index];
    }

    /** The same part and values, around other models. */
    Model around(List<Model> others) {
        Composition.check(part, others);
        return new Model(part, others, own, pinned);
    }

    /** This model under a generator. It is kept, since a regression asks for it once for each unit. */
    Model inside(String generator) {
        Map<String, Model> found = generated;
        if (found == null) {
            found = new ConcurrentHashMap<>();
            generated = found;
        }
        return found.computeIfAbsent(generator, name -> of(Catalogue.find(name), List.of(this)));
    }

    /** The same values, in parts that the data have completed. */
    Model completed(Part complete, List<Model> others) {
        return new Model(complete, others, own, pinned, this);
    }

    Model pinned() {
        return new Model(part, inner.stream().map(Model::pinned).toList(), own, own);
    }

    /** Fixes a parameter of this part or, for a short name, of the model inside it. */
    Model fixing(String name, double value, boolean orInner) {
        int index = part.indexOf(
                name.startsWith(part + ".") ? name.substring(part.name().length() + 1) : name);
        if (index >= 0) {
            double[] values = own.clone();
            Parameter parameter = part.parameters().get(index);
            values[index] = checked(part + "." + parameter, parameter.range(), value);
            return new Model(part, inner, values, pinned);
        }
        if (orInner && inner.get(0).part.indexOf(name.replace(inner.get(0).part + ".", "")) >= 0) {
            return new Model(part, List.of(inner.get(0).fixing(name, value, false)), own, pinned);
        }
        List<String> known = part.parameters().stream().map(Parameter::name).toList();
        throw new BadInputException(part + " has no parameter '" + name + "'." + Names.suggestion(name, known)
                + (known.isEmpty() ? " It has none of its own." : " It has " + String.join(", ", known) + ".")
                + (part.variant == null ? "" : " Here they follow from " + String.join(", ", part.arguments()) + "."));
    }

    private static double checked(String name, Range range, double value) {
        if (!range.contains(value)) {
            throw new BadInputException(
                    name + " = " + Notation.number(value) + " is outside its range, " + range + ".");
        }
        return value;
    }

    Functions functions() {
        Functions found = functions;
        if (found == null) {
            found = Functions.of(this);
            functions = found;
        }
        return found;
    }

    Slots slots() {
        Slots found = slots;
        if (found == null) {
            found = new Slots(this);
            slots = found;
        }
        return found;
    }

    /** Its typed parts, each once, the innermost first. */
    public List<Part> typedParts() {
        return Stream.concat(
                        inner.stream().flatMap(model -> model.typedParts().stream()),
                        part.typed() ? Stream.of(part) : Stream.empty())
                .collect(Collectors.toMap(Part::name, each -> each, (first, again) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .toList();
    }

    /** The definitions of those. */
    public List<String> definitions() {
        return typedParts().stream().map(Part::definition).toList();
    }

    /** Refuses the values that it fixes, if with them a typed part is no distribution. */
    public Model checked() {
        inner.forEach(Model::checked);
        if (part.typed() && Arrays.stream(own).noneMatch(Double::isNaN)) {
            TypedParts.check(part, own);
        }
        return this;
    }

    /** Its text after the definitions of its typed parts, which {@link #parse} reads back exactly. */
    public String notation() {
        String written = whole;
        if (written == null) {
            written = Notation.defining(definitions(), toString());
            whole = written;
        }
        return written;
    }

    /** The {@link #notation}, without any definitions. */
    @Override
    public String toString() {
        String written = text;
        if (written == null) {
            StringJoiner arguments = new StringJoiner(", ", part.name() + "(", ")").setEmptyValue(part.name());
            inner.forEach(model -> arguments.add(model.toString()));
            part.arguments().forEach(arguments::add);
            for (int i = 0; i < own.length; i++) {
                if (!Double.isNaN(own[i])) {
                    arguments.add(part.parameters().get(i) + "=" + Notation.number(own[i]));
                }
            }
            written = arguments.toString();
            text = written;
        }
        return written;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model model && notation().equals(model.notation());
    }

    @Override
    public int hashCode() {
        return notation().hashCode();
    }

    /** A model travels as its notation, so that formulas need not be serialisable. */
    private Object writeReplace() {
        return new Written(notation(), asked);
    }

    private void readObject(ObjectInputStream unused) throws InvalidObjectException {
        throw new InvalidObjectException("A model is read from its notation.");
    }

    private record Written(String notation, @Nullable Model asked) implements Serializable {
        private Object readResolve() {
            Model read = parse(notation);
            return asked == null ? read : asked.completed(read.part, read.inner);
        }
    }
}
