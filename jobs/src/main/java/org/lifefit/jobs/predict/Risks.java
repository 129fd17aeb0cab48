package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.forecast.Risk;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;

/** Finds the fit and the risk for a unit's group. Each task has its own. */
final class Risks {
    private static final int KEPT = 10_000;

    /** The saved fits, by the values of their groups. */
    record Basis(Map<List<String>, SavedFit> fits, List<Effect> effects, int groupColumns, double horizon)
            implements Serializable {
        /** The values that choose the fit, without those that only divide the results. */
        List<String> fitKey(List<String> group) {
            return new ArrayList<>(group.subList(0, groupColumns));
        }
    }

    private final Basis basis;
    private final Map<String, Model> models = new HashMap<>();
    private final IdentityHashMap<SavedFit, Risk> risks = new IdentityHashMap<>();

    Risks(Basis basis) {
        this.basis = basis;
    }

    double horizon() {
        return basis.horizon();
    }

    @Nullable
    SavedFit fit(List<String> group) {
        return basis.fits().get(group.subList(0, basis.groupColumns()));
    }

    Risk risk(SavedFit fit) {
        if (risks.size() > KEPT) {
            risks.clear();
        }
        return risks.computeIfAbsent(
                fit,
                first -> new Risk(
                        fit.parameterisation(models.computeIfAbsent(fit.model(), Model::parse), basis.effects()),
                        fit.theta(),
                        fit.covariance(),
                        basis.horizon()));
    }
}
