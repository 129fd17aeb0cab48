"""lifefit's stages for ``pyspark.ml``. The session needs ``lifefit.jar()`` in its ``spark.jars``."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Self

import pandas as pd
from py4j.protocol import Py4JJavaError
from pyspark.errors import IllegalArgumentException
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaParams
from pyspark.sql import DataFrame, SparkSession

from lifefit._bridge import java_class
from lifefit._messages import LifefitWarning


def _param(name: str, doc: str, converter: Callable[[Any], Any] = TypeConverters.toString) -> "Param[Any]":
    return Param(Params._dummy(), name, doc, typeConverter=converter)


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except IllegalArgumentException as error:
        raise ValueError(str(error)) from None
    except Py4JJavaError as error:
        if error.java_exception.getClass().getName() != "org.lifefit.core.BadInputException":
            raise
        raise ValueError(error.java_exception.getMessage()) from None


class _LifetimeParams(JavaParams):
    """The parameters of both stages, each with a getter and a setter. Their defaults come from the jar."""

    model = _param("model", "the model in lifefit's notation")
    method = _param("method", "the estimator")
    level = _param("level", "the confidence level of the summary's bounds", TypeConverters.toFloat)
    timeCol = _param("timeCol", "the age at failure, or when last seen running")
    eventCol = _param("eventCol", "1 or true for a failure; empty if all failed")
    lowerCol = _param("lowerCol", "the last age seen running")
    upperCol = _param("upperCol", "the first age seen failed")
    entryCol = _param("entryCol", "the age at which observation began")
    rightTruncationCol = _param("rightTruncationCol", "the age by which a unit had to fail to be in the data")
    idCol = _param("idCol", "names the unit, where it has several rows")
    countCol = _param("countCol", "the units that a row stands for")
    covariateCols = _param("covariateCols", "columns that scale life", TypeConverters.toListString)
    categoricalCols = _param("categoricalCols", "covariates whose numbers are levels", TypeConverters.toListString)
    effects = _param("effects", "formulas such as life ~ log(load)", TypeConverters.toListString)
    references = _param("references", "COLUMN=LEVEL, for another reference level", TypeConverters.toListString)
    featuresCol = _param("featuresCol", "a vector of further covariates")
    ageCol = _param("ageCol", "the age at which survival and hazard are given")
    predictionCol = _param("predictionCol", "output: the median life")
    survivalCol = _param("survivalCol", "output: the chance that a new unit outlives the age")
    hazardCol = _param("hazardCol", "output: the hazard at the age")
    quantilesCol = _param("quantilesCol", "output: the lives at quantileProbabilities")
    quantileProbabilities = _param("quantileProbabilities", "between 0 and 1", TypeConverters.toListFloat)

    def setParams(self, **params: Any) -> Self:
        for name in params:
            if not isinstance(getattr(type(self), name, None), Param):
                raise ValueError(f"There is no parameter {name}. There are: {', '.join(p.name for p in self.params)}.")
        return self._set(**params)

    def __getattr__(self, accessor: str) -> Callable[..., Any]:
        verb, name = accessor[:3], accessor[3:4].lower() + accessor[4:]
        if verb not in ("get", "set") or not isinstance(getattr(type(self), name, None), Param):
            raise AttributeError(f"{type(self).__name__} has no attribute {accessor!r}")
        if verb == "get":
            return lambda: self.getOrDefault(name)
        return lambda value: self._set(**{name: value})


class _Reader(JavaMLReader[Any]):
    @classmethod
    def _java_loader_class(cls, clazz: type[Any]) -> str:
        return f"org.lifefit.jobs.ml.{clazz.__name__}"


class LifetimeModel(JavaModel, _LifetimeParams, JavaMLWritable, JavaMLReadable["LifetimeModel"]):
    """A fit, which adds each row's median life, survival, hazard and quantiles."""

    @classmethod
    def read(cls) -> JavaMLReader["LifetimeModel"]:
        return _Reader(cls)

    @property
    def status(self) -> str:
        return str(self._summary().status().key())

    @property
    def log_likelihood(self) -> float:
        return float(self._summary().logLikelihood())

    @property
    def warnings(self) -> list[str]:
        return list(self._summary().warnings())

    @property
    def parameters(self) -> pd.DataFrame:
        """By name, the ``estimate``, ``se``, ``lower`` and ``upper`` of each."""
        rows = {p.name(): [p.estimate(), p.standardError(), p.lower(), p.upper()] for p in self._summary().parameters()}
        return pd.DataFrame.from_dict(rows, orient="index", columns=["estimate", "se", "lower", "upper"])

    def _summary(self) -> Any:
        assert self._java_obj is not None
        return self._java_obj.summary()

    def _transform(self, dataset: DataFrame) -> DataFrame:
        with _refusals():
            return super()._transform(dataset)


class LifetimeRegression(
    JavaEstimator[LifetimeModel], _LifetimeParams, JavaMLWritable, JavaMLReadable["LifetimeRegression"]
):
    """Fits one model to a Spark DataFrame. It takes the Java stage's parameters as keywords."""

    def __init__(self, **params: Any) -> None:
        super().__init__()
        self._java_obj = java_class(SparkSession.active(), "ml.LifetimeRegression")(self.uid)
        self._transfer_params_from_java()
        self.setParams(**params)

    @classmethod
    def read(cls) -> JavaMLReader["LifetimeRegression"]:
        return _Reader(cls)

    def _create_model(self, java_model: Any) -> LifetimeModel:
        return LifetimeModel(java_model)

    def _fit(self, dataset: DataFrame) -> LifetimeModel:
        with _refusals():
            model = super()._fit(dataset)
        for warning in model.warnings:
            warnings.warn(warning, LifefitWarning, stacklevel=3)
        return model
