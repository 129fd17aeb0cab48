package org.lifefit.jobs.papers;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.report.PerformanceMeasure;

/**
 * What a paper reports of a simulation: a table of figures, or only conclusions drawn from plots.
 *
 * @param name the file in conf/studies that repeats it
 * @param source where the paper shows it
 */
record PublishedStudy(String name, String source, List<StudyNumber> entries, List<Claim> claims, String note) {
    /** One number of the table. */
    record StudyNumber(Model truth, int n, String parameter, PerformanceMeasure criterion, PrintedNumber printed) {}

    static PublishedStudy of(Config study) {
        List<StudyNumber> entries = PaperFiles.each(study, "blocks", block -> entries(study, block)).stream()
                .flatMap(List::stream)
                .toList();
        return new PublishedStudy(
                study.getString("name"),
                study.getString("source"),
                entries,
                PaperFiles.each(study, "claims", Claim::of),
                PaperFiles.optionalText(study, "note"));
    }

    private static List<StudyNumber> entries(Config study, Config block) {
        Model truth = Model.parse(block.getString("truth"));
        List<StudyNumber> entries = new ArrayList<>();
        for (ConfigValue row : block.getList("rows")) {
            Iterator<String> numbers = row.atKey("row").getStringList("row").iterator();
            int n = Integer.parseInt(numbers.next());
            for (String measure : study.getStringList("measures")) {
                for (String parameter : study.getStringList("parameters")) {
                    entries.add(new StudyNumber(
                            truth, n, parameter, criterion(measure), new PrintedNumber(numbers.next())));
                }
            }
        }
        return entries;
    }

    static PerformanceMeasure criterion(String name) {
        return PerformanceMeasure.valueOf(name.toUpperCase(Locale.ROOT));
    }
}
