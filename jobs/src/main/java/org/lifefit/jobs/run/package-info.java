/** One run of fit, predict or simulate, with its options: what the commands and the Java entry point share. */
@NullMarked
package org.lifefit.jobs.run;

import org.jspecify.annotations.NullMarked;
