/** What a fit gives and takes: its estimate, method, status and workers. */
@NullMarked
package org.lifefit.core.fit;

import org.jspecify.annotations.NullMarked;
