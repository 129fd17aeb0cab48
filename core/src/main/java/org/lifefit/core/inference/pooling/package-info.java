/** Groups that share their parameters but for a normal shift in log life: the marginal likelihood, and shrunken fits. */
@NullMarked
package org.lifefit.core.inference.pooling;

import org.jspecify.annotations.NullMarked;
