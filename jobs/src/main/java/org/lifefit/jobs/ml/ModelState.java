package org.lifefit.jobs.ml;

import java.io.Serializable;

/** All that a model knows besides its parameters. */
record ModelState(LifetimeSummary summary, Effects effects) implements Serializable {}
