"""The score of each configuration against each number that the sweep has varied."""

import json
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from upk_experiments.report.bounds import geometric_mean, mean
from upk_experiments.report.loading import PARAMETERS
from upk_experiments.report.plot_style import COLOURS, logarithmic, panels, wrapped
from upk_solve.search.options import method_parameters

_OTHER_SETTINGS = ["encoding", "backend", "methods", "rules", "time_limit", "memory_limit", "tag"]
_WIDEST_LINEAR_RANGE = 15


def score_by_number(groups: dict[str, pd.DataFrame], *, by_bounds: bool) -> Figure | None:
    """None if no number varies. A line joins the configurations that differ in that number alone."""
    alike = list(groups.values())
    table = pd.DataFrame(_settings(runs.iloc[0]) for runs in alike)
    table = table.fillna({key: default for key, (default, _) in method_parameters().items() if key in table})
    varied = [key for key in table.columns if table[key].nunique(dropna=False) > 1]
    numbers = [key for key in varied if table[key].dtype.kind in "if" and table[key].nunique() > 1]
    if not numbers:
        return None
    measure, column = (geometric_mean, "relative_upper") if by_bounds else (mean, "par2")
    scores = pd.Series(measure(runs[column]) for runs in alike)
    figure = Figure(layout="constrained")
    for axes, key, _ in panels(figure, dict.fromkeys(numbers, table)):
        lines: dict[str, list[Any]] = {}
        for i, row in table.dropna(subset=key).sort_values(key).iterrows():
            rest = ", ".join(f"{other}={row[other]}" for other in varied if other != key)
            lines.setdefault(rest, []).append(i)
        are_few = len(lines) <= len(COLOURS)
        for place, (label, rows) in enumerate(lines.items()):
            style: Any = {"color": COLOURS[place * are_few], "marker": "o", "markersize": 4}
            axes.plot(table.loc[rows, key], scores[rows], label=wrapped(label), **style)
        if 0 < _WIDEST_LINEAR_RANGE * (low := table[key].min()) < (high := table[key].max()):
            logarithmic(axes, "x", low / 1.3, high * 1.3)
        axes.set_xlabel(wrapped(key))
        if are_few and 1 < len(lines) < len(table):
            axes.legend(fontsize=7)
    figure.supylabel("upper / best" if by_bounds else "PAR-2 (s)", fontsize=9)
    return figure


def _settings(run: "pd.Series[Any]") -> dict[str, Any]:
    parameters = {name: value for key in PARAMETERS for name, value in json.loads(run[key]).items()}
    return {key: None if pd.isna(run[key]) else run[key] for key in _OTHER_SETTINGS} | parameters
