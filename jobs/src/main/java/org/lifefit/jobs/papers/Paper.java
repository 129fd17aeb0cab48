package org.lifefit.jobs.papers;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.model.Model;

/** What one paper published, as recorded in conf/papers. */
record Paper(
        String name,
        String title,
        String authors,
        List<PublishedTable> tables,
        List<Figure> figures,
        List<PublishedStudy> studies) {
    static final List<String> NAMES = List.of(
            "new-t-x",
            "new-weighted",
            "exponential-reliability",
            "extended-odd-weibull",
            "weibull-generalized-exponential");

    /**
     * Fits of several models to one data set.
     *
     * @param size how many values the paper used, where that is not all that it lists
     */
    record PublishedTable(String name, String data, OptionalInt size, List<PublishedFit> rows) {
        static PublishedTable of(Config table) {
            List<String> statistics = table.getStringList("statistics");
            return new PublishedTable(
                    table.getString("name"),
                    table.getString("data"),
                    table.hasPath("size") ? OptionalInt.of(table.getInt("size")) : OptionalInt.empty(),
                    PaperFiles.each(table, "rows", row -> PublishedFit.of(row, statistics)));
        }
    }

    /** One model's published fit. The note explains a known discrepancy, and plays no part in the verdict. */
    record PublishedFit(
            String label,
            Model model,
            Map<String, PrintedNumber> estimates,
            Map<String, PrintedNumber> errors,
            Map<String, PrintedNumber> statistics,
            String note) {
        static PublishedFit of(Config row, List<String> statistics) {
            List<String> parameters = row.getStringList("parameters");
            return new PublishedFit(
                    row.getString("label"),
                    Model.parse(row.getString("model")),
                    PrintedNumber.named(parameters, row.getStringList("estimates")),
                    row.hasPath("errors") ? PrintedNumber.named(parameters, row.getStringList("errors")) : Map.of(),
                    PrintedNumber.named(statistics, row.getStringList("values")),
                    PaperFiles.optionalText(row, "note"));
        }
    }

    static Paper named(String name) {
        if (!NAMES.contains(name)) {
            throw new BadInputException("There is no paper '" + name + "'." + Names.suggestion(name, NAMES)
                    + " The papers are " + String.join(", ", NAMES) + ".");
        }
        Config paper = PaperFiles.paper(name);
        return new Paper(
                name,
                paper.getString("title"),
                paper.getString("authors"),
                PaperFiles.each(paper, "tables", PublishedTable::of),
                PaperFiles.each(paper, "figures", Figure::new),
                PaperFiles.each(paper, "studies", PublishedStudy::of));
    }
}
