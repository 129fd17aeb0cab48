package org.lifefit.core.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.lifefit.core.formula.Expr.Op;
import org.lifefit.core.formula.Expr.Stage;
import org.lifefit.core.formula.Fusion.Operands;
import org.lifefit.core.formula.Step.Code;

/** Turns the expressions that some results need into steps, and gives each value a place, reusing dead columns. */
final class Compiler {
    final List<Step> before = new ArrayList<>();
    final List<Step> byRow = new ArrayList<>();
    final List<Step> after = new ArrayList<>();
    /** The scalars at the start: room for the parameters, constants, and zeros. */
    final List<Double> scalars = new ArrayList<>();

    int columnsIn;
    int columnsUsed;

    private final Graph graph;
    private final Fusion fusion;
    private final Set<Expr> given;
    private final Map<Expr, Operands> plans = new HashMap<>();
    private final Map<Expr, Integer> readers = new HashMap<>();
    private final Map<Expr, int[]> places = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();

    /** The hoisted values are not computed, but read from the columns that start at the given one. */
    Compiler(List<Expr> results, int inputs, List<Expr> hoisted, int firstHoisted) {
        for (Expr node : hoisted) {
            columnsIn = firstHoisted + places.size() + 1;
            places.put(node, new int[] {columnsIn - 1});
        }
        given = Set.copyOf(hoisted);
        graph = results.get(0).graph;
        fusion = new Fusion(results, given);
        scalars.addAll(Collections.nCopies(inputs, 0.0));
        for (Expr result : results) {
            read(result);
        }
        for (int id = graph.nodes.size() - 1; id >= 0; id--) {
            plan(graph.nodes.get(id));
        }
        columnsUsed = columnsIn;
        for (Expr node : graph.nodes) {
            if (readers.containsKey(node)) {
                emit(node);
            }
        }
    }

    int place(Expr node) {
        return node.op == Op.RESULT && !given.contains(node)
                ? Objects.requireNonNull(places.get(node.argument(0)))[(int) node.number]
                : Objects.requireNonNull(places.get(node))[0];
    }

    /** The columns that need a function call but no parameter, and that a step with a parameter reads. */
    List<Expr> dataOnly() {
        Set<Expr> costly = new HashSet<>();
        Set<Expr> found = new LinkedHashSet<>();
        for (Expr node : graph.nodes) {
            if (!node.varying
                    && node.byRow()
                    && (node.op == Op.CALL || !Collections.disjoint(costly, node.arguments))) {
                costly.add(node);
            }
            Operands plan = plans.get(node);
            if (plan != null && (node.varying || node.op == Op.TOTAL)) {
                plan.columns().stream().filter(costly::contains).forEach(found::add);
            }
        }
        return List.copyOf(found);
    }

    private void read(Expr node) {
        readers.merge(node, 1, Integer::sum);
    }

    private void plan(Expr node) {
        if (!readers.containsKey(node) || given.contains(node)) {
            return;
        }
        switch (node.op) {
            case CONSTANT, PARAMETER -> {}
            case COLUMN -> columnsIn = Math.max(columnsIn, (int) node.number + 1);
            case RESULT -> readers.putIfAbsent(node.argument(0), 0);
            default -> {
                Operands plan = node.byRow() || node.op == Op.TOTAL
                        ? fusion.operands(node)
                        : new Operands(Code.valueOf(node.op.name()), List.of(), node.arguments);
                plans.put(node, plan);
                for (Expr column : plan.columns()) {
                    if (column.byRow()) {
                        read(column);
                    }
                }
                for (Expr scalar : plan.scalars()) {
                    read(scalar);
                }
            }
        }
    }

    private void emit(Expr node) {
        if (node.op == Op.RESULT || places.containsKey(node)) {
            return;
        }
        if (node.arguments.isEmpty()) {
            places.put(node, new int[] {node.op == Op.CONSTANT ? newScalar(node.number) : (int) node.number});
            return;
        }
        Operands plan = Objects.requireNonNull(plans.get(node));
        for (Expr scalar : plan.scalars()) {
            emit(scalar);
        }
        int[] columns = new int[plan.columns().size()];
        for (int i = 0; i < columns.length; i++) {
            Expr column = plan.columns().get(i);
            columns[i] = column.byRow() ? place(column) : Step.ONES;
        }
        int[] results = new int[node.primitive == null ? 1 : node.primitive.results];
        for (int i = 0; i < results.length; i++) {
            results[i] = node.byRow() ? newColumn() : newScalar(0);
        }
        places.put(node, results);
        Step step = new Step(plan.code(), node.primitive, columns, placesOf(plan.scalars()), results, slopesRead(node));
        if (node.byRow() || node.op == Op.TOTAL) {
            byRow.add(step);
            release(node, plan, results);
        } else {
            (node.stage == Stage.TOTAL ? after : before).add(step);
        }
    }

    private void release(Expr node, Operands plan, int[] results) {
        for (Expr column : plan.columns()) {
            if (column.byRow()
                    && readers.merge(column, -1, Integer::sum) == 0
                    && column.op != Op.COLUMN
                    && !given.contains(column)) {
                free.push(place(column));
            }
        }
        for (int i = 0; node.op == Op.CALL && i < results.length; i++) {
            if (!resultRead(node, i)) {
                free.push(results[i]);
            }
        }
    }

    private boolean resultRead(Expr call, int index) {
        Expr result = graph.knownResult(call, index);
        return result != null && readers.containsKey(result);
    }

    private boolean slopesRead(Expr node) {
        Primitive primitive = node.primitive;
        if (primitive == null) {
            return false;
        }
        boolean read = false;
        for (int i = primitive.values; i < primitive.results; i++) {
            read |= resultRead(node, i);
        }
        return read;
    }

    private int[] placesOf(List<Expr> nodes) {
        int[] found = new int[nodes.size()];
        for (int i = 0; i < found.length; i++) {
            found[i] = place(nodes.get(i));
        }
        return found;
    }

    private int newScalar(double value) {
        scalars.add(value);
        return scalars.size() - 1;
    }

    private int newColumn() {
        return free.isEmpty() ? columnsUsed++ : free.pop();
    }
}
