/** The search for a model's optimum on a summary of the data, and the verdict on it. */
@NullMarked
package org.lifefit.core.fit.search;

import org.jspecify.annotations.NullMarked;
