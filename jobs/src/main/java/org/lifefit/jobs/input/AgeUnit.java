package org.lifefit.jobs.input;

/** The units in which the time between two dates can be counted. */
public enum AgeUnit {
    SECONDS(1),
    MINUTES(60),
    HOURS(3600),
    DAYS(86_400),
    WEEKS(604_800),
    /** A twelfth of a year. */
    MONTHS(2_629_800),
    /** 365.25 days. */
    YEARS(31_557_600);

    public final int seconds;

    AgeUnit(int seconds) {
        this.seconds = seconds;
    }
}
