/** What the Python package calls. */
@NullMarked
package org.lifefit.jobs.python;

import org.jspecify.annotations.NullMarked;
