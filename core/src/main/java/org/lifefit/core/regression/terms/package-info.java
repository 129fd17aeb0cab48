/** The formulas that say which columns have effects, and on what. */
@NullMarked
package org.lifefit.core.regression.terms;

import org.jspecify.annotations.NullMarked;
