package org.lifefit.jobs.input.file;

import java.io.Serializable;

/** The rows of one file, once its format is known. */
interface LineSource extends Serializable {
    /** Opens the rows that start in a split of bytes; from 0, that includes whatever is above the data. */
    Lines open(long from, long to);
}
