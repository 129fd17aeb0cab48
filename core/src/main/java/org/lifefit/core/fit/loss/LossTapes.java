package org.lifefit.core.fit.loss;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Point;
import org.lifefit.core.regression.Parameterisation;

/** The compiled terms of one model, kept for as long as the JVM uses it. */
final class LossTapes {
    private static final int MOST_KEPT = 2000;
    private static final Map<String, LossTapes> KEPT = new ConcurrentHashMap<>();

    private final Parameterisation parameters;
    private final Map<LossTerm, Tape.Hoisted> tapes = new ConcurrentHashMap<>();

    private LossTapes(Parameterisation parameters) {
        this.parameters = parameters;
    }

    static LossTapes of(Parameterisation parameters) {
        if (KEPT.size() > MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(parameters.formulaKey(), unused -> new LossTapes(parameters));
    }

    /** The length of θ. */
    int parameters() {
        return parameters.size();
    }

    /** The chunk with the further columns that its tape reads. */
    Chunk prepared(Kernels kernels, Chunk chunk) {
        Tape.Hoisted tape = of(chunk.term());
        return tape.data() == null
                ? chunk
                : new Chunk(
                        chunk.term(),
                        tape.prepare(kernels, chunk.columns(), Kernels.padded(chunk.rows())),
                        chunk.rows());
    }

    /** Its inputs are those of the parameterisation; its results the sum and the gradient. */
    Tape.Hoisted of(LossTerm term) {
        Tape.Hoisted tape = tapes.get(term);
        return tape != null ? tape : tapes.computeIfAbsent(term, this::compile);
    }

    private Tape.Hoisted compile(LossTerm term) {
        Graph graph = new Graph();
        boolean positive = !parameters.model().realLine();
        int covariates = parameters.design().size();
        int apart = term == LossTerm.STAGED_INTERVAL ? covariates : 0;
        IntFunction<Curve> at = column -> parameters.curve(
                graph,
                Point.ofTime(graph.column(column), graph.column(column + 1), positive),
                j -> graph.column(Chunk.COVARIATES + (column == Chunk.OTHER ? apart : 0) + j));
        Expr loss = term == LossTerm.SURVIVAL_AT_ZERO && positive
                ? graph.constant(0)
                : term.of(at.apply(Chunk.TIME), graph.column(Chunk.OTHER), () -> at.apply(Chunk.OTHER));
        return Tape.Hoisted.ofSum(
                loss,
                graph.column(Chunk.WEIGHT),
                parameters.size(),
                parameters.settings(),
                Chunk.COVARIATES + covariates + apart);
    }
}
