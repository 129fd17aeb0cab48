package org.lifefit.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;

/** Every part that the notation knows: those built in, and those that a {@link PartProvider} on the class path adds. */
public final class Catalogue {
    private static final List<PartProvider> BUILT_IN = List.of(
            new HazardBaselines(),
            new LocationBaselines(),
            new SplineBaselines(),
            new PaperGenerators(),
            new ClassicGenerators(),
            new Combinations());

    private static final List<String> USUAL_BASELINES = List.of(
            "exponential", "weibull", "lognormal", "log-logistic", "frechet", "gompertz", "lomax", "half-logistic");

    private static final Map<String, Part> PARTS = new LinkedHashMap<>();
    private static final Set<Class<?>> PROVIDERS = new HashSet<>();

    private Catalogue() {}

    /** Baselines, then generators, then the parts that take two models. */
    public static synchronized List<Part> parts() {
        load();
        return PARTS.values().stream()
                .sorted(Comparator.comparingInt(Part::operands))
                .toList();
    }

    /** The papers' names for their models, and what each stands for. */
    public static Map<String, String> shortNames() {
        Map<String, String> names = new LinkedHashMap<>();
        names.put("nwed", "ntx-weibull(exponential(rate=1))");
        names.put("nfed", "ntx-frechet(exponential(rate=1))");
        names.put("nled", "ntx-lomax(exponential(rate=1))");
        names.put("nw-hl", "new-weighted(half-logistic(scale=1))");
        names.put("ermw", "erm(weibull)");
        names.put("exow-n", "exow(normal)");
        names.put("exow-w", "exow(weibull)");
        names.put("wged", "weibull-g(exponential)");
        return Collections.unmodifiableMap(names);
    }

    /**
     * What is fitted when no model is named: the classic models, one with a free scale from each paper, and what field
     * data often hold: a weak subpopulation, competing modes and a limited population.
     */
    public static List<Model> defaults() {
        return Stream.of(
                        "exponential",
                        "weibull",
                        "lognormal",
                        "log-logistic",
                        "gamma",
                        "exponentiated(weibull)",
                        "ntx-lomax(exponential)",
                        "new-weighted(half-logistic)",
                        "erm(weibull)",
                        "exow(weibull)",
                        "weibull-g(exponential)",
                        "mixture(weibull, weibull)",
                        "competing(weibull, weibull)",
                        "limited(weibull)")
                .map(Model::parse)
                .toList();
    }

    /** The usual baselines, alone and under every generator, and the gamma. */
    public static List<Model> all() {
        List<String> names = new ArrayList<>(USUAL_BASELINES);
        names.addAll(List.of("gamma", "generalized-gamma"));
        for (Part part : parts()) {
            if (part.operands() == 1) {
                USUAL_BASELINES.forEach(baseline -> names.add(part.name() + "(" + baseline + ")"));
            }
        }
        return names.stream().map(Model::parse).toList();
    }

    /** Whether a part or a short name is so called. */
    public static synchronized boolean has(String name) {
        load();
        return PARTS.containsKey(name) || shortNames().containsKey(name) || name.equals("all");
    }

    /** Looks again for providers when a name is new, since an executor is given a user's jar after it starts. */
    static Part find(String name) {
        return find(name, Set.of());
    }

    /** The same, where these names are known too. */
    static synchronized Part find(String name, Set<String> typed) {
        if (!PARTS.containsKey(name)) {
            load();
        }
        Part part = PARTS.get(name);
        if (part == null) {
            List<String> known = new ArrayList<>(PARTS.keySet());
            known.addAll(shortNames().keySet());
            known.addAll(typed);
            throw new BadInputException("Unknown model '" + name + "'." + Names.suggestion(name, known)
                    + " 'lifefit models' lists them all.");
        }
        return part;
    }

    private static void load() {
        BUILT_IN.forEach(Catalogue::register);
        ServiceLoader.load(PartProvider.class).forEach(Catalogue::register);
    }

    private static void register(PartProvider provider) {
        if (PROVIDERS.contains(provider.getClass())) {
            return;
        }
        Map<String, Part> added = new LinkedHashMap<>();
        for (Part part : provider.parts()) {
            String name = part.name();
            if (PARTS.containsKey(name)
                    || shortNames().containsKey(name)
                    || added.put(name, part) != null
                    || !Notation.isName(name)) {
                throw new BadInputException(provider.getClass().getName() + " adds a model named '" + name
                        + "'. A name must be new, and of lower-case letters, digits and hyphens.");
            }
        }
        PARTS.putAll(added);
        PROVIDERS.add(provider.getClass());
    }
}
