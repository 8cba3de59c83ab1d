"""The bounds of `lcr` over time."""

import json
import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from upk_experiments.report.plot_style import GREY, line_styles, logarithmic, panels, wrapped

Curves = NDArray[np.float64]
"""A row for each run and a column for each moment."""

_MOMENTS = 300
_EARLIEST_SECONDS = 1e-3
_MOST_GRAPHS = 12
_LEGEND_COLUMNS = 2


def bounds_over_time(groups: dict[str, pd.DataFrame]) -> Figure:
    figure = Figure(figsize=(7.2, 3.0 + _legend_height(groups)), layout="constrained")
    above, below = figure.subplots(1, 2)
    moments = _moments(groups)
    for name, style in line_styles(groups).items():
        runs = groups[name][groups[name]["scored_upper"].notna()]
        if not runs.empty:
            lower, upper = _curves(runs, moments)
            undrawn = runs["upper"].isna().to_numpy()
            upper[undrawn] = runs["scored_upper"].to_numpy(float)[undrawn, None]
            best = runs["best_upper"].to_numpy(float)[:, None]
            shift = best == 0
            _draw(above, moments, np.exp(np.log((upper + shift) / (best + shift)).mean(axis=0)), runs, style)
            _draw(below, moments, ((lower + shift) / (best + shift)).mean(axis=0), runs, style)
    above.axhline(1, color=GREY, linewidth=0.8)
    above.set(xlabel="seconds", ylabel="upper bound / best upper bound")
    below.set(xlabel="seconds", ylabel="lower bound / best upper bound", ylim=(0, None))
    for axes in above, below:
        logarithmic(axes, "x", moments[0], 1.2 * moments[-1])
    _legend(figure, groups)
    return figure


def bounds_by_graph(groups: dict[str, pd.DataFrame]) -> Figure:
    """A panel for each of the graphs with the widest gaps."""
    rows = pd.concat(groups.values())
    gaps = rows["gap"].astype(float).fillna(math.inf).groupby(rows["graph_id"]).median()
    shown = rows[rows["graph_id"].isin(gaps.nlargest(_MOST_GRAPHS).index)].sort_values(["edges", "name"])
    figure = Figure(layout="constrained")
    moments, styles = _moments(groups), line_styles(groups)
    for axes, _, own in panels(figure, {str(key): own for key, own in shown.groupby("graph_id", sort=False)}):
        for name, runs in own.groupby("configuration"):
            style = styles[str(name)]
            lower, upper = _curves(runs, moments)
            _draw(axes, moments, np.median(upper, axis=0), runs, style)
            _draw(axes, moments, np.median(lower, axis=0), runs, style | {"linewidth": 0.7})
            band = upper.min(axis=0), np.where(moments <= _end(runs), upper.max(axis=0), np.nan)
            axes.fill_between(moments, *band, step="post", color=style["color"], alpha=0.15, linewidth=0)
        logarithmic(axes, "x", moments[0], 1.2 * moments[-1])
        axes.set_ylim(0, max(axes.get_ylim()[1], 1))
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
        axes.set_title(wrapped(own["name"].iloc[0]), fontsize=8)
        if axes.get_subplotspec().is_last_row():  # type: ignore[union-attr]
            axes.set_xlabel("seconds")
    width, height = figure.get_size_inches()
    figure.set_size_inches(max(width, 6), height + _legend_height(groups))
    figure.supylabel("upper bound (thick) and lower bound (thin)", fontsize=9)
    _legend(figure, groups)
    return figure


def _moments(groups: dict[str, pd.DataFrame]) -> NDArray[np.float64]:
    rows = pd.concat(groups.values())
    first = min((trace[0][0] for trace in map(json.loads, rows["trace"]) if trace), default=math.inf)
    last = max(rows["seconds"].max(), 10 * _EARLIEST_SECONDS)
    ends = [_end(runs) for runs in groups.values()]
    return np.union1d(np.geomspace(max(min(first, last / 10), _EARLIEST_SECONDS), last, _MOMENTS), ends)


def _end(runs: pd.DataFrame) -> float:
    return max(float(runs["seconds"].max()), _EARLIEST_SECONDS)


def _curves(runs: pd.DataFrame, moments: NDArray[np.float64]) -> tuple[Curves, Curves]:
    """The lower and upper bounds. Before the first drawing the upper one is NaN, which is not plotted."""
    lower, upper = np.empty((2, len(runs), len(moments)))
    for i, trace in enumerate(runs["trace"]):
        steps = np.array([(0, 0, None), *json.loads(trace)], dtype=float)
        _, lower[i], upper[i] = steps[np.searchsorted(steps[:, 0], moments, side="right") - 1].T
    return lower, upper


def _draw(axes: Axes, moments: Curves, values: Curves, runs: pd.DataFrame, style: dict[str, Any]) -> None:
    """The line ends in a dot where the last of the runs ends."""
    within = moments <= _end(runs)
    axes.step(moments[within], values[within], where="post", **style)
    axes.plot(moments[within][-1:], values[within][-1:], marker="o", markersize=2.5, color=style["color"])


def _legend(figure: Figure, groups: dict[str, pd.DataFrame]) -> None:
    styles = line_styles(groups)
    lines = [Line2D([], [], **style) for style in styles.values()]
    figure.legend(
        lines, [wrapped(name, 50) for name in styles], loc="outside upper center", ncols=_LEGEND_COLUMNS
    )


def _legend_height(groups: dict[str, pd.DataFrame]) -> float:
    return 0.22 * math.ceil(len(groups) / _LEGEND_COLUMNS)
