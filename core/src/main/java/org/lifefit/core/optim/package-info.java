/** Minimisers and the curvature that they measure. Nothing here knows of lifetimes. */
@NullMarked
package org.lifefit.core.optim;

import org.jspecify.annotations.NullMarked;
