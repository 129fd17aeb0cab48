"""Lifetime distributions fitted to censored data. All of the statistics are done by lifefit's jar."""

from lifefit._commands import describe, fit, generate, load, predict, simulate
from lifefit._jvm import JavaNotFoundError, jar
from lifefit._messages import LifefitWarning
from lifefit._model import FittedModel
from lifefit._results import Description, FitResult, Forecast, Results, Study
from lifefit.ml import LifetimeModel, LifetimeRegression

__all__ = [
    "Description",
    "FitResult",
    "FittedModel",
    "Forecast",
    "JavaNotFoundError",
    "LifefitWarning",
    "LifetimeModel",
    "LifetimeRegression",
    "Results",
    "Study",
    "describe",
    "fit",
    "generate",
    "jar",
    "load",
    "predict",
    "simulate",
]
