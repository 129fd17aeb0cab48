"""Where pyspark looks for the stages of a saved pipeline: under the names of their Java classes."""

from lifefit.ml import LifetimeModel, LifetimeRegression

__all__ = ["LifetimeModel", "LifetimeRegression"]
