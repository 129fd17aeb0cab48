package org.lifefit.core.model;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.formula.Tape;

/** The compiled functions of one arrangement of parts. Its parameters are inputs, so all its distributions share it. */
final class Functions {
    enum Output {
        PDF,
        CDF,
        SURVIVAL,
        HAZARD,
        REVERSED_HAZARD,
        ODDS,
        COLUMNS
    }

    private static final int MOST_KEPT = 1000;
    private static final Map<Model, Functions> KEPT = new ConcurrentHashMap<>();

    final boolean realLine;
    final boolean defective;
    final boolean hasThreshold;

    private final Model structure;
    private final Map<Output, Tape> tapes = new ConcurrentHashMap<>();

    private Functions(Model structure) {
        this.structure = structure;
        this.realLine = structure.realLine();
        this.defective = structure.defective();
        this.hasThreshold = hasThreshold(structure);
    }

    private static boolean hasThreshold(Model model) {
        return model.part().parameters().stream().anyMatch(p -> p.role() == Parameter.Role.THRESHOLD)
                || model.inner().stream().anyMatch(Functions::hasThreshold);
    }

    static Functions of(Model model) {
        if (KEPT.size() > MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(model.structure(), Functions::new);
    }

    /** The inputs are the parameters, the time and its log; for {@code COLUMNS} the last two are columns. */
    Tape tape(Output kind) {
        Tape tape = tapes.get(kind);
        return tape != null ? tape : tapes.computeIfAbsent(kind, this::compile);
    }

    private Tape compile(Output kind) {
        Graph graph = new Graph();
        int count = structure.free().size();
        Point point = kind == Output.COLUMNS
                ? Point.ofTime(graph.column(0), graph.column(1), false)
                : Point.ofTime(graph.setting(count), graph.setting(count + 1), false);
        Curve curve = structure.curve(
                point, IntStream.range(0, count).mapToObj(graph::setting).toList());
        List<Expr> results = switch (kind) {
            case PDF -> List.of(curve.logPdf());
            case CDF -> List.of(curve.logCdf());
            case SURVIVAL -> List.of(curve.logSurvival());
            case HAZARD -> List.of(curve.logHazard());
            case REVERSED_HAZARD -> List.of(curve.logReversedHazard());
            case ODDS -> List.of(curve.logOdds().value(), curve.logOdds().logSlope());
            case COLUMNS -> List.of(curve.logPdf(), curve.logCdf(), curve.logSurvival());
        };
        return Tape.of(results, count + 2);
    }
}
