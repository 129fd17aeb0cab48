package org.lifefit.core.model;

import java.util.List;
import java.util.Map;

/**
 * What sets a part apart from the catalogue's entry of the same name. It is written into the model's notation, and so
 * reaches executors and saved fits with no registry.
 */
interface Variant {
    /** Whether the notation gives this name to the variant, and not to a parameter. */
    boolean takes(String argument);

    /** The parts that some such arguments stand for: several, if a list of values spans a grid. */
    List<Part> given(Map<String, List<Double>> arguments);

    /** Its own, as they are written. */
    List<String> arguments();

    /** Refuses values that are each in range, but together give no distribution. They are NaN where free. */
    void check(double[] values);
}
