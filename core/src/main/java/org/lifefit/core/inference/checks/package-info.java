/** Checks of an answer against the data: lack of fit, odd rows and coarse rounding. All work on the summary alone. */
@NullMarked
package org.lifefit.core.inference.checks;

import org.jspecify.annotations.NullMarked;
