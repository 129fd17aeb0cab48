package org.lifefit.jobs.papers;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.model.Model;

/** One published table, fitted again from the data alone. */
record Refit(Paper.PublishedTable table, Analysis analysis, List<RowComparison> rows) {
    static Refit of(Paper.PublishedTable table, Consumer<String> progress) {
        double[] lifetimes = PaperFiles.lifetimes(table.data());
        Analysis analysis = analyse(
                lifetimes, table.rows().stream().map(Paper.PublishedFit::model).toList(), progress);
        List<RowComparison> rows = IntStream.range(0, table.rows().size())
                .mapToObj(i ->
                        RowComparison.of(table.rows().get(i), analysis.fits().get(i), lifetimes, table.size()))
                .toList();
        return new Refit(table, analysis, rows);
    }

    /** The fit with its profile likelihoods, which an analysis works out only for its best model. */
    Fit profiled(Fit fit) {
        if (!fit.profiles().isEmpty()) {
            return fit;
        }
        List<Model> alone = List.of(fit.estimate().model());
        return analyse(PaperFiles.lifetimes(table.data()), alone, step -> {})
                .fits()
                .get(0);
    }

    private static Analysis analyse(double[] lifetimes, List<Model> models, Consumer<String> progress) {
        Source source = Source.of(List.of(Block.of(Kind.EXACT, lifetimes)));
        return Analysis.run(
                source, models, List.of(), FitSettings.defaults().withCurves(true), Workers.threads(), progress);
    }
}
