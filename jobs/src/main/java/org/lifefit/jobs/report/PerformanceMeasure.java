package org.lifefit.jobs.report;

import org.lifefit.core.study.Measure;
import org.lifefit.core.study.Performance;
import org.lifefit.core.study.SummaryRow;

/** The measures by which a simulation judges an estimator. */
public enum PerformanceMeasure {
    MEAN("Mean"),
    BIAS("Bias"),
    MSE("MSE"),
    COVERAGE("Coverage"),
    LENGTH("Interval length");

    private final String title;

    PerformanceMeasure(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public Measure of(SummaryRow row) {
        Performance performance = row.performance();
        return switch (this) {
            case MEAN -> performance.mean();
            case BIAS -> performance.bias();
            case MSE -> performance.mse();
            case COVERAGE -> performance.coverage();
            case LENGTH -> performance.length();
        };
    }
}
