package org.lifefit.core.fit.loss;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.WeightedSum;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Point;
import org.lifefit.core.regression.Parameterisation;

/** The compiled terms of one model, kept for as long as the JVM uses it. */
final class LossTapes {
    private static final int MOST_KEPT = 2000;
    private static final Map<String, LossTapes> KEPT = new ConcurrentHashMap<>();

    private final Parameterisation parameters;
    private final Map<LossTerm, WeightedSum> tapes = new ConcurrentHashMap<>();

    private LossTapes(Parameterisation parameters) {
        this.parameters = parameters;
    }

    static LossTapes of(Parameterisation parameters) {
        if (KEPT.size() > MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(parameters.formulaKey(), unused -> new LossTapes(parameters));
    }

    /** The chunk with the further columns that its tape reads. */
    Chunk prepared(Kernels kernels, Chunk chunk) {
        double[][] columns = of(chunk.term()).prepare(kernels, chunk.columns(), Kernels.padded(chunk.rows()));
        return columns.length == chunk.columns().length ? chunk : new Chunk(chunk.term(), columns, chunk.rows());
    }

    /** Its inputs are those of the parameterisation. */
    WeightedSum of(LossTerm term) {
        WeightedSum tape = tapes.get(term);
        return tape != null ? tape : tapes.computeIfAbsent(term, this::compile);
    }

    private WeightedSum compile(LossTerm term) {
        Graph graph = new Graph();
        boolean positive = !parameters.model().realLine();
        int covariates = parameters.design().size();
        int apart = term == LossTerm.STAGED_INTERVAL ? covariates : 0;
        int index = parameters.levels() == 0 ? -1 : parameters.indexColumn();
        IntFunction<Curve> at = column -> parameters.curve(
                graph,
                Point.ofTime(graph.column(column), graph.column(column + 1), positive),
                j -> j == index
                        ? graph.gathered(Chunk.COVARIATES + j)
                        : graph.column(Chunk.COVARIATES + (column == Chunk.OTHER ? apart : 0) + j));
        Expr loss = term == LossTerm.SURVIVAL_AT_ZERO && positive
                ? graph.constant(0)
                : term.of(at.apply(Chunk.TIME), graph.column(Chunk.OTHER), () -> at.apply(Chunk.OTHER));
        return new WeightedSum(
                loss,
                graph.column(Chunk.WEIGHT),
                index < 0 ? null : graph.gathered(Chunk.COVARIATES + index),
                parameters.dense(),
                parameters.settings(),
                Chunk.COVARIATES + covariates + apart);
    }
}
