package org.lifefit.core.inference.modes;

import java.io.Serializable;
import java.util.List;
import org.lifefit.core.inference.Answer;

/**
 * One mode's part in the whole unit's failures.
 *
 * @param observed its share of the failures in the data
 * @param without the whole unit's answers if it were designed out; none if that changes nothing, or leaves nothing that is known to fail
 */
public record ModeResult(String mode, double failures, double observed, EventualShare eventual, List<Answer> without)
        implements Serializable {}
