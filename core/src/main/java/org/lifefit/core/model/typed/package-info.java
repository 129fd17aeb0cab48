/** Baselines and generators from formulas that a user types. Internal. */
@NullMarked
package org.lifefit.core.model.typed;

import org.jspecify.annotations.NullMarked;
