"""One run of fit, predict or simulate, and the folder that holds its results."""

import shutil
import tempfile
import weakref
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlparse

import pandas as pd
from pyspark.sql import DataFrame as SparkFrame
from pyspark.sql import SparkSession

from lifefit import _bridge, _frames
from lifefit._bridge import Json
from lifefit._messages import reworded
from lifefit._options import Location, absolute, flags, is_local

_AS_WRITTEN = {"separator": "comma", "decimal": "point", "encoding": "UTF-8"}
_AGE_OPTIONS = ("time", "lower", "start", "returns")


class Scratch:
    """A temporary folder, which goes when nothing needs it any more."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="lifefit-"))
        weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)


@dataclass(frozen=True)
class Run:
    """What a run gave. ``unit`` is that of its ages, if they were dates or time spans."""

    json: Json
    text: str
    notes: list[str]
    report: str
    tables: list[str]
    location: str
    unit: str | None = None
    spark: SparkSession | None = None
    scratch: Scratch | None = field(default=None, repr=False)

    def local(self) -> str | None:
        """Its folder, if that is on this machine."""
        return urlparse(self.location).path if self.location.startswith("file:") else None

    def reached_from(self, spark: SparkSession | None) -> tuple[str, SparkSession | None]:
        """Its location and the session to read it with. Without a scheme, a local folder needs none."""
        local = self.local()
        return (local, None) if local and spark is None else (self.location, spark or self.spark)


def session_for(spark: SparkSession | None, *places: object) -> SparkSession | None:
    """That of a Spark DataFrame, or the one given, or the active one if some path has a scheme."""
    for place in places:
        if isinstance(place, SparkFrame):
            return place.sparkSession
    remote = any(isinstance(place, str) and not is_local(place) for place in places)
    return spark or (SparkSession.getActiveSession() if remote else None)


def located(location: Location, spark: SparkSession | None) -> str:
    """A session resolves a plain path itself, on its default file system."""
    return absolute(location) if spark is None or not isinstance(location, str) else location


def _age_unit(data: object, options: dict[str, object], fitted: str | None, forecast: bool) -> str | None:
    """The unit of the ages, if they come from time spans or dates. lifefit itself is told it only for dates."""
    kinds = _frames.age_kinds(data, options) if isinstance(data, pd.DataFrame) else set()
    stated = options.pop("unit", None) if "span" in kinds else options.get("unit")
    if stated is not None and fitted is not None and str(stated).lower() != fitted:
        raise ValueError(f"`unit` is {stated}, but the fit is in {fitted}.")
    if fitted not in (None, "days") and _frames.dated(data, options):
        options["unit"] = fitted
    if stated is not None or fitted is not None:
        return str(stated or fitted).lower()
    if "span" in kinds and (forecast or len(kinds) > 1):
        raise ValueError(
            "Some ages are time spans, and some or the fit's are plain numbers. Give `unit`, of the numbers."
        )
    return "days" if "span" in kinds or (options.get("as_of") is not None and not forecast) else None


def run(
    command: str,
    data: object,
    given: Mapping[str, object],
    spark: SparkSession | None,
    fit: str | None = None,
    unit: str | None = None,
) -> Run:
    """Runs the command on the data, which for a study is its file. A forecast has a saved fit, and the unit of that."""
    options = dict(given)
    lone = isinstance(data, pd.DataFrame) and data.shape[1] == 1 and not any(data.index.names)
    if isinstance(data, pd.DataFrame) and lone and all(options.get(key) is None for key in _AGE_OPTIONS):
        options["time"] = str(data.columns[0])  # As the command takes a file's only column.
    sources = {"data": data, "returns": options.pop("returns", None)}
    out = options.pop("out", None)
    spark = session_for(spark, *sources.values(), out, fit)
    unit = _age_unit(data, options, unit, forecast=fit is not None)

    inputs, results = Scratch(), Scratch() if out is None and spark is None else None
    request: Json = {"command": command, "fit": fit, "unit": unit, "options": flags(options, unit)}
    staged: list[_frames.StagedFrame] = []
    for role, source in sources.items():
        if isinstance(source, pd.DataFrame):
            name = "the data frame" if role == "data" else "the frame of returns"
            staged.append(_frames.stage(source, inputs.path, name, unit or "days", options))
            request[role] = f"file:{staged[-1].path}" if spark else str(staged[-1].path)
        elif isinstance(source, str | Path):
            request[role] = located(source, spark)
        elif source is not None and not isinstance(source, SparkFrame):
            raise ValueError(f"`{role}` is a pandas or Spark DataFrame, or a path, not a {type(source).__name__}.")
    if staged and all(each.as_text for each in staged) and len(staged) == sum(x is not None for x in sources.values()):
        request["options"] = _AS_WRITTEN | request["options"]
    if command == "fit" and isinstance(data, pd.DataFrame):
        request["categoricals"] = _frames.categoricals(data)
    if results is not None:
        request["options"]["out"] = str(results.path / command)
    elif isinstance(out, str | Path):
        request["options"]["out"] = located(out, spark)
    elif out is not None:
        raise ValueError(f"`out` is a path, not {out!r}.")

    def reword(message: str) -> str:
        for each in staged:
            message = each.reworded(message)
        return reworded(message)

    first, second = (source._jdf if isinstance(source, SparkFrame) else None for source in sources.values())
    reply = _bridge.call("run", request, spark, (first, second), reword)
    report = reply["report"]
    for each in staged:
        report = report.replace(str(each.path), each.name)
    notes = [reword(note) for note in reply["notes"]]
    return Run(
        reply["json"], reword(reply["text"]), notes, report, reply["tables"], reply["location"], unit, spark, results
    )
