package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.List;

/**
 * What a table's cells mean, beyond the roles of their columns.
 *
 * @param layouts the names of those that it has
 * @param inspected whether a row's state is that at its upper end, and the lower only its last inspection
 * @param running whether a time with no event and no mark is of a unit that is still running
 * @param planned whether a unit may have yet to enter service
 */
record Conventions(List<String> layouts, boolean inspected, boolean running, boolean planned) implements Serializable {}
