package org.lifefit.core.inference.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.Reach;

/** Answers questions about a unit that has some independent modes. Not safe for use by several threads. */
final class SeriesAnswers {
    /** The shares, of the units that ever fail, at which the data must determine a curve for its mean to be an estimate. */
    private static final double[] EXAMINED = {0.1, 0.5, 0.9};

    private final SeriesHazard hazard;
    private final SeriesAreas areas;
    private final double critical;
    private final Reach reach;

    /** There is at least one mode. The reach is the age beyond which the data say little. */
    SeriesAnswers(List<ModeEvidence> modes, SeriesHazard.AgeLattice lattice, double level, double reach) {
        this.hazard = new SeriesHazard(modes, lattice);
        this.areas = new SeriesAreas(modes);
        this.critical = StandardNormal.critical(level);
        this.reach = new Reach(reach, hazard.fitted::survival);
    }

    Answer to(Question question) {
        double at = question.at();
        double[] values = switch (question.type()) {
            case RELIABILITY -> atDeviates(z -> at <= 0 ? 1 : Math.exp(-hazard.at(at, z)));
            case LIFE -> atDeviates(z -> hazard.life(at, z));
            case MEAN_LIFE, REMAINING_LIFE -> areas.remainingLife(Math.max(0, at), critical);
        };
        if (question.type() == Question.Type.REMAINING_LIFE && at < 0) {
            Arrays.setAll(values, i -> values[i] - at);
        }
        boolean determined = switch (question.type()) {
            case RELIABILITY -> at <= 0 || hazard.determined(at);
            case LIFE -> Double.isFinite(Math.log(values[1])) ? hazard.determined(values[1]) : curveDetermined();
            case MEAN_LIFE, REMAINING_LIFE -> curveDetermined();
        };
        return new Answer(
                question,
                determined ? values[1] : Double.NaN,
                values[0],
                values[2],
                reach.exceeded(question, determined ? values[1] : values[0]));
    }

    /** More hazard gives the lower bound. */
    private double[] atDeviates(DoubleUnaryOperator value) {
        double estimate = value.applyAsDouble(0);
        return DoubleStream.of(value.applyAsDouble(critical), estimate, value.applyAsDouble(-critical))
                .toArray();
    }

    private boolean curveDetermined() {
        return Arrays.stream(EXAMINED)
                .map(share -> hazard.fitted.quantile(share * hazard.fitted.mass()))
                .allMatch(hazard::determined);
    }

    /** Each mode's share of the failures, once every unit that ever will has failed. */
    List<EventualShare> shares() {
        List<double[]> shares = areas.shares(critical);
        boolean alone = shares.size() == 1;
        boolean determined = alone || curveDetermined();
        boolean extrapolated = !alone && reach.exceeded(Question.meanLife(), 0);
        return shares.stream()
                .map(each -> new EventualShare(determined ? each[1] : Double.NaN, each[0], each[2], extrapolated))
                .toList();
    }
}
