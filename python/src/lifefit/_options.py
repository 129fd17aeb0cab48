"""The keyword arguments, which are the commands' flags with underscores."""

import datetime
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np
import pandas as pd
from pyspark.sql import DataFrame as SparkFrame

Location: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = "pd.DataFrame | pd.Series[Any] | SparkFrame | Location"
Names: TypeAlias = str | Sequence[str]
Codes: TypeAlias = str | float | Sequence[str | float]
Age: TypeAlias = float | datetime.timedelta
Ages: TypeAlias = Age | Sequence[Age]
Value: TypeAlias = str | float | bool

_DAY = pd.Timedelta(days=1)

#: The units in which lifefit measures ages between dates.
UNITS = {
    "seconds": _DAY / 86400,
    "minutes": _DAY / 1440,
    "hours": _DAY / 24,
    "days": _DAY,
    "weeks": _DAY * 7,
    "months": _DAY * 365.25 / 12,
    "years": _DAY * 365.25,
}

_PLURALS = {"models": "model", "covariates": "covariate", "effects": "effect", "references": "reference"}


class InputOptions(TypedDict, total=False):
    time: str
    event: str
    censored: str
    lower: str
    upper: str
    entry: str
    right_truncation: str
    id: str
    count: str
    mode: str
    start: str
    end: str
    as_of: str | datetime.date
    unit: Literal["seconds", "minutes", "hours", "days", "weeks", "months", "years"]
    date_format: str
    failed_value: Codes
    running_value: Codes
    left_value: Codes
    interval_value: Codes
    zero_before: Age
    resolution: Age
    rounded: Literal["up", "down", "nearest"]
    ignore: Names
    categorical: Names
    where: str
    skip_bad_rows: bool
    encoding: str
    separator: str
    decimal: str
    sheet: str
    list: bool
    no_split: bool
    returns: Data
    returns_sheet: str
    returned: str
    returns_by: Literal["age", "period"]
    shipped_at: Literal["start", "middle", "end"]
    warranty: Age
    planned: bool
    define: Names
    by: Names
    level: float
    out: Location
    overwrite: bool


class FitOptions(InputOptions, total=False):
    models: Names
    model: Names
    pool: bool
    max_groups: int
    covariates: Names
    covariate: Names
    effects: Names
    effect: Names
    references: Mapping[str, Value]
    reference: Mapping[str, Value]
    at: Mapping[str, Value]
    method: str
    interval: Literal["wald", "profile", "bootstrap"]
    replicates: int
    seed: int
    gof: bool
    p_values: bool
    b_life: float | Sequence[float]
    reliability_at: Ages
    mean_life: bool
    remaining_life: Ages


class PredictOptions(InputOptions, total=False):
    period: Age
    model: str


def unit_of(name: object) -> pd.Timedelta:
    unit = UNITS.get(str(name).lower())
    if unit is None:
        raise ValueError(f"`unit` is one of {', '.join(UNITS)}, not {name!r}.")
    return unit


def flags(options: Mapping[str, object], unit: str | None = None) -> dict[str, object]:
    """The options by the names of the flags, as JSON can hold them. A time span is counted in the unit."""
    named: dict[str, object] = {}
    for key, value in options.items():
        name = _PLURALS.get(key, key).replace("_", "-")
        if value is None:
            continue
        if name in named:
            raise ValueError(f"`{name}` is given twice, in the singular and in the plural.")
        named[name] = _plain(key, value, unit)
        if name == "model" and named[name] == []:
            raise ValueError(f"`{key}` is empty. Leave it out for the default models.")
    return named


def _plain(key: str, value: object, unit: str | None) -> object:
    if isinstance(value, datetime.timedelta | np.timedelta64):
        if unit is None:
            raise ValueError(f"`{key}` is a time span, but the ages are plain numbers. Give a number in their unit.")
        return pd.Timedelta(value) / unit_of(unit)
    if isinstance(value, datetime.date | np.datetime64):
        moment = pd.Timestamp(value)
        return (moment.tz_convert(None) if moment.tz else moment).isoformat()
    if isinstance(value, np.generic):
        return _plain(key, value.item(), unit)
    if isinstance(value, float) and not np.isfinite(value):
        return str(value).replace("inf", "Infinity").replace("nan", "NaN")
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, os.PathLike):
        return absolute(value)
    if isinstance(value, Mapping):
        return {str(name): _plain(key, each, unit) for name, each in value.items()}
    if isinstance(value, Iterable):
        return [_plain(key, each, unit) for each in value]
    raise ValueError(f"`{key}` cannot be {value!r}.")


def is_local(location: str) -> bool:
    """Whether it is a plain path, with no scheme such as hdfs: or table:."""
    scheme, colon, rest = location.partition(":")
    return not (colon and len(scheme) > 1 and "/" not in scheme and (rest.startswith("/") or scheme == "table"))


def absolute(location: Location) -> str:
    """The JVM does not follow Python from one working directory to another."""
    text = os.fspath(location)
    return os.path.abspath(os.path.expanduser(text)) if is_local(text) and text else text
