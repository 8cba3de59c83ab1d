"""The same graphs without and with a constraint, such as a fixed rotation, side by side."""

import math
from typing import Any

import pandas as pd

from upk_experiments.report.contradictions import with_bounds
from upk_experiments.report.tables import Table

_MOST_SHOWN = 60


def side_by_side(plain: pd.DataFrame, strict: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph that both questions ran on. The columns of the strict one end in `_strict`."""
    return _best(plain).join(_best(strict).add_suffix("_strict"), how="inner")


def _best(rows: pd.DataFrame) -> pd.DataFrame:
    """The best bounds and the best time of all runs on each graph."""
    ranked = with_bounds(rows).sort_values(["solved", "seconds"], ascending=[False, True])
    first = {column: (column, "first") for column in ("name", "edges", "seconds", "solved")}
    return ranked.groupby("graph_id").agg(lower=("least", "max"), upper=("most", "min"), **first)


def table_of(question: str, both: pd.DataFrame) -> Table:
    def bounds(end: str) -> list[str]:
        pairs = zip(both[f"lower{end}"], both[f"upper{end}"])
        return [f"{a:g}" if a == b else f"≥ {a:g}" if b == math.inf else f"{a:g} to {b:g}" for a, b in pairs]

    both = both.sort_values(["edges", "name"]).tail(_MOST_SHOWN)
    columns: dict[str, Any] = {"graph": both["name"], "edges": both["edges"]}
    columns |= {"lcr without": bounds(""), "lcr with": bounds("_strict")}
    columns |= {"seconds without": both["seconds"], "seconds with": both["seconds_strict"]}
    note = f"The best bounds and the best time of all runs, for up to {_MOST_SHOWN} of the largest graphs."
    return Table.of(
        f"{question}: each graph without and with the constraint", pd.DataFrame(columns), note=note
    )
