package org.lifefit.core.model.typed;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a part of a formula tends to at one end of life.
 *
 * @param value for a finite limit, a formula in the parameters; otherwise null
 * @param sign that of an infinite limit; 0 for a finite one, or one that is not known
 */
record EndLimit(@Nullable Subformula value, int sign) {
    static final EndLimit UNKNOWN = new EndLimit(null, 0);

    static EndLimit infinite(double sign) {
        return new EndLimit(null, (int) Math.signum(sign));
    }

    boolean finite() {
        return value != null;
    }

    boolean zero() {
        return value != null && value.is(0);
    }

    Subformula get() {
        return Objects.requireNonNull(value);
    }
}
