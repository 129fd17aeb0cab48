package org.lifefit.core.model.typed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lifefit.core.model.Range;

/** Bounds on a part of a formula that does not vary, over the ranges of its parameters: interval arithmetic. */
record ValueRange(double least, double most) {
    private static final ValueRange ANY = new ValueRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** For each node, 1 or −1 if it does not vary and never has the other sign; otherwise 0. */
    static int[] signs(Definition definition) {
        List<ValueRange> all = new ArrayList<>();
        for (Subformula node : definition.nodes().all) {
            all.add(node.varying ? ANY : of(node, all, definition.ranges()));
        }
        return all.stream()
                .mapToInt(each -> each.least >= 0 ? 1 : each.most <= 0 ? -1 : 0)
                .toArray();
    }

    private static ValueRange of(Subformula node, List<ValueRange> earlier, List<Range> ranges) {
        ValueRange a = node.arguments.isEmpty() ? ANY : earlier.get(node.first().id);
        ValueRange b = node.arguments.size() < 2 ? a : earlier.get(node.second().id);
        return switch (node.operation) {
            case NUMBER -> new ValueRange(node.number, node.number);
            case PARAMETER ->
                new ValueRange(
                        ranges.get((int) node.number).lower(),
                        ranges.get((int) node.number).upper());
            case SUM -> corners(a.least + b.least, a.most + b.most);
            case PRODUCT ->
                corners(times(a.least, b.least), times(a.least, b.most), times(a.most, b.least), times(a.most, b.most));
            case POWER ->
                a.least >= 0
                        ? corners(
                                power(a.least, b.least),
                                power(a.least, b.most),
                                power(a.most, b.least),
                                power(a.most, b.most))
                        : ANY;
            case EXP -> corners(Math.exp(a.least), Math.exp(a.most));
            case LOG -> corners(Math.log(a.least), Math.log(a.most));
            case ARCTANGENT -> corners(Math.atan(a.least), Math.atan(a.most));
            default -> ANY;
        };
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private static double power(double base, double exponent) {
        return Math.exp(times(Math.log(base), exponent));
    }

    private static ValueRange corners(double... values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return Double.isNaN(all.getMin()) ? ANY : new ValueRange(all.getMin(), all.getMax());
    }
}
