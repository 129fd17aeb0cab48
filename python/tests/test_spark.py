import lifelines
import numpy as np
import pandas as pd
import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import VectorAssembler
from pyspark.sql import DataFrame

import lifefit


def test_a_spark_frame_gives_what_pandas_does_and_is_never_collected(fleet, spark, monkeypatch):
    frame = spark.createDataFrame(fleet)
    settings = dict(spark.conf.getAll)
    options = {"models": ["weibull", "lognormal"], "by": "site", "b_life": [10]}
    local = lifefit.fit(fleet, **options)
    for method in ("collect", "toPandas", "toLocalIterator", "toArrow"):
        monkeypatch.setattr(type(frame), method, None)

    spread = lifefit.fit(frame, **options)
    forecast = lifefit.predict(spread, frame, horizon=100)

    assert spread.json["engine"]["spark"] and not local.json["engine"]["spark"]
    by_site = [result.answers.sort_values("group_site", ignore_index=True) for result in (spread, local)]
    pd.testing.assert_frame_equal(*by_site, rtol=1e-4)
    assert spread.model(group="hill").sf(100) == pytest.approx(local.model(group="hill").sf(100))
    assert isinstance(forecast.units, DataFrame)
    assert forecast.units.count() == (~fleet.event).sum()
    assert lifefit.predict(spread, fleet, horizon=100).expected == pytest.approx(forecast.expected, rel=1e-3)
    assert lifefit.predict(local, frame, horizon=100).upper == forecast.upper
    assert dict(spark.conf.getAll) == settings
    assert spark.sparkContext._jsc.getPersistentRDDs().isEmpty()


def test_a_bad_row_on_spark_is_a_value_error(spark):
    with pytest.raises(ValueError, match=r"the data frame.*-3"):
        lifefit.fit(spark.createDataFrame([(1.0,), (-3.0,)], ["time"]), models="weibull")


def test_generate_gives_the_same_rows_to_both(spark):
    options = {"rows": 50, "seed": 3, "censoring": "share=0.3"}
    local = lifefit.generate("weibull(shape=2, scale=10)", **options)
    spread = lifefit.generate("weibull(shape=2, scale=10)", **options, spark=spark).toPandas()
    assert sorted(spread.time) == sorted(local.time)


def test_a_study_covers_as_theory_says(spark):
    study = {"replicates": 400, "sizes": [20], "scenarios": [{"truth": "exponential(rate=2)"}]}
    result = lifefit.simulate(study, spark=spark)
    row = result.summary.iloc[0]
    assert row["mean"] == pytest.approx(2 * 20 / 19, abs=4 * row.meanMcse)
    assert result.replicates.estimate.mean() == pytest.approx(row["mean"])


def test_a_pipeline_is_lifelines_fit_and_is_saved_and_loaded(fleet, spark, tmp_path):
    frame = spark.createDataFrame(fleet)
    regression = lifefit.LifetimeRegression(model="weibull", covariateCols=["site"]).setFeaturesCol("features")
    Pipeline(stages=[VectorAssembler(inputCols=["load"], outputCol="features"), regression]).save(str(tmp_path / "a"))
    pipeline = Pipeline.load(str(tmp_path / "a"))
    assert pipeline.getStages()[1].getCovariateCols() == ["site"]
    pipeline.fit(frame).save(str(tmp_path / "b"))

    model = PipelineModel.load(str(tmp_path / "b"))

    theirs = lifelines.WeibullAFTFitter().fit(fleet, "time", "event", formula="site + load")
    assert model.stages[1].log_likelihood == pytest.approx(theirs.log_likelihood_, abs=1e-4)
    np.testing.assert_allclose(model.transform(frame).toPandas().prediction, theirs.predict_median(fleet), rtol=1e-3)
    model.stages[1].save(str(tmp_path / "c"))
    assert lifefit.LifetimeModel.load(str(tmp_path / "c")).parameters.equals(model.stages[1].parameters)


def test_the_stage_has_the_java_stages_parameters_and_refuses_as_python_does(fleet, spark):
    regression = lifefit.LifetimeRegression(timeCol="hours")
    assert {param.name for param in regression.params} == {param.name() for param in regression._java_obj.params()}
    with pytest.raises(ValueError, match="hours"):
        regression.fit(spark.createDataFrame(fleet))
    with pytest.raises(ValueError, match="no parameter labelCol"):
        lifefit.LifetimeRegression(labelCol="time")
