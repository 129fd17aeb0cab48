/** The ways in which other programs lay out their columns. Internal. */
@NullMarked
package org.lifefit.jobs.input.layout;

import org.jspecify.annotations.NullMarked;
