package org.lifefit.jobs.ml;

import java.util.List;
import java.util.UUID;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.lifefit.core.fit.Method;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.jobs.output.Json;

/** Fits any lifetime model to a data frame. Each covariate multiplies life by exp(effect · value), and formulas give other effects. */
public final class LifetimeRegression extends Estimator<LifetimeModel>
        implements FitParams, OutputParams<LifetimeRegression>, DefaultParamsWritable {
    private static final long serialVersionUID = 1L;

    private final String uid;

    public LifetimeRegression() {
        this("lifetime_" + UUID.randomUUID().toString().substring(24));
    }

    public LifetimeRegression(String uid) {
        this.uid = uid;
        setDefault(model(), "weibull");
        setDefault(method(), Method.MLE.key());
        setDefault(level(), FitSettings.defaults().level());
        setDefault(timeCol(), "time");
        setDefault(eventCol(), "event");
        List.of(lowerCol(), upperCol(), entryCol(), rightTruncationCol(), idCol(), countCol(), featuresCol(), ageCol())
                .forEach(unused -> setDefault(unused, ""));
        setDefault(covariateCols(), new String[0]);
        setDefault(categoricalCols(), new String[0]);
        setDefault(effects(), new String[0]);
        setDefault(references(), new String[0]);
        setDefault(predictionCol(), "prediction");
        setDefault(survivalCol(), "survival");
        setDefault(hazardCol(), "hazard");
        setDefault(quantilesCol(), "quantiles");
        setDefault(quantileProbabilities(), new double[] {0.1, 0.5, 0.9});
    }

    public LifetimeRegression setModel(String value) {
        return with(model(), value);
    }

    public LifetimeRegression setMethod(String value) {
        return with(method(), value);
    }

    public LifetimeRegression setLevel(double value) {
        return with(level(), value);
    }

    public LifetimeRegression setTimeCol(String value) {
        return with(timeCol(), value);
    }

    public LifetimeRegression setEventCol(String value) {
        return with(eventCol(), value);
    }

    public LifetimeRegression setLowerCol(String value) {
        return with(lowerCol(), value);
    }

    public LifetimeRegression setUpperCol(String value) {
        return with(upperCol(), value);
    }

    public LifetimeRegression setEntryCol(String value) {
        return with(entryCol(), value);
    }

    public LifetimeRegression setRightTruncationCol(String value) {
        return with(rightTruncationCol(), value);
    }

    public LifetimeRegression setIdCol(String value) {
        return with(idCol(), value);
    }

    public LifetimeRegression setCountCol(String value) {
        return with(countCol(), value);
    }

    public LifetimeRegression setCovariateCols(String... value) {
        return with(covariateCols(), value);
    }

    public LifetimeRegression setCategoricalCols(String... value) {
        return with(categoricalCols(), value);
    }

    public LifetimeRegression setEffects(String... value) {
        return with(effects(), value);
    }

    public LifetimeRegression setReferences(String... value) {
        return with(references(), value);
    }

    public LifetimeRegression setFeaturesCol(String value) {
        return with(featuresCol(), value);
    }

    @Override
    public <V> LifetimeRegression with(Param<V> param, V value) {
        set(param, value);
        return this;
    }

    /**
     * Fits the model. Its warnings are logged, and kept in {@link LifetimeModel#summary}.
     *
     * @throws BadInputException if a row or a parameter is wrong, or the data give the model no usable fit
     */
    @Override
    public LifetimeModel fit(Dataset<?> data) {
        transformSchema(data.schema());
        ModelState fitted = Training.run(this, data.toDF());
        return copyValues(new LifetimeModel(uid, fitted), ParamMap.empty()).setParent(this);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Training.check(this, schema);
        return new OutputColumns(this, this).appendTo(schema);
    }

    @Override
    public String uid() {
        return uid;
    }

    @Override
    public LifetimeRegression copy(ParamMap extra) {
        return copyValues(new LifetimeRegression(uid), extra);
    }

    @Override
    public MLWriter write() {
        return new StageWriter(DefaultParamsWritable.super.write(), Json.document());
    }

    public static MLReader<LifetimeRegression> read() {
        return new StageReader<>(LifetimeRegression.class, (stage, document) -> stage);
    }

    public static LifetimeRegression load(String path) {
        return read().load(path);
    }
}
