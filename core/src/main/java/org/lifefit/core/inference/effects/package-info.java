/** What the effects of a regression say: their tests, their plain readings, and acceleration factors. */
@NullMarked
package org.lifefit.core.inference.effects;

import org.jspecify.annotations.NullMarked;
