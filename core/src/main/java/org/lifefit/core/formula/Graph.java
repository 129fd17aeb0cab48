package org.lifefit.core.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.formula.Expr.Op;
import org.lifefit.core.formula.Expr.Stage;

/** Makes expressions, so that equal ones are the same object and constants are folded. Not thread-safe. */
public final class Graph {
    /** By operation, primitive, number and arguments. A record as the key is slow to link, which a short run notices. */
    private final Map<List<?>, Expr> known = new HashMap<>();
    /** Each after its arguments. */
    final List<Expr> nodes = new ArrayList<>();

    public Expr constant(double value) {
        return node(Op.CONSTANT, null, value, Stage.CONSTANT, false);
    }

    public Expr parameter(int index) {
        return node(Op.PARAMETER, null, index, Stage.PARAMETER, true);
    }

    /** A number that is passed with the parameters, but has no derivative. */
    public Expr setting(int index) {
        return node(Op.PARAMETER, null, index, Stage.PARAMETER, false);
    }

    public Expr column(int index) {
        return node(Op.COLUMN, null, index, Stage.ROW, false);
    }

    /** A column that holds, for each row, one of many parameters. It has a derivative row by row. */
    public Expr gathered(int index) {
        return node(Op.COLUMN, null, index, Stage.ROW, true);
    }

    Expr add(Expr a, Expr b) {
        if (before(b, a)) {
            return add(b, a);
        }
        if (b.op == Op.CONSTANT) {
            return constant(a.number + b.number);
        }
        return a.is(0) ? b : derived(Op.ADD, null, a, b);
    }

    Expr multiply(Expr a, Expr b) {
        if (before(b, a)) {
            return multiply(b, a);
        }
        if (b.op == Op.CONSTANT) {
            return constant(a.number * b.number);
        }
        if (a.is(0) || a.is(1)) {
            return a.is(0) ? a : b;
        }
        if (a.op == Op.CONSTANT && b.op == Op.MULTIPLY && b.argument(0).op == Op.CONSTANT) {
            return multiply(constant(a.number * b.argument(0).number), b.argument(1));
        }
        return derived(Op.MULTIPLY, null, a, b);
    }

    private static boolean before(Expr a, Expr b) {
        return a.stage == b.stage ? a.id < b.id : a.stage.compareTo(b.stage) < 0;
    }

    Expr select(Expr test, Expr negative, Expr otherwise) {
        if (test.op == Op.CONSTANT) {
            return test.number < 0 ? negative : otherwise;
        }
        return derived(Op.SELECT, null, alike(test, negative, otherwise));
    }

    Expr call(Primitive primitive, int result, Expr... arguments) {
        Expr call = derived(Op.CALL, primitive, alike(arguments));
        if (call.stage != Stage.CONSTANT) {
            return result(call, result);
        }
        double[] in = new double[arguments.length];
        for (int i = 0; i < in.length; i++) {
            in[i] = arguments[i].number;
        }
        double[] out = new double[primitive.results];
        primitive.apply(in, out);
        return constant(out[result]);
    }

    Expr result(Expr call, int index) {
        return node(Op.RESULT, null, index, call.stage, call.active, call);
    }

    /** The derivative of one of a call's results in one of its arguments. */
    Expr partial(Expr call, int result, int argument) {
        Primitive primitive = Objects.requireNonNull(call.primitive);
        return result < primitive.values
                ? result(call, primitive.partial(result, argument))
                : primitive.second(result, argument, index -> result(call, index), call.arguments);
    }

    @Nullable
    Expr knownResult(Expr call, int index) {
        return known.get(key(Op.RESULT, null, index, List.of(call)));
    }

    /** The sum over all rows. */
    Expr total(Expr term) {
        return node(Op.TOTAL, null, 0, Stage.TOTAL, false, spread(term));
    }

    /** The same value, as a column. */
    Expr spread(Expr value) {
        return value.byRow() ? value : node(Op.SPREAD, null, 0, Stage.ROW, value.active, value);
    }

    /** All as columns, if any is one. */
    private Expr[] alike(Expr... arguments) {
        boolean byRow = false;
        for (Expr argument : arguments) {
            byRow |= argument.byRow();
        }
        Expr[] alike = arguments.clone();
        for (int i = 0; byRow && i < alike.length; i++) {
            alike[i] = spread(alike[i]);
        }
        return alike;
    }

    private Expr derived(Op op, @Nullable Primitive primitive, Expr... arguments) {
        Stage stage = Stage.CONSTANT;
        boolean active = false;
        for (Expr argument : arguments) {
            stage = argument.stage.compareTo(stage) > 0 ? argument.stage : stage;
            active |= argument.active;
        }
        return node(op, primitive, 0, stage, active, arguments);
    }

    private static List<?> key(Op op, @Nullable Primitive primitive, double number, List<Expr> arguments) {
        return Arrays.asList(op, primitive, number, arguments);
    }

    private Expr node(Op op, @Nullable Primitive primitive, double number, Stage stage, boolean active, Expr... of) {
        List<Expr> arguments = List.of(of);
        List<?> key = key(op, primitive, number, arguments);
        Expr node = known.get(key);
        if (node == null) {
            node = new Expr(this, op, primitive, number, arguments, stage, active);
            nodes.add(node);
            known.put(key, node);
        }
        return node;
    }
}
