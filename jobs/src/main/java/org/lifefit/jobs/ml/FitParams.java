package org.lifefit.jobs.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** What is fitted, and to which columns. A column whose name is empty is not used. */
public interface FitParams extends Params {
    default Param<String> model() {
        return new Param<>(this, "model", "the model in lifefit's notation, such as exow(weibull)");
    }

    default Param<String> method() {
        return new Param<>(this, "method", "the estimator: mle, ls, wls, cvm, ad, rad, mps, rrx or rry");
    }

    default DoubleParam level() {
        return new DoubleParam(
                this,
                "level",
                "the confidence level of the summary's bounds",
                ParamValidators.inRange(0, 1, false, false));
    }

    default Param<String> timeCol() {
        return new Param<>(this, "timeCol", "the age at which a unit failed, or was last seen running");
    }

    default Param<String> eventCol() {
        return new Param<>(
                this, "eventCol", "1 or true for a failure, 0 or false for a running unit; empty if all failed");
    }

    default Param<String> lowerCol() {
        return new Param<>(
                this, "lowerCol", "with upperCol, in place of timeCol: the last age at which a unit was seen running");
    }

    default Param<String> upperCol() {
        return new Param<>(this, "upperCol", "the first age at which a unit was seen failed; null while it runs");
    }

    default Param<String> entryCol() {
        return new Param<>(this, "entryCol", "the age at which a unit came under observation");
    }

    default Param<String> rightTruncationCol() {
        return new Param<>(
                this, "rightTruncationCol", "the age by which a unit had to fail to be in the data; null if none");
    }

    default Param<String> idCol() {
        return new Param<>(
                this, "idCol", "names the unit, where it has a row for each stretch from entryCol to timeCol");
    }

    default Param<String> countCol() {
        return new Param<>(this, "countCol", "how many units a row stands for");
    }

    default StringArrayParam covariateCols() {
        return new StringArrayParam(this, "covariateCols", "columns that scale life; strings are categorical");
    }

    default StringArrayParam categoricalCols() {
        return new StringArrayParam(this, "categoricalCols", "the covariates whose numbers are levels");
    }

    default StringArrayParam effects() {
        return new StringArrayParam(this, "effects", "formulas such as life ~ log(load), or weibull.shape ~ site");
    }

    default StringArrayParam references() {
        return new StringArrayParam(
                this, "references", "COLUMN=LEVEL, for each column whose reference is not its first level");
    }

    default Param<String> featuresCol() {
        return new Param<>(this, "featuresCol", "a vector of further numeric covariates");
    }

    default String getModel() {
        return getOrDefault(model());
    }

    default String getMethod() {
        return getOrDefault(method());
    }

    default double getLevel() {
        return (Double) getOrDefault(level());
    }

    default String getTimeCol() {
        return getOrDefault(timeCol());
    }

    default String getEventCol() {
        return getOrDefault(eventCol());
    }

    default String getLowerCol() {
        return getOrDefault(lowerCol());
    }

    default String getUpperCol() {
        return getOrDefault(upperCol());
    }

    default String getEntryCol() {
        return getOrDefault(entryCol());
    }

    default String getRightTruncationCol() {
        return getOrDefault(rightTruncationCol());
    }

    default String getIdCol() {
        return getOrDefault(idCol());
    }

    default String getCountCol() {
        return getOrDefault(countCol());
    }

    default String[] getCovariateCols() {
        return getOrDefault(covariateCols());
    }

    default String[] getCategoricalCols() {
        return getOrDefault(categoricalCols());
    }

    default String[] getEffects() {
        return getOrDefault(effects());
    }

    default String[] getReferences() {
        return getOrDefault(references());
    }

    default String getFeaturesCol() {
        return getOrDefault(featuresCol());
    }
}
