/** The entry point for programs that have a Spark session. */
@NullMarked
package org.lifefit.jobs.api;

import org.jspecify.annotations.NullMarked;
