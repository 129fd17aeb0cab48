package org.lifefit.jobs.papers;

import com.typesafe.config.Config;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.report.Chart;
import org.lifefit.jobs.report.CurveKind;
import org.lifefit.jobs.report.FitCharts;
import org.lifefit.jobs.report.ModelLabels;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.report.ProfileCharts;
import org.lifefit.jobs.report.ShapeCharts;

/** One of a paper's figures: curves of given models, their shape over a parameter, or a table's fits and its data. */
record Figure(Config recipe) {

    void draw(Page page, List<Refit> refits) {
        page.subheading(recipe.getString("name"));
        if (recipe.hasPath("table")) {
            String table = recipe.getString("table");
            page.charts(fitted(refits.stream()
                    .filter(refit -> refit.table().name().equals(table))
                    .findFirst()
                    .orElseThrow()));
            return;
        }
        String grid = recipe.getString("models");
        page.paragraph("The parameter values are ours: " + grid + ".");
        Map<String, Model> models = ModelLabels.of(Model.parseGrid(grid));
        if (recipe.hasPath("shape")) {
            boolean moments = recipe.getString("shape").equals("moments");
            page.charts(ShapeCharts.along(recipe.getString("along"), models, moments));
        } else {
            page.charts(recipe.getStringList("curves").stream()
                    .map(name -> curve(name).chart(models))
                    .toList());
        }
    }

    private List<Chart> fitted(Refit refit) {
        List<String> wanted = recipe.hasPath("rows") ? recipe.getStringList("rows") : List.of();
        Map<String, Fit> fits = new LinkedHashMap<>();
        refit.rows().stream()
                .filter(row -> row.fit().rank() > 0
                        && (wanted.isEmpty() || wanted.contains(row.published().label())))
                .sorted(Comparator.comparingInt(row -> row.fit().rank()))
                .forEach(row -> fits.put(row.published().label(), row.fit()));
        if (fits.isEmpty()) {
            return List.of();
        }
        FitCharts charts = new FitCharts(
                fits,
                Objects.requireNonNull(refit.analysis().empirical()),
                refit.analysis().summary().max(),
                refit.analysis().settings().level());
        return recipe.getStringList("fitted").stream()
                .flatMap(name -> switch (name) {
                    case "pp" -> Stream.of(charts.probabilityPlot());
                    case "profiles" ->
                        fits.values().stream().flatMap(fit -> ProfileCharts.of(refit.profiled(fit)).stream());
                    default -> Stream.of(charts.against(curve(name)));
                })
                .toList();
    }

    private static CurveKind curve(String name) {
        return CurveKind.valueOf(name.toUpperCase(Locale.ROOT));
    }
}
