"""What fit, predict, simulate and describe return."""

import html
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import pandas as pd
from pyspark.sql import DataFrame as SparkFrame
from pyspark.sql import SparkSession

from lifefit import _bridge, _frames, _plots
from lifefit._bridge import Json
from lifefit._messages import reworded
from lifefit._model import FittedModel, number
from lifefit._options import Location, Value
from lifefit._run import Run, located, session_for

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Results:
    """What the command prints and saves. Unless it has ``out`` or is saved, its folder is temporary."""

    def __init__(self, run: Run) -> None:
        self._run = run

    @property
    def json(self) -> Json:
        """What the command prints under --json."""
        return self._run.json

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading the data."""
        return self._run.notes

    @property
    def warnings(self) -> list[str]:
        return [reworded(warning) for warning in self.json.get("warnings", [])]

    @property
    def report(self) -> str:
        """The report, as one page of HTML."""
        return self._run.report

    @property
    def tables(self) -> list[str]:
        """The names of the saved tables."""
        return self._run.tables

    def table(self, name: str) -> pd.DataFrame:
        local = self._run.local()
        return pd.read_parquet(f"{local}/{self._known(name)}") if local else self.spark_table(name).toPandas()

    def spark_table(self, name: str, spark: SparkSession | None = None) -> SparkFrame:
        """A table that is too large for pandas. Unless the run had a session, keep this result while it is in use."""
        spark = spark or self._run.spark or SparkSession.getActiveSession()
        if spark is None:
            raise ValueError("A Spark DataFrame needs a session. Give `spark`.")
        return spark.read.option("__globPaths__", False).parquet(f"{self._run.location}/{self._known(name)}")

    def _known(self, name: str) -> str:
        if name not in self.tables:
            raise ValueError(f"There is no table {name!r}. There are: {', '.join(self.tables)}.")
        return name

    def save(self, path: Location, overwrite: bool = False) -> None:
        """Writes the folder that the command writes under --out."""
        source, spark = self._run.reached_from(session_for(None, path))
        _bridge.call("save", {"from": source, "to": located(path, spark), "overwrite": overwrite}, spark)

    @property
    def charts(self) -> list[str]:
        """The titles of the report's charts."""
        return [title for title, _ in _plots.charts(self.report)]

    def plot(self, chart: str | int = 0, ax: "Axes | None" = None) -> "Axes":
        """Draws one of the report's charts, given by its place or by a part of its title."""
        return _plots.draw_chart(self.report, chart, ax)

    def __str__(self) -> str:
        return self._run.text or self._headline().to_string()

    __repr__ = __str__

    def _headline(self) -> pd.DataFrame:
        raise NotImplementedError

    def _repr_html_(self) -> str:
        frame = (
            f'<iframe srcdoc="{html.escape(self.report)}" sandbox="allow-scripts" width="100%" height="720"></iframe>'
        )
        return self._headline().to_html(max_rows=20, index=False, float_format="{:.4g}".format) + frame


class FitResult(Results):
    """Models fitted and ranked, and the answer across them."""

    @property
    def answers(self) -> pd.DataFrame:
        """The answers across the models, with bounds that allow for the choice among them."""
        return self.table("conclusions")

    @property
    def ranking(self) -> pd.DataFrame:
        """A row for each group and model, with its verdict and statistics."""
        return self.table("fits")

    @property
    def parameters(self) -> pd.DataFrame:
        return self.table("parameters")

    @cached_property
    def models(self) -> list[FittedModel]:
        """Every fit that the JSON lists, in the order of the groups and of the models as they were given."""
        conditions = {tuple(each["group"].values()): each.get("at", {}) for each in self.json["answers"]}
        return [FittedModel(fit, conditions[tuple(fit["group"].values())], self._run) for fit in self.json["fits"]]

    @property
    def best(self) -> FittedModel:
        """The model that ranks first, where there are no groups or modes."""
        return self.model()

    def model(
        self, name: str | None = None, *, group: Value | Mapping[str, Value] | None = None, mode: str | None = None
    ) -> FittedModel:
        """One fit: by default the first in rank. The group is a value, or a value for each column of ``by``."""
        fits = self.models
        for argument, wanted in (("group", group), ("mode", mode), ("name", name)):
            labels = list(dict.fromkeys(fit.label(argument) for fit in fits))
            chosen = [fit for fit in fits if wanted is None or fit.matches(argument, wanted)]
            if not chosen or (wanted is None and argument != "name" and len(labels) > 1):
                fault = f"Give `{argument}`" if wanted is None else f"No fit has the {argument} {wanted!r}"
                raise ValueError(f"{fault}. There are: {', '.join(labels[:20])}{', ...' * (len(labels) > 20)}.")
            fits = chosen
        ranked = [fit for fit in fits if fit.rank is not None]
        if not ranked and name is None:
            raise ValueError(" ".join(["No model could be fitted.", *dict.fromkeys(fits[0].warnings)]))
        return min(ranked, key=lambda fit: fit.rank or 0, default=fits[0])

    @property
    def warnings(self) -> list[str]:
        """Those of the whole run, of each answer, and of each fit that ranks first or has no rival that does."""
        skipped = self.json["data"]["skipped"]
        found = [f"Skipped {skipped:,} bad row{'s' * (skipped > 1)}."] * bool(skipped) + self.json["notes"]
        answered = {(fit.label("group"), fit.mode) for fit in self.models if fit.rank == 1}
        for answer in self.json["answers"]:
            group = "".join(f"{column} = {value}: " for column, value in answer["group"].items())
            found += [group + warning for warning in answer["warnings"]]
        for fit in self.models:
            if fit.rank == 1 or (fit.label("group"), fit.mode) not in answered:
                place = [f"{column} = {value}" for column, value in fit.group.items()] + [fit.mode] * bool(fit.mode)
                found += [": ".join(map(str, [*place, *[fit.name] * (fit.rank == 1), each])) for each in fit.warnings]
        return list(dict.fromkeys(map(reworded, found)))

    def _headline(self) -> pd.DataFrame:
        return self.answers.loc[:, :"upper"]


class Forecast(Results):
    """The failures to come. A number that the data leave open is NaN."""

    def __init__(self, run: Run, fleet: object) -> None:
        super().__init__(run)
        self._fleet = fleet.copy() if isinstance(fleet, pd.DataFrame) else fleet  # Its owner may change it.

    @property
    def expected(self) -> float:
        return number(self.json["total"]["expected"])

    @property
    def lower(self) -> float:
        return number(self.json["total"]["lower"])

    @property
    def upper(self) -> float:
        return number(self.json["total"]["upper"])

    @property
    def groups(self) -> pd.DataFrame:
        return self.table("groups")

    @property
    def periods(self) -> pd.DataFrame:
        return self.table("periods")

    @property
    def units(self) -> pd.DataFrame | SparkFrame:
        """Each running unit with its chance of failing, as the kind of DataFrame that was given."""
        if isinstance(self._fleet, SparkFrame):
            return self.spark_table("units")
        risks = self.table("units")
        return _frames.units_of(risks, self._fleet) if isinstance(self._fleet, pd.DataFrame) else risks

    def _headline(self) -> pd.DataFrame:
        return pd.DataFrame({"expected": [self.expected], "lower": [self.lower], "upper": [self.upper]})


class Study(Results):
    """A simulation study."""

    @property
    def summary(self) -> pd.DataFrame:
        """Bias, MSE and coverage of each parameter, with their Monte Carlo errors."""
        return pd.DataFrame(self.json["summary"])

    @property
    def quantiles(self) -> pd.DataFrame:
        """The same for the fitted quantiles."""
        return pd.DataFrame(self.json["quantiles"])

    @property
    def replicates(self) -> pd.DataFrame:
        return self.table("replicates")

    def _headline(self) -> pd.DataFrame:
        return self.summary[["truth", "n", "method", "parameter", "bias", "mse", "coverage"]]


class Description:
    """A model's functions and properties, and the review of its family."""

    def __init__(self, json: Json, text: Callable[[], str]) -> None:
        self.json = json
        self._text = text

    @property
    def properties(self) -> dict[str, Any]:
        """The mean, the entropies and so on, of one model."""
        return dict(self._single("properties"))

    def _single(self, key: str) -> Any:
        if "properties" not in self.json:
            raise ValueError(f"`{key}` is for one model with a value for every parameter. For a grid, see `json`.")
        return self.json.get(key, [])

    @property
    def points(self) -> pd.DataFrame:
        """The density, cdf, survival and hazards at each value of ``at``."""
        return pd.DataFrame(self._single("points"))

    @property
    def family(self) -> Json | None:
        """The review, if there was one."""
        return self.json.get("family")

    def __str__(self) -> str:
        return self._text()

    __repr__ = __str__
