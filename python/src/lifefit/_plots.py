"""Draws the charts of a report on matplotlib's axes."""

import html
import json
import re
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lifefit._bridge import Json

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CHART = re.compile(r'aria-label="([^"]*)" data-chart="([^"]*)"')
_WEIBULL_TICKS = [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9, 0.999]
_LINES: dict[str, dict[str, Any]] = {
    "line": {},
    "dashed": {"linestyle": "--", "linewidth": 1},
    "dotted_line": {"marker": "."},
    "steps": {"drawstyle": "steps-post"},
    "points": {"linestyle": "", "marker": "o", "markersize": 3},
    "rings": {"linestyle": "", "marker": "o", "markersize": 3, "fillstyle": "none"},
}


def axes(given: "Axes | None", fresh: bool = False) -> "Axes":
    """By default the current axes, on which curves can be laid over each other; or fresh ones."""
    if given is not None:
        return given
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("Plots need matplotlib, which comes with lifefit's extra 'plot'.") from error
    return pyplot.figure().add_subplot() if fresh else pyplot.gca()


def charts(report: str) -> list[tuple[str, str]]:
    """Each chart's title, and its JSON as the page holds it."""
    return [(html.unescape(title), chart) for title, chart in _CHART.findall(report)]


def draw_chart(report: str, wanted: str | int, given: "Axes | None") -> "Axes":
    every = charts(report)
    found = every[wanted:][:1] if isinstance(wanted, int) else [x for x in every if wanted.lower() in x[0].lower()]
    if not found:
        titles = ", ".join(dict.fromkeys(repr(title) for title, _ in every)) or "none"
        raise ValueError(f"The report has no chart {wanted!r}. It has {titles}.")
    title, chart = found[0][0], json.loads(html.unescape(found[0][1]))
    ax = axes(given, fresh=True)
    ax.set_title(title)
    for name in "xy":
        _scale(ax, name, chart[name])
    for series in chart["series"]:
        _draw(ax, series)
    for name in "xy":
        ax.set(**{f"{name}lim": (chart[name]["min"], chart[name]["max"])})
    handles, labels = ax.get_legend_handles_labels()
    if labels:
        first = {label: handles[labels.index(label)] for label in labels}
        ax.legend(first.values(), first.keys(), fontsize="small")
    return ax


def _draw(ax: "Axes", series: Json) -> None:
    x, y = (np.array(series[name], dtype=float) for name in "xy")
    look = {"color": "0.3" if series["colour"] < 0 else f"C{series['colour']}", "label": series["name"]}
    if series["style"] == "band":
        ax.fill(x, y, alpha=0.15, linewidth=0, **look)
    elif series["style"] == "bars":
        ax.stairs(y, x, fill=True, alpha=0.2, **look)
    else:
        ax.plot(x, y, **look, **_LINES[series["style"]])


def _scale(ax: "Axes", name: str, axis: Json) -> None:
    ax.set(**{f"{name}label": axis["title"]})
    ticks = getattr(ax, f"set_{name}ticks")
    if axis["scale"] == "weibull":
        getattr(ax, f"set_{name}scale")("function", functions=(_onto_paper, _off_paper))
        shown = [tick for tick in _WEIBULL_TICKS if (axis["min"] or 0) <= tick <= (axis["max"] or 1)]
        ticks(shown, [f"{100 * tick:g}%" for tick in shown])
    elif axis["labels"]:
        ticks(range(len(axis["labels"])), axis["labels"])
    else:
        ax.set(**{f"{name}scale": axis["scale"]})


def _onto_paper(share: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(np.log(-np.log1p(-np.clip(share, 1e-300, 1 - 1e-16))))


def _off_paper(place: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(-np.expm1(-np.exp(place)))
