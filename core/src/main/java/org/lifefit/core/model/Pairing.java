package org.lifefit.core.model;

/** How a part joins two models of the lifetimes themselves. */
public enum Pairing {
    /** It does not. */
    NONE,
    /** Each unit follows one of them. The part's one parameter is the share that follows the first. */
    MIXTURE,
    /** Each unit fails by whichever comes first. */
    COMPETING
}
