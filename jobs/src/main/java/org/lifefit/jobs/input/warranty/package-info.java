/** Shipments and returns by period, turned into ages. Internal. */
@NullMarked
package org.lifefit.jobs.input.warranty;

import org.jspecify.annotations.NullMarked;
