/** From rows to estimates: summarise, search, refine on all rows, and explain. */
@NullMarked
package org.lifefit.core.fit.pipeline;

import org.jspecify.annotations.NullMarked;
