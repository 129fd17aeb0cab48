package org.lifefit.core.fit.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.lifefit.core.regression.Parameterisation;

/**
 * The global searches that have been made of one problem. Many models have the same inner models and limits, and a
 * search always gives the same result, so each is made once. Thread-safe.
 */
public final class KnownOptima implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<List<?>, Search.Result> results = new ConcurrentHashMap<>();

    /** A search may ask for others, so none is locked, and two threads may both make one. */
    Search.Result of(Parameterisation parameters, Supplier<Search.Result> search) {
        List<?> key = List.of(parameters.formulaKey(), Arrays.toString(parameters.origin()));
        Search.Result result = results.get(key);
        if (result == null) {
            result = search.get();
            results.put(key, result);
        }
        return result;
    }
}
