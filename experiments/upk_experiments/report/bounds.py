"""Comparing runs of `lcr` by their bounds, where time cannot tell them apart."""

import math
from typing import Any

import numpy as np
import pandas as pd

from upk_experiments.report.tables import INSTANCE

NOTE = (
    "The gap is the upper bound less the lower. Upper / best is the geometric mean of the upper bound over "
    "the best one in the store for that graph. A configuration wins a graph and seed where it alone has the "
    "lowest upper bound, and ties where it shares it."
)
NOTE_ON_MISSING_DRAWINGS = (
    " A run with no drawing counts as twice the worst upper bound for its graph, plus 1. Graphs that no run "
    "has drawn are left out of all means."
)


def geometric_mean(values: "pd.Series[Any]") -> float:
    return float(np.exp(np.log(values.astype(float)).mean()))


def mean(values: "pd.Series[Any]") -> float:
    return float(values.astype(float).mean())


def bounds(rows: pd.DataFrame) -> pd.DataFrame:
    """The configurations, best first."""
    upper = rows["upper"].astype(float).fillna(math.inf)
    instances = [rows[key] for key in INSTANCE]
    leads = (upper == upper.groupby(instances).transform("min")) & (upper < math.inf)
    leaders, rivals = leads.groupby(instances).transform("sum"), upper.groupby(instances).transform("size")
    rows = rows.assign(wins=leads & (leaders == 1) & (rivals > 1), ties=leads & (leaders > 1))
    table = pd.DataFrame(
        {
            "configuration": name,
            "no drawing": int(runs["upper"].isna().sum()),
            "mean lower": mean(runs.loc[runs["scored_upper"].notna(), "lower"]),
            "mean upper": mean(runs["scored_upper"]),
            "mean gap": mean(runs["gap"]),
            "upper / best": geometric_mean(runs["relative_upper"]),
            "wins": int(runs["wins"].sum()),
            "ties": int(runs["ties"].sum()),
        }
        for name, runs in rows.groupby("configuration", sort=False)
    ).sort_values(["no drawing", "upper / best", "mean gap"], kind="stable")
    idle = ["no drawing"] * (not table["no drawing"].any()) + ["wins", "ties"] * (len(table) == 1)
    return table.drop(columns=idle)
