"""lifefit's commands, as functions. A keyword is the command's flag, with underscores."""

import json
from collections.abc import Mapping
from typing import Any, Unpack, overload

import pandas as pd
from pyspark.sql import DataFrame as SparkFrame
from pyspark.sql import SparkSession

from lifefit import _bridge
from lifefit._messages import reworded, warn
from lifefit._model import FittedModel
from lifefit._options import Age, Data, FitOptions, Location, Names, PredictOptions, absolute, flags
from lifefit._results import Description, FitResult, Forecast, Study
from lifefit._run import Run, Scratch, located, run, session_for


def fit(data: Data, *, spark: SparkSession | None = None, **options: Unpack[FitOptions]) -> FitResult:
    """Fits and ranks models, and answers across them.

    >>> result = lifefit.fit(frame, models=["weibull"], b_life=[10])  # doctest: +SKIP

    A Spark DataFrame stays on its cluster. A pandas one, or a path, needs no session unless ``spark`` gives one.
    """
    result = FitResult(run("fit", _framed(data), options, spark))
    warn(result.warnings)
    return result


def load(path: Location, *, spark: SparkSession | None = None) -> FitResult:
    """Opens the folder of a fit, which Python or the command wrote."""
    spark = session_for(spark, path)
    reply = _bridge.call("open", {"fit": located(path, spark)}, spark)
    return FitResult(
        Run(reply["json"], "", [], reply["report"], reply["tables"], reply["location"], reply["unit"], spark)
    )


def predict(
    fit: FitResult | Location,
    data: Data,
    horizon: Age,
    *,
    spark: SparkSession | None = None,
    **options: Unpack[PredictOptions],
) -> Forecast:
    """Forecasts the failures of the units that are still running, from a fit or its folder."""
    data = _framed(data)
    spark = session_for(spark, data, fit)
    if isinstance(fit, FittedModel):
        raise ValueError("`fit` is the whole result of a fit. To use one of its models, give `model` as well.")
    saved = (fit if isinstance(fit, FitResult) else load(fit, spark=spark))._run
    location, spark = saved.reached_from(spark)
    forecast = Forecast(run("predict", data, {**options, "horizon": horizon}, spark, location, saved.unit), data)
    warn(forecast.warnings)
    return forecast


def simulate(
    study: Mapping[str, Any] | Location,
    *,
    out: Location | None = None,
    overwrite: bool = False,
    define: Names | None = None,
    spark: SparkSession | None = None,
) -> Study:
    """Runs a study, given as a file or as a dict with the file's keys. With ``out`` it can be resumed and extended."""
    scratch = Scratch()
    if isinstance(study, Mapping):
        file = scratch.path / "study.conf"
        file.write_text(
            json.dumps(study, default=lambda each: list(each) if isinstance(each, range) else each.tolist())
        )
    try:
        options = {"out": out, "overwrite": overwrite, "define": define}
        result = Study(run("simulate", str(file) if isinstance(study, Mapping) else absolute(study), options, spark))
    except ValueError as error:
        raise ValueError(str(error).replace(f"{scratch.path}/", "")) from None
    warn(result.warnings)
    return result


def describe(model: str | FittedModel, **options: Any) -> Description:
    """A model's properties, and its functions ``at`` some ages. With free parameters, a review of its family."""
    document = json.loads(_printed("describe", model, options | {"json": True}))
    return Description(document, lambda: reworded(_printed("describe", model, options | {"out": None, "grid": None})))


@overload
def generate(
    model: str | FittedModel, rows: float, *, seed: int = 1, censoring: str = "none", define: Names | None = None
) -> pd.DataFrame: ...


@overload
def generate(
    model: str | FittedModel,
    rows: float,
    *,
    seed: int = 1,
    censoring: str = "none",
    define: Names | None = None,
    spark: SparkSession,
    out: Location | None = None,
    overwrite: bool = False,
) -> SparkFrame: ...


def generate(
    model: str | FittedModel,
    rows: float,
    *,
    seed: int = 1,
    censoring: str = "none",
    define: Names | None = None,
    spark: SparkSession | None = None,
    out: Location | None = None,
    overwrite: bool = False,
) -> pd.DataFrame | SparkFrame:
    """Draws lifetimes into the columns ``time`` and ``event``: for pandas, or with ``spark`` as Parquet in ``out``."""
    scratch = Scratch()
    if spark is None:
        if out is not None:
            raise ValueError("`out` goes with `spark`. Without it, save the DataFrame as pandas does.")
        target = str(scratch.path / "sample.csv")
    else:
        target = _bridge.call("scratch", {}, spark)["location"] if out is None else located(out, spark)
    options = {
        "rows": rows,
        "seed": seed,
        "censoring": censoring,
        "define": define,
        "out": target,
        "overwrite": overwrite,
    }
    _printed("generate", model, options, spark)
    if spark is None:
        return pd.read_csv(target, float_precision="round_trip")
    return (
        spark.read.csv(target, "time double, event int", header=True)
        if target.endswith(".csv")
        else spark.read.parquet(target)
    )


def _framed(data: Data) -> Data:
    return data.to_frame("time").rename_axis([None] * data.index.nlevels) if isinstance(data, pd.Series) else data


def _printed(
    command: str, model: str | FittedModel, options: Mapping[str, object], spark: SparkSession | None = None
) -> str:
    request = {"command": command, "argument": _notation(model), "options": flags(options)}
    if spark is None and isinstance(options.get("out"), str):
        request["options"] = flags({**options, "out": absolute(str(options["out"]))})
    return str(_bridge.call("command", request, spark)["out"])


def _notation(model: str | FittedModel) -> str:
    if not isinstance(model, FittedModel):
        return model
    if model.fitted is None:
        raise ValueError(f"{model.name} has no estimates.")
    if model.at:
        raise ValueError(
            "This fit has covariates. Give its `fitted`, which is for the unit whose covariates are all 0."
        )
    return model.fitted
