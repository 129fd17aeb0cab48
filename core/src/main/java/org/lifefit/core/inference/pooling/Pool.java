package org.lifefit.core.inference.pooling;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Averaging;
import org.lifefit.core.inference.Candidate;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.WaldFits;
import org.lifefit.core.model.Model;

/** Models fitted to all groups at once. It is small, and gives any group its shrunken fits where that group is held. */
public final class Pool implements Serializable {
    private static final long serialVersionUID = 1L;

    private final FitSettings settings;
    private final Map<Model, SharedFit> shared;
    private final List<PooledModel> models;
    /** Each model's share of the answers, heaviest first. */
    private final Map<Model, Double> weights = new LinkedHashMap<>();

    private final List<String> notes;

    /** One group's fits in the order of the models, its answer, and the errors of those fits that are usable. */
    public record MemberFits(List<Fit> fits, Conclusion conclusion, Map<Model, Borrowing> borrowings) {}

    Pool(
            FitSettings settings,
            List<Fit> typical,
            Map<Model, SharedFit> shared,
            List<Candidate> candidates,
            List<String> notes) {
        this.settings = settings;
        this.shared = shared;
        candidates.forEach(each -> weights.put(each.estimate().model(), each.weight()));
        this.notes = notes;
        this.models = typical.stream().map(this::pooled).toList();
    }

    private PooledModel pooled(Fit typical) {
        Model model = typical.estimate().model();
        SharedFit fit = shared.get(model);
        double none = Double.NaN;
        return new PooledModel(
                typical,
                fit == null
                        ? new ParameterEstimate(PooledModel.SPREAD, none, none, none, none, none, none)
                        : fit.spread(settings.level()),
                weights.getOrDefault(model, 0.0));
    }

    /** In the order in which they were given. */
    public List<PooledModel> models() {
        return models;
    }

    /** By rank, those without one last. */
    public List<PooledModel> ranked() {
        return models.stream()
                .sorted(Comparator.comparingInt(
                        each -> each.typical().rank() > 0 ? each.typical().rank() : Integer.MAX_VALUE))
                .toList();
    }

    /** What the user should know about the run as a whole. */
    public List<String> notes() {
        return notes;
    }

    /** For one of the groups that were pooled. */
    public MemberFits shrink(PoolMember member) {
        Map<Model, Estimate> estimates = new HashMap<>();
        Map<Model, Borrowing> borrowings = new HashMap<>();
        shared.forEach((model, fit) -> {
            SharedFit.Shrunken shrunken = fit.shrink(member);
            estimates.put(model, shrunken.estimate());
            borrowings.put(model, shrunken.borrowing());
        });

        List<Fit> fits = models.stream()
                .map(PooledModel::typical)
                .map(typical -> WaldFits.standingAs(
                        typical, estimates.getOrDefault(typical.estimate().model(), typical.estimate()), settings))
                .toList();
        List<Candidate> weighted = weights.entrySet().stream()
                .map(each -> new Candidate(Objects.requireNonNull(estimates.get(each.getKey())), each.getValue()))
                .toList();
        return new MemberFits(fits, new Averaging(weighted, settings, fits.get(0)).byCovariances(), borrowings);
    }
}
