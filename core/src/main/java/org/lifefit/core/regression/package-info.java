/** How θ and a row's covariates give a distribution: the parameterisation and its links. */
@NullMarked
package org.lifefit.core.regression;

import org.jspecify.annotations.NullMarked;
