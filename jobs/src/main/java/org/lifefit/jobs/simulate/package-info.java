/** Runs a simulation study as Spark tasks, into a folder from which it can be resumed. Internal. */
@NullMarked
package org.lifefit.jobs.simulate;

import org.jspecify.annotations.NullMarked;
