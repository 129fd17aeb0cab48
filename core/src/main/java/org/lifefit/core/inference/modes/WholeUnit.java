package org.lifefit.core.inference.modes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Averaging;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Question;

/** Puts the modes of one data set together, and words what is doubtful about the result. */
final class WholeUnit {
    private final List<ModeFit> modes;
    private final Map<String, ModeEvidence> evidence;

    /** The modes that have a failure. The others count for nothing, like any mode that has yet to show itself. */
    private final List<ModeFit> seen;

    private final ModeFit any;
    private final SeriesHazard.AgeLattice lattice;

    WholeUnit(List<ModeFit> modes) {
        this.modes = modes;
        this.seen = modes.stream().filter(mode -> mode.failures() > 0).toList();
        this.evidence =
                seen.stream().filter(ModeFit::fitted).collect(Collectors.toMap(ModeFit::mode, ModeFit::evidence));
        this.any = seen.stream().filter(ModeFit::fitted).findFirst().orElse(modes.get(0));
        this.lattice = SeriesHazard.AgeLattice.of(
                evidence(seen), any.analysis().summary().max());
        if (seen.stream()
                .filter(ModeFit::fitted)
                .anyMatch(mode -> !mode.conclusion()
                        .covariateValues()
                        .equals(any.conclusion().covariateValues()))) {
            throw new BadInputException(
                    "Covariates of 0 lie too far from the data for some modes, so the modes have no unit in common. Give every covariate the value at which to answer.");
        }
    }

    ModeAnalysis analysis() {
        List<Answer> answers = seen.isEmpty() ? any.conclusion().answers() : answers(seen);
        double failures = seen.stream().mapToDouble(ModeFit::failures).sum();
        Iterator<EventualShare> shares = (complete(seen)
                        ? series(seen).shares()
                        : Collections.nCopies(seen.size(), EventualShare.UNKNOWN))
                .iterator();
        List<ModeResult> results = new ArrayList<>();
        for (ModeFit mode : modes) {
            List<ModeFit> rest = seen.stream()
                    .filter(other -> !other.mode().equals(mode.mode()))
                    .toList();
            boolean counts = rest.size() < seen.size();
            results.add(new ModeResult(
                    mode.mode(),
                    mode.failures(),
                    mode.failures() / failures,
                    counts ? shares.next() : EventualShare.UNKNOWN,
                    counts && complete(rest) ? noWorse(answers(rest), answers) : List.of()));
        }
        Conclusion whole = new Conclusion(
                Map.of(), answers, any.conclusion().covariateValues(), warnings(answers), adequate(), null);
        List<String> notes = Stream.concat(
                        modes.stream().flatMap(mode -> mode.analysis().notes().stream()),
                        seen.size() > 1 && CoarseIntervals.any(seen)
                                ? Stream.of(CoarseIntervals.ASSUMPTION)
                                : Stream.empty())
                .distinct()
                .toList();
        return new ModeAnalysis(modes, whole, List.copyOf(results), notes);
    }

    private static boolean complete(List<ModeFit> some) {
        return !some.isEmpty() && some.stream().allMatch(ModeFit::fitted);
    }

    private List<ModeEvidence> evidence(List<ModeFit> some) {
        return some.stream()
                .flatMap(mode -> Stream.ofNullable(evidence.get(mode.mode())))
                .toList();
    }

    private SeriesAnswers series(List<ModeFit> some) {
        Analysis analysis = any.analysis();
        return new SeriesAnswers(
                evidence(some),
                lattice,
                analysis.settings().level(),
                analysis.fits().get(0).reach());
    }

    private List<Answer> answers(List<ModeFit> some) {
        if (some.size() == 1) {
            return some.get(0).conclusion().answers();
        }
        Stream<Question> questions = any.conclusion().answers().stream().map(Answer::question);
        return (complete(some)
                        ? questions.map(series(some)::to)
                        : questions.map(question -> new Answer(question, Double.NaN, Double.NaN, Double.NaN, false)))
                .toList();
    }

    /** Removing a mode cannot shorten life, so a lower bound that holds with it holds without it. */
    private static List<Answer> noWorse(List<Answer> without, List<Answer> with) {
        return IntStream.range(0, without.size())
                .mapToObj(q -> {
                    Answer own = without.get(q);
                    double floor = with.get(q).lower();
                    return floor > own.lower() && !(floor > own.estimate())
                            ? new Answer(own.question(), own.estimate(), floor, own.upper(), own.extrapolated())
                            : own;
                })
                .toList();
    }

    /** False if the data contradict the models of any mode, and true only if one stands for every mode. */
    private @Nullable Boolean adequate() {
        if (seen.stream()
                .anyMatch(mode -> Boolean.FALSE.equals(mode.conclusion().adequate()))) {
            return false;
        }
        boolean judged = !seen.isEmpty()
                && seen.stream().allMatch(mode -> mode.conclusion().adequate() != null);
        return judged ? Boolean.TRUE : null;
    }

    private List<String> warnings(List<Answer> answers) {
        if (seen.isEmpty()) {
            return any.conclusion().warnings();
        }
        List<String> warnings = new ArrayList<>();
        named(
                        mode -> mode.failures() > 0 && !mode.fitted(),
                        "No model could be fitted to %s, so there is no answer for the whole unit. Try a simpler one, such as exponential.")
                .ifPresent(warnings::add);
        named(
                        mode -> Boolean.FALSE.equals(mode.conclusion().adequate()),
                        "No model fits %s, and the whole unit's bounds do not allow for that.")
                .ifPresent(warnings::add);
        named(mode -> mode.failures() == 0, "No unit has failed by %s here, so the answers allow for no such failure.")
                .ifPresent(warnings::add);
        if (complete(seen)) {
            if (seen.size() > 1 && CoarseIntervals.any(seen)) {
                CoarseIntervals.warning(seen).ifPresent(warnings::add);
            }
            warnings.addAll(Averaging.doubts(answers));
        }
        return List.copyOf(warnings);
    }

    private Optional<String> named(Predicate<ModeFit> applies, String template) {
        List<String> names = modes.stream()
                .filter(applies)
                .map(mode -> "'" + mode.mode() + "'")
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(template.formatted(
                        (names.size() == 1 ? "the mode " : "the modes ") + String.join(", ", names)));
    }
}
