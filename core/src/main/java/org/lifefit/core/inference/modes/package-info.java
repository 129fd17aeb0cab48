/** Independent causes of failure, each fitted with the others as censoring, and the answers for the whole unit. */
@NullMarked
package org.lifefit.core.inference.modes;

import org.jspecify.annotations.NullMarked;
