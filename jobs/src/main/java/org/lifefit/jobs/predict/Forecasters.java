package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.forecast.Cover;
import org.lifefit.core.forecast.Forecaster;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;

/** Finds the fits for a unit's group, and makes them ready to forecast. Each task has its own. */
final class Forecasters {
    private static final int KEPT = 10_000;

    /** The chosen fits, by the values of their groups. */
    record Basis(Map<List<String>, Choice> choices, List<Effect> effects, int groupColumns, double horizon, Cover cover)
            implements Serializable {
        /** The values that choose the fit, without those that only divide the results. */
        List<String> fitKey(List<String> group) {
            return new ArrayList<>(group.subList(0, groupColumns));
        }
    }

    private final Basis basis;
    private final Map<String, Model> models = new HashMap<>();
    private final IdentityHashMap<Choice, Forecaster> ready = new IdentityHashMap<>();

    Forecasters(Basis basis) {
        this.basis = basis;
    }

    /** How long a unit of this age is at risk within the horizon. */
    double exposure(double age) {
        return basis.cover().exposure(age, basis.horizon());
    }

    boolean awaited(double age) {
        return basis.cover().awaited(age);
    }

    @Nullable
    Choice choice(List<String> group) {
        return basis.choices().get(group.subList(0, basis.groupColumns()));
    }

    Forecaster of(Choice choice) {
        if (ready.size() > KEPT) {
            ready.clear();
            models.clear();
        }

        return ready.computeIfAbsent(choice, first -> {
            List<Estimate> estimates = choice.fits().stream()
                    .map(fit -> fit.estimate(models.computeIfAbsent(fit.placed(), Model::parse), basis.effects()))
                    .toList();
            Forecaster forecaster = choice.modes().length == 0
                    ? new Forecaster(estimates, choice.weights(), basis.horizon())
                    : new Forecaster(estimates, choice.weights(), choice.modes(), basis.horizon());
            return forecaster.within(basis.cover());
        });
    }
}
