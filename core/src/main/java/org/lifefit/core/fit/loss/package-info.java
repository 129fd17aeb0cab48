/** What each estimator minimises, and its sum and gradient over rows. */
@NullMarked
package org.lifefit.core.fit.loss;

import org.jspecify.annotations.NullMarked;
