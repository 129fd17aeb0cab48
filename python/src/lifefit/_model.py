"""One fitted model, as functions of age."""

import html
import json
import math
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from lifefit import _bridge, _plots
from lifefit._bridge import Json
from lifefit._messages import reworded
from lifefit._options import Location, Value, flags, unit_of
from lifefit._run import Run

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMAT_VERSION = 1

Condition: TypeAlias = Mapping[str, Value] | None
Numbers: TypeAlias = "float | NDArray[np.float64] | pd.Series[float]"


def number(value: float | None) -> float:
    return math.nan if value is None else float(value)


def _spelt(value: object) -> str:
    """As lifefit writes a group or a level."""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


class FittedModel:
    """One model's fit to one group.

    Its functions take a number, an array or a Series, and give the same. With covariates they are for the fit's use
    condition, any part of which ``at`` replaces. A value that the data leave open is NaN.
    """

    def __init__(self, json: Json, condition: Mapping[str, Value], source: Run | Json) -> None:
        self.json = json
        self.at = dict(condition)
        self._source = source

    @property
    def name(self) -> str:
        return str(self.json["model"])

    @property
    def fitted(self) -> str | None:
        """The notation with the estimates, which ``describe`` and ``generate`` take."""
        fitted: str | None = self.json["fitted"]
        return fitted

    @property
    def status(self) -> Literal["converged", "unidentified", "boundary", "failed"]:
        status: Literal["converged", "unidentified", "boundary", "failed"] = self.json["status"]
        return status

    @property
    def rank(self) -> int | None:
        rank: int | None = self.json["rank"]
        return rank

    @property
    def log_likelihood(self) -> float:
        return number(self.json["logLikelihood"])

    @property
    def aic(self) -> float:
        return self.statistics["aic"]

    @property
    def statistics(self) -> dict[str, float]:
        return {name: number(value) for name, value in self.json["statistics"].items()}

    @property
    def parameters(self) -> pd.DataFrame:
        """By name, the ``estimate``, ``se``, ``lower`` and ``upper`` of each."""
        return pd.DataFrame.from_dict(self.json["parameters"], orient="index", dtype=float)

    @property
    def warnings(self) -> list[str]:
        return [reworded(warning) for warning in self.json["warnings"]]

    @property
    def group(self) -> dict[str, str]:
        return dict(self.json["group"])

    @property
    def mode(self) -> str | None:
        return self.json.get("mode")

    def label(self, key: str) -> str:
        """Its ``name``, ``mode`` or ``group``, in words."""
        return "/".join(self.group.values()) if key == "group" else str(getattr(self, key))

    def matches(self, key: str, wanted: Value | Mapping[str, Value]) -> bool:
        if key == "name":
            return self.name.replace(" ", "") == str(wanted).replace(" ", "")
        if isinstance(wanted, Mapping):
            return self.group == {column: _spelt(value) for column, value in wanted.items()}
        return self.label(key) == _spelt(wanted)

    def sf(self, age: ArrayLike, at: Condition = None) -> Numbers:
        """The share that outlives the age."""
        return self._evaluate("survival", age, at)

    def cdf(self, age: ArrayLike, at: Condition = None) -> Numbers:
        """The share that has failed by the age."""
        return self._evaluate("cdf", age, at)

    def pdf(self, age: ArrayLike, at: Condition = None) -> Numbers:
        return self._evaluate("pdf", age, at)

    def hazard(self, age: ArrayLike, at: Condition = None) -> Numbers:
        return self._evaluate("hazard", age, at)

    def quantile(self, share: ArrayLike, at: Condition = None) -> Numbers:
        """The age by which the share has failed; infinite if so many never do."""
        return self._evaluate("quantile", share, at)

    def _evaluate(self, function: str, given: ArrayLike, at: Condition) -> Numbers:
        state = self._state()
        values = np.asarray(given)
        flat = pd.Series(values.ravel()).infer_objects()
        if flat.dtype.kind == "m":
            if state["unit"] is None:
                raise ValueError("The ages that were fitted are plain numbers. Give numbers in their unit.")
            flat = pd.to_timedelta(flat) / unit_of(state["unit"])
        elif flat.dtype.kind == "M":
            raise ValueError("An age is a number or a time span, not a date.")
        request = {"life": state["life"], "function": function, "terms": self.json.get("covariateValues", {})}
        request |= flags({"at": at, "defaults": self.at}) if at else {}
        arguments = pd.to_numeric(flat).to_numpy(dtype="<f8", na_value=np.nan)
        results = np.frombuffer(_bridge.evaluate(request, arguments.tobytes()), "<f8").reshape(values.shape).copy()
        if isinstance(given, pd.Series):
            return pd.Series(results, index=given.index, name=function)
        return results if values.ndim else float(results)

    def _state(self) -> Json:
        """All that the functions need, which is read from the fit's folder once."""
        if isinstance(self._source, Run):
            if self.rank is None:
                raise ValueError(" ".join([f"{self.name} has no usable fit.", *self.warnings]))
            location, spark = self._source.reached_from(None)
            request = {"fit": location, "group": list(self.group.values()), "model": self.name, "mode": self.mode}
            self._source = {"life": _bridge.call("life", request, spark), "unit": self._source.unit}
        return self._source

    def plot(
        self,
        function: Literal["sf", "cdf", "pdf", "hazard"] = "sf",
        ax: "Axes | None" = None,
        *,
        ages: ArrayLike | None = None,
        at: Condition = None,
        **line: Any,
    ) -> "Axes":
        """Draws a function, by default up to the age by which 99% of all failures have happened."""
        if function not in ("sf", "cdf", "pdf", "hazard"):
            raise ValueError(f"`function` is sf, cdf, pdf or hazard, not {function!r}.")
        if ages is None:
            ends = np.asarray(self.quantile(np.array([0.001, 0.99]) * self.cdf(math.inf, at), at))
            if not np.isfinite(ends).all():
                raise ValueError("The data leave this curve open. Give `ages`.")
            ages = np.linspace(ends[0], ends[1], 300)
        axes = _plots.axes(ax)
        line.setdefault("label", self.name)
        axes.plot(ages, getattr(self, function)(ages, at), **line)
        titles = {"sf": "Share surviving", "cdf": "Share failed", "pdf": "Density", "hazard": "Hazard"}
        axes.set(xlabel="Age", ylabel=titles[function])
        return axes

    def save(self, path: Location) -> None:
        """Writes one JSON file, which holds none of the data."""
        document = {"formatVersion": FORMAT_VERSION, "fit": self.json, "at": self.at} | self._state()
        Path(path).write_text(json.dumps(document, indent=1), encoding="utf-8")

    @classmethod
    def load(cls, path: Location) -> "FittedModel":
        try:
            document = json.loads(Path(path).read_text(encoding="utf-8"))
            version = document["formatVersion"]
            if version <= FORMAT_VERSION:
                return cls(document["fit"], document["at"], {key: document[key] for key in ("life", "unit")})
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise ValueError(f"{path} is not a model that FittedModel.save wrote: {error!r}") from error
        raise ValueError(f"{path} has format version {version}. Upgrade lifefit to read it.")

    def __reduce__(self) -> tuple[type["FittedModel"], tuple[Json, dict[str, Value], Json]]:
        return FittedModel, (self.json, self.at, self._state())

    def __repr__(self) -> str:
        return f"{self.fitted or self.name}: {self.status}, log-likelihood {self.log_likelihood:.4f}"

    def _repr_html_(self) -> str:
        lines = "".join(f"<p>{html.escape(line)}</p>" for line in [repr(self), *self.warnings])
        return lines + self.parameters.to_html(max_rows=30)
