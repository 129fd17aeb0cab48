package org.lifefit.core.inference.bounds;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.optim.Evaluation;

/**
 * Likelihood-ratio bounds that hold on all rows. Each is found on the summary. Where that is only a sample, a pass then
 * checks the likelihood at every bound, and any that is off is found again on the surface corrected there.
 */
public final class ProfileBounds {
    private static final int MOST_PASSES = 8;

    /** Log-likelihood. An error this small moves a 95% bound by a thousandth of its distance from the estimate. */
    private static final double AGREEMENT = 4e-3;

    /** One model's part in a bound. */
    public record Member(double weight, LikelihoodSurface surface, Quantity quantity, List<double[]> rivals) {
        Profile profile() {
            return new Profile(surface, quantity, rivals);
        }
    }

    /** One bound, as it stands. */
    private static final class Attempt {
        final List<Member> members;
        final double z;
        double value;

        /** By member, the θ at the bound that all rows have yet to confirm. */
        final Map<Integer, double[]> unchecked = new TreeMap<>();

        Attempt(List<Member> members, double z) {
            this.members = new ArrayList<>(members);
            this.z = z;
        }

        void solve(List<Profile> profiles) {
            value = new TailArea(
                            profiles,
                            members.stream().mapToDouble(Member::weight).toArray())
                    .bound(z);
            for (int m = 0; m < members.size() && Double.isFinite(value); m++) {
                LikelihoodSurface surface = members.get(m).surface;
                // A model that all but rules the value out, or has little weight, cannot move the bound.
                boolean matters = members.get(m).weight
                                * StandardNormal.cdf(-Math.abs(profiles.get(m).root(value)))
                        > 0.02 * StandardNormal.cdf(-Math.abs(z));
                Optional<ProfilePoint> point =
                        !surface.fine() && matters && z != 0 ? profiles.get(m).refine(value) : Optional.empty();
                if (point.isPresent()) {
                    unchecked.put(m, surface.coordinates().theta(point.get().position()));
                }
            }
        }

        Stream<LossPass.Site> sites() {
            return unchecked.entrySet().stream()
                    .map(each -> new LossPass.Site(
                            members.get(each.getKey()).surface.estimate().parameterisation(), each.getValue()));
        }

        /** Takes the likelihood of all rows at its sites from the head of the iterator. */
        void check(Iterator<Evaluation> evaluations) {
            boolean agreed = true;
            for (int m : unchecked.keySet()) {
                Evaluation exact = evaluations.next();
                Member member = members.get(m);
                agreed &= Math.abs(Evaluation.of(member.surface, exact.point()).value() - exact.value())
                        < AGREEMENT + 10 * exact.noise();
                if (exact.finite()) {
                    members.set(
                            m,
                            new Member(
                                    member.weight, member.surface.correctedAt(exact), member.quantity, member.rivals));
                }
            }
            unchecked.clear();
            if (!agreed) {
                solve(members.stream().map(Member::profile).toList());
            }
        }
    }

    private ProfileBounds() {}

    /**
     * For each set of members, the values at which its tail area is Φ(z), on the scale without ends. A value is infinite
     * where the profile never falls so far, and NaN where it could not be followed or all rows would not confirm it.
     */
    public static List<double[]> of(
            List<List<Member>> sets, double[] deviates, Function<List<LossPass.Site>, List<Evaluation>> allRows) {
        List<Attempt> attempts = new ArrayList<>();
        for (List<Member> members : sets) {
            List<Profile> profiles = members.stream().map(Member::profile).toList();
            for (double z : deviates) {
                attempts.add(new Attempt(members, z));
                attempts.get(attempts.size() - 1).solve(profiles);
            }
        }
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            List<LossPass.Site> sites =
                    attempts.stream().flatMap(Attempt::sites).toList();
            if (sites.isEmpty()) {
                break;
            }
            Iterator<Evaluation> evaluations = allRows.apply(sites).iterator();
            attempts.forEach(attempt -> attempt.check(evaluations));
        }
        return IntStream.range(0, sets.size())
                .mapToObj(i -> attempts.subList(i * deviates.length, (i + 1) * deviates.length).stream()
                        .mapToDouble(attempt -> attempt.unchecked.isEmpty() ? attempt.value : Double.NaN)
                        .toArray())
                .toList();
    }
}
