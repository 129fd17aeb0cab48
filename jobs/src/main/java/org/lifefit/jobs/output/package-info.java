/** Writes results: folders, tables as Parquet, CSV or text, JSON and progress. Internal. */
@NullMarked
package org.lifefit.jobs.output;

import org.jspecify.annotations.NullMarked;
