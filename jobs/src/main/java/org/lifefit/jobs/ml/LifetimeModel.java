package org.lifefit.jobs.ml;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Distribution;

/** A usable fit from {@link LifetimeRegression}. It adds each row's median life, survival, hazard and quantiles. */
public final class LifetimeModel extends Model<LifetimeModel>
        implements FitParams, OutputParams<LifetimeModel>, DefaultParamsWritable {
    private static final long serialVersionUID = 1L;

    private final String uid;
    private final @Nullable ModelState fitted;

    /** For Spark's reader only, which needs a stage to put the saved parameters in. */
    public LifetimeModel(String uid) {
        this(uid, null);
    }

    LifetimeModel(String uid, @Nullable ModelState fitted) {
        this.uid = uid;
        this.fitted = fitted;
        // A model from the first release was saved without these.
        List.of(rightTruncationCol(), idCol()).forEach(later -> setDefault(later, ""));
        List.of(effects(), references()).forEach(later -> setDefault(later, new String[0]));
    }

    /** The estimates and their verdict. It is saved and loaded with the model. */
    public LifetimeSummary summary() {
        return fitted().summary();
    }

    /**
     * The life of one unit, given by its values of {@code covariateCols} in order, then of the other columns that {@code effects} names, and then its features vector.
     * Without covariates it takes no values. Where the summary warns of a ridge or an edge, this is one of the
     * curves that fit, and {@link #transform} gives null for whatever differs between them.
     */
    public Distribution distribution(Object... values) {
        Vector design = fitted().design().call(RowFactory.create(values));
        if (design == null) {
            throw new BadInputException("A covariate has no value in " + Arrays.toString(values) + ".");
        }
        return fitted().scorer().life(design);
    }

    public LifetimeModel setFeaturesCol(String value) {
        return with(featuresCol(), value);
    }

    @Override
    public <V> LifetimeModel with(Param<V> param, V value) {
        set(param, value);
        return this;
    }

    @Override
    public Dataset<Row> transform(Dataset<?> data) {
        transformSchema(data.schema());

        return new OutputColumns(this, this)
                .appendTo(data.toDF(), fitted().scorer(), fitted().design().column(data.schema(), getFeaturesCol()));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        fitted().design().inputs(schema, getFeaturesCol());
        return new OutputColumns(this, this).appendTo(schema);
    }

    private ModelState fitted() {
        if (fitted == null) {
            throw new IllegalStateException(
                    "This model has no fit. Get one from LifetimeRegression.fit or LifetimeModel.load.");
        }
        return fitted;
    }

    @Override
    public String uid() {
        return uid;
    }

    @Override
    public LifetimeModel copy(ParamMap extra) {
        return copyValues(new LifetimeModel(uid, fitted), extra).setParent(parent());
    }

    @Override
    public MLWriter write() {
        return new StageWriter(DefaultParamsWritable.super.write(), ModelStateJson.write(fitted()));
    }

    public static MLReader<LifetimeModel> read() {
        return new StageReader<>(
                LifetimeModel.class,
                (blank, document) -> blank.copyValues(
                        new LifetimeModel(blank.uid, ModelStateJson.read(document)), ParamMap.empty()));
    }

    public static LifetimeModel load(String path) {
        return read().load(path);
    }
}
