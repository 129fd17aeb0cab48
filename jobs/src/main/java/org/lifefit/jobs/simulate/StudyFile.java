package org.lifefit.jobs.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Method;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Notation;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Sample;
import org.lifefit.core.study.Scenario;
import org.lifefit.core.study.Study;
import org.lifefit.jobs.output.TextTable;

/** Reads a study's HOCON file, and refuses anything that is wrong in it with the file and line. */
public final class StudyFile {
    private static final int LARGEST_SAMPLE = 10_000_000;
    /** The summary is printed, so the driver holds it. */
    private static final int MOST_SUMMARY_ROWS = 500_000;

    private StudyFile() {}

    /** The file's name without its ending. */
    public static String name(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
    }

    /** Throws {@link BadInputException} unless the file describes a study that can be run. */
    public static Study read(Path file) {
        return read(file, List.of());
    }

    /** The same, with typed definitions beside its own. */
    public static Study read(Path file, List<String> definitions) {
        return study(Hocon.read(file), definitions);
    }

    /** As {@link #read}, for text from a file of this name. */
    public static Study parse(String fileName, String text) {
        return study(Hocon.read(Path.of(fileName), text), List.of());
    }

    private static Study study(HoconValue root, List<String> given) {
        root.allowing(
                "define",
                "seed",
                "replicates",
                "sizes",
                "methods",
                "scenarios",
                "censoring",
                "start",
                "interval",
                "level",
                "quantiles");
        List<String> definitions = new ArrayList<>(given);
        root.find("define")
                .ifPresent(list -> list.axis(entry -> {
                    definitions.add(entry.text());
                    entry.located(() -> Notation.typed(definitions));
                    return List.of(entry.text());
                }));
        Study study = new Study(
                root.find("seed")
                        .map(seed -> seed.whole(Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(1L),
                (int) root.get("replicates").whole(1, Integer.MAX_VALUE),
                root.get("scenarios").axis(entry -> scenarios(entry, definitions)),
                root.find("censoring")
                        .map(list -> list.axis(StudyFile::censorings))
                        .orElse(List.of(Censoring.NONE)),
                root.get("sizes").axis(StudyFile::sizes).stream().sorted().toList(),
                root.find("methods").map(list -> list.axis(StudyFile::method)).orElse(List.of(Method.MLE)),
                root.find("start")
                        .map(start -> start.choice(List.of(Study.Start.values()), Study.Start::key))
                        .orElse(Study.Start.TRUTH),
                root.find("interval")
                        .map(interval -> interval.choice(List.of(Study.Interval.values()), Study.Interval::key))
                        .orElse(Study.Interval.WALD),
                root.find("level").map(HoconValue::probability).orElse(0.95),
                root.find("quantiles")
                        .map(list -> list.axis(p -> List.of(p.probability())))
                        .orElse(List.of(0.1, 0.5, 0.9)));
        checkSize(study, root.get("sizes"));
        for (Scenario scenario : study.scenarios()) {
            root.get("scenarios").located(() -> {
                study.methods().forEach(method -> method.check(scenario.fit()));
                return scenario;
            });
        }
        checkCensoring(study, root.find("censoring").orElse(root.get("scenarios")));
        return study;
    }

    private static List<Scenario> scenarios(HoconValue entry, List<String> definitions) {
        entry.allowing("truth", "fit");
        HoconValue truth = entry.get("truth");
        List<Model> fits = entry.find("fit")
                .map(fit -> fit.axis(each -> fits(each, definitions)))
                .orElse(List.of());
        List<Scenario> scenarios = new ArrayList<>();
        for (Model model : models(truth, definitions)) {
            truth.located(model::distribution);
            if (scenarios.size() > MOST_SUMMARY_ROWS) {
                throw truth.fault("This spans too many scenarios. Split the study.");
            }
            for (Model fit : fits.isEmpty() ? List.of(model.released()) : fits) {
                scenarios.add(new Scenario(model, fit));
            }
        }
        return scenarios;
    }

    private static List<Model> models(HoconValue setting, List<String> definitions) {
        String text = setting.text();
        return setting.located(() -> Notation.checkedGrid(definitions, text));
    }

    private static List<Model> fits(HoconValue setting, List<String> definitions) {
        List<Model> models = models(setting, definitions);
        if (models.stream().anyMatch(model -> model.free().isEmpty())) {
            throw setting.fault("fit has a value for every parameter, which leaves nothing to estimate.");
        }
        return models;
    }

    private static List<Method> method(HoconValue setting) {
        return List.of(setting.choice(List.of(Method.values()), Method::key));
    }

    private static List<Integer> sizes(HoconValue setting) {
        if (!setting.isObject()) {
            return List.of((int) setting.whole(1, LARGEST_SAMPLE));
        }
        setting.allowing("from", "to", "by");
        int from = (int) setting.get("from").whole(1, LARGEST_SAMPLE);
        int to = (int) setting.get("to").whole(1, LARGEST_SAMPLE);
        int step = (int) setting.get("by").whole(1, LARGEST_SAMPLE);
        if (to < from) {
            throw setting.fault("sizes from " + from + " to " + to + " is empty, so there is nothing to simulate.");
        }
        if ((to - from) / step > MOST_SUMMARY_ROWS) {
            throw setting.fault("sizes has more than " + MOST_SUMMARY_ROWS + " values. Take larger steps.");
        }
        return IntStream.iterate(from, size -> size <= to, size -> size + step)
                .boxed()
                .toList();
    }

    private static List<Censoring> censorings(HoconValue setting) {
        if (!setting.isObject()) {
            String text = String.valueOf(setting.value().unwrapped());
            return List.of(setting.located(() -> Censoring.parse(text)));
        }
        setting.allowing("time", "failures", "share");
        List<HoconValue> given = Stream.of("time", "failures", "share")
                .flatMap(key -> setting.find(key).stream())
                .toList();
        if (given.size() != 1) {
            throw setting.fault("A censoring has just one of time, failures and share. To try several, list them.");
        }
        Censoring.Scheme scheme = Censoring.Scheme.valueOf(given.get(0).key().toUpperCase(Locale.ROOT));
        return given.get(0).axis(element -> {
            double value = element.number();
            return List.of(element.located(() -> new Censoring(scheme, value)));
        });
    }

    private static void checkSize(Study study, HoconValue where) {
        double quantities = study.scenarios().stream()
                .mapToDouble(scenario ->
                        scenario.fit().free().size() + study.quantiles().size())
                .sum();
        double rows = quantities
                * study.censorings().size()
                * study.sizes().size()
                * study.methods().size();
        if (rows > MOST_SUMMARY_ROWS) {
            throw where.fault("The summary would have " + TextTable.count(rows) + " rows, and the most is "
                    + TextTable.count(MOST_SUMMARY_ROWS) + ". Split the study; its samples will not change.");
        }
    }

    private static void checkCensoring(Study study, HoconValue where) {
        for (Censoring censoring : study.censorings()) {
            for (Method method : study.methods()) {
                if (method != Method.MLE && !method.rankRegression() && !censoring.equals(Censoring.NONE)) {
                    throw where.fault("The method " + method.key() + " needs a complete sample, so it cannot be used"
                            + " with the censoring " + censoring + ". Only mle, rrx and rry can.");
                }
            }
            for (Scenario scenario : study.scenarios()) {
                where.located(() -> {
                    Sample.check(
                            scenario.truth().distribution(),
                            censoring,
                            study.sizes().get(0));
                    return scenario;
                });
            }
        }
    }
}
