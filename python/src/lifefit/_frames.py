"""Hands a pandas DataFrame to lifefit as a file, in which each type means what it does in pandas."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from lifefit._options import unit_of

#: A frame with more cells goes as Parquet, to Spark. As text, it might be too large to be read without Spark anyway.
_MOST_CELLS_AS_TEXT = 2_000_000

#: A last column, by which a forecast's units find their rows again. With it no row is blank, and the header has a name.
ROW = "lifefit_row"

_AGE_OPTIONS = ("time", "lower", "upper", "entry", "right_truncation")
_COLUMN_OPTIONS = (*_AGE_OPTIONS, "event", "censored", "count", "id", "mode", "start", "end")


@dataclass(frozen=True)
class StagedFrame:
    """A frame, and the file that stands for it."""

    frame: pd.DataFrame
    path: Path
    name: str

    @property
    def as_text(self) -> bool:
        return self.path.suffix == ".csv"

    def reworded(self, message: str) -> str:
        """With the frame and its index, where a message has the file and its lines."""
        message = re.sub(rf"(,| or| and) '{ROW}'", "", message)
        if str(self.path) not in message:
            return message
        first = 2 if self.as_text else 1

        def row(found: re.Match[str]) -> str:
            place = int(found[1]) - first
            return (
                f"row {self.frame.index[place : place + 1].tolist()[0]!r}" if 0 <= place < len(self.frame) else found[0]
            )

        message = re.sub(rf"(?:file:/*(?=/))?{re.escape(str(self.path))}", lambda _: self.name, message)
        return re.sub(r"\b(?:[Ll]ine|[Rr]ow) (\d+)\b", row, message)


def with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """With each named level of the index as a column."""
    named = [level for level in frame.index.names if level is not None and level not in frame.columns]
    return frame.reset_index(named) if named else frame


def stage(frame: pd.DataFrame, folder: Path, name: str, unit: str, options: Mapping[str, object]) -> StagedFrame:
    """Writes the frame's columns and any named index. Time spans become numbers in the unit."""
    table = with_index(frame)
    labels = [_label(column) for column in table.columns]
    if len(set(labels)) < len(labels):
        raise ValueError(f"Two columns of {name} are named {next(x for x in labels if labels.count(x) > 1)!r}.")
    if table.empty:
        raise ValueError(f"{name.capitalize()} is empty.")
    plain = pd.DataFrame({label: _cells(table.iloc[:, i], unit).array for i, label in enumerate(labels)})
    plain[ROW] = np.arange(len(plain))
    # In a text file, a header of numbers is a row of data, and a column that is named by a number goes by its place.
    numbers = {label for label in labels if re.fullmatch(r"[-+\d.e]+", label)}
    numbered = len(numbers) == len(labels) or any(str(options.get(role)) in numbers for role in _COLUMN_OPTIONS)
    if numbered or plain.size > _MOST_CELLS_AS_TEXT:
        path = folder / f"{name}.parquet"
        plain.to_parquet(path, index=False, row_group_size=500_000)
    else:
        path = folder / f"{name}.csv"
        plain.to_csv(path, index=False, lineterminator="\n")
    return StagedFrame(frame, path, name)


def age_kinds(frame: pd.DataFrame, options: Mapping[str, object]) -> set[str]:
    """Whether the columns of ages hold a "span" or a "number". Where lifefit is left to find them, any span counts."""
    kinds = {str(name).lower(): _kind(column) for name, column in with_index(frame).items()}
    roles = [str(options.get(role) or role).lower() for role in _AGE_OPTIONS]
    named = {"span" if kinds[role] == "span" else "number" for role in roles if role in kinds}
    return set() if dated(frame, options) else named or {"span"} & set(kinds.values())


def dated(frame: object, options: Mapping[str, object]) -> bool:
    """Whether the ages are to come from dates."""
    names = {str(name).lower() for name in frame.columns} if isinstance(frame, pd.DataFrame) else set()
    by_name = "start" in names and names.isdisjoint(("time", "lower")) and not any(map(options.get, _AGE_OPTIONS))
    return by_name or any(options.get(key) is not None for key in ("start", "as_of"))


def categoricals(frame: pd.DataFrame) -> dict[str, str | None]:
    """The columns that pandas holds as levels, each with its first level in use if it declares an order of its own."""
    found: dict[str, str | None] = {}
    for name, column in with_index(frame).items():
        if isinstance(column.dtype, pd.CategoricalDtype):
            used = _cells(column.dropna().drop_duplicates().sort_values(), "days")
            found[_label(name)] = str(used.iloc[0]) if len(used) else None
    return found


def _label(name: Hashable) -> str:
    if isinstance(name, pd.Timestamp):
        return name.date().isoformat() if name == name.normalize() else name.isoformat()
    return str(name)


def _kind(column: "pd.Series[Any]") -> str:
    kinds = {"timedelta": "span", "timedelta64": "span", "datetime": "moment", "datetime64": "moment"}
    inferred = types.infer_dtype(column, skipna=True)
    return kinds.get(inferred, inferred)


def _cells(column: "pd.Series[Any]", unit: str) -> "pd.Series[Any]":
    """Numbers or text, with every kind of missing value as an empty cell."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = column.astype(object)
    kind = _kind(column)
    if kind == "span":
        return pd.to_timedelta(column) / unit_of(unit)
    if kind in ("moment", "date"):
        moments = pd.to_datetime(column, utc=True)
        whole_days = (moments.dropna() == moments.dropna().dt.normalize()).all()
        return moments.dt.strftime("%Y-%m-%d" if whole_days else "%Y-%m-%dT%H:%M:%S.%f").astype("string")
    if kind == "boolean":
        return column.astype("string").str.lower()
    if kind == "integer":
        return column.astype("UInt64" if types.is_unsigned_integer_dtype(column) else "Int64")
    if kind in ("floating", "mixed-integer-float", "decimal"):
        numbers = column.astype("Float64")
        known = numbers.dropna()
        # pandas turns whole numbers into floats where one is missing, and a group 3 should not become 3.0.
        return numbers.astype("Int64") if ((known.abs() < 2**53) & (known % 1 == 0)).all() else numbers
    return column.astype("string").str.replace(r"[\r\n]+", " ", regex=True)


def units_of(risks: pd.DataFrame, frame: pd.DataFrame) -> pd.DataFrame:
    """The frame's own running rows, with their index and types, and then the forecast's columns."""
    if ROW not in risks.columns:
        return risks  # Of a warranty table, whose units are not its rows.
    rows = risks[ROW].astype("int64").to_numpy()
    order = np.argsort(rows)
    added = risks.iloc[order, list(risks.columns).index(ROW) + 1 :]
    return frame.iloc[rows[order]].assign(**{str(name): column.to_numpy() for name, column in added.items()})
