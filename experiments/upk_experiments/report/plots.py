"""Cactus, scatter and scaling plots, and the distribution of lcr. An unsolved run is shown, never dropped."""

import math
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from upk_experiments.report.bound_plots import bounds_by_graph, bounds_over_time
from upk_experiments.report.plot_style import COLOURS, GREY, STYLE, line_styles, logarithmic, panels, wrapped
from upk_experiments.report.score_plots import score_by_number
from upk_experiments.report.summary import VIRTUAL_BEST, Section, ranking, virtual_best
from upk_experiments.report.tables import INSTANCE

_SHORTEST_SECONDS = 1e-4
_MOST_VECTOR_POINTS = 1500


def plots(section: Section) -> dict[str, Figure]:
    if section.runs.empty:
        with matplotlib.rc_context(STYLE):
            return {"distribution": _distribution(section)} if section.asks_lcr else {}
    runs = section.runs.assign(seconds=section.runs["seconds"].clip(lower=_SHORTEST_SECONDS))
    # Unsolved runs sit on a line above every time and every limit.
    ceiling = 2 * float(np.nanmax([runs["seconds"].max(), runs["time_limit"].max()]))
    runs["shown"] = runs["seconds"].where(runs["solved"], ceiling)
    groups = {name: runs[runs["configuration"] == name] for name in ranking(section.runs)}
    with matplotlib.rc_context(STYLE):
        figures: dict[str, Figure] = {}
        if section.compares_bounds:
            figures |= {"bounds": bounds_over_time(groups), "bounds-by-graph": bounds_by_graph(groups)}
        if scores := score_by_number(groups, by_bounds=section.compares_bounds):
            figures["score"] = scores
        if not section.beside_plain.empty:
            figures["constraint"] = _constraint(section, ceiling)
        if not section.totals.empty:
            figures["totals"] = _totals(section.totals)
        if section.asks_lcr:
            figures["distribution"] = _distribution(section)
        if section.compares_bounds and not runs["solved"].any():  # The plots of time would be empty.
            return figures
        figures["cactus"] = _cactus(groups, virtual_best(runs))
        if len(groups) > 1:
            figures["scatter"] = _scatter(groups, ceiling)
        figures["scaling"] = _scaling(groups, ceiling)
    return figures


def _totals(totals: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes, places = figure.subplots(), range(len(totals.columns))
    axes.plot(places, totals.to_numpy().T, color=COLOURS[0], marker="o", markersize=3, alpha=0.6)
    axes.set_xticks(places, [str(k) for k in totals.columns])
    axes.set(xlabel="k", ylabel="crossings in all", ylim=(0, None))
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    return figure


def _cactus(groups: dict[str, pd.DataFrame], best: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(7.2, max(3.4, 0.22 * len(groups))), layout="constrained")
    axes = figure.subplots()
    styles = {VIRTUAL_BEST: {"color": "black", "linewidth": 3, "alpha": 0.25}} if len(groups) > 1 else {}
    for name, style in (styles | line_styles(groups)).items():
        runs = groups.get(name, best)
        times = np.sort(runs.loc[runs["solved"], "seconds"].to_numpy())
        ends: Any = {"marker": "o", "markersize": 3, "markevery": [-1]} if len(times) else {}
        axes.plot(
            np.arange(1, len(times) + 1),
            times,
            label=f"{wrapped(name, 45)} ({len(times):,})",
            **style,
            **ends,
        )
    if not math.isnan(limit := max(runs["time_limit"].max() for runs in groups.values())):
        axes.axhline(limit, color=GREY, linewidth=0.8, label="time limit")
    axes.set(xlabel=f"runs solved, of {len(best):,}", ylabel="seconds for a run", xlim=(0, len(best) * 1.02))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    logarithmic(axes, "y", *_time_range(groups, limit))
    figure.legend(loc="outside right upper")
    return figure


def _scatter(groups: dict[str, pd.DataFrame], ceiling: float) -> Figure:
    (leader, base), *others = groups.items()
    low, high = _time_range(groups, ceiling)
    figure = Figure(layout="constrained")
    for axes, name, runs in panels(figure, dict(others)):
        both = base.merge(runs, on=INSTANCE)
        axes.plot([low, high], [low, high], color=GREY, linewidth=0.8)
        axes.axvline(ceiling, color=GREY, linewidth=0.8, linestyle=":")
        _points(axes, both["shown_x"], both["shown_y"], both["solved_x"] & both["solved_y"], ceiling)
        logarithmic(axes, "x", low, high)
        logarithmic(axes, "y", low, high)
        axes.set_title(wrapped(name), fontsize=9)
    figure.supxlabel(f"seconds of {leader}", fontsize=9)
    figure.supylabel("seconds (×: unsolved)", fontsize=9)
    return figure


def _constraint(section: Section, ceiling: float) -> Figure:
    both, constraint = (
        section.beside_plain.sort_values(["edges", "name"]),
        section.question.partition(", ")[2],
    )
    figure = Figure(figsize=(7.2, 3.2), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    for end, label, colour, shift in (
        ("", "without", COLOURS[0], -0.15),
        ("_strict", constraint, COLOURS[1], 0.15),
    ):
        at, lower, upper = np.arange(1, len(both) + 1) + shift, both[f"lower{end}"], both[f"upper{end}"]
        left.vlines(at, lower, upper.where(np.isfinite(upper), lower), color=colour, linewidth=1)
        left.plot(at, lower, "_", color=colour, markersize=4)
        left.plot(at, upper, "o", color=colour, markersize=3, label=label)
    left.set(xlabel="graphs, by their edges", ylabel="lcr: a dot at the upper bound", ylim=(-0.2, None))
    for axis in left.xaxis, left.yaxis:
        axis.set_major_locator(MaxNLocator(integer=True))
    left.legend()
    x, y = (both[f"seconds{end}"].where(both[f"solved{end}"], ceiling) for end in ("", "_strict"))
    low, high = max(min(x.min(), y.min()), _SHORTEST_SECONDS) / 1.6, 1.6 * max(x.max(), ceiling)
    right.plot([low, high], [low, high], color=GREY, linewidth=0.8)
    _points(right, x, y, both["solved"] & both["solved_strict"], ceiling)
    logarithmic(right, "x", low, high)
    logarithmic(right, "y", low, high)
    right.set(xlabel="seconds without", ylabel=f"seconds, {constraint} (×: unsolved)")
    return figure


def _scaling(groups: dict[str, pd.DataFrame], ceiling: float) -> Figure:
    figure = Figure(layout="constrained")
    most_edges = max(runs["edges"].max() for runs in groups.values())
    for axes, name, runs in panels(figure, groups):
        axes.set_xlim(0, 1.05 * most_edges + 1)
        _points(axes, runs["edges"].astype(int), runs["shown"], runs["solved"], ceiling)
        logarithmic(axes, "y", *_time_range(groups, ceiling))
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        axes.set_title(wrapped(name), fontsize=9)
    figure.supxlabel("edges", fontsize=9)
    figure.supylabel("seconds (×: unsolved)", fontsize=9)
    return figure


def _distribution(section: Section) -> Figure:
    counts = section.answers
    figure = Figure(figsize=(max(4, 0.5 * len(counts)), 2.8), layout="constrained")
    axes = figure.subplots()
    colours = [COLOURS[0] if label.isdigit() else GREY for label in counts.index]
    axes.bar_label(axes.bar(range(len(counts)), counts, color=colours, tick_label=list(counts.index)))
    axes.set(xlabel=section.question + " (grey: open)" * (GREY in colours), ylabel="graphs")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    return figure


def _points(
    axes: Axes, x: "pd.Series[Any]", y: "pd.Series[Any]", solved: "pd.Series[bool]", ceiling: float
) -> None:
    shared: Any = {"s": 14, "alpha": 0.6, "rasterized": len(x) > _MOST_VECTOR_POINTS}
    axes.axhline(ceiling, color=GREY, linewidth=0.8, linestyle=":")
    axes.scatter(x[solved], y[solved], color=COLOURS[0], linewidths=0, **shared)
    axes.scatter(x[~solved], y[~solved], color=COLOURS[1], marker="x", linewidths=1, **shared)


def _time_range(groups: dict[str, pd.DataFrame], top: float) -> tuple[float, float]:
    times = pd.concat(runs["seconds"] for runs in groups.values())
    high = 1.6 * float(np.nanmax([times.max(), top]))
    return min(times.min() / 1.6, high / 20), high
