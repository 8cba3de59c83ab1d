"""Runs that cannot both be right."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from upk_experiments.outcomes import FAILED_CHECK
from upk_experiments.report.loading import VARIANTS
from upk_solve.values.result import Status


def with_bounds(rows: pd.DataFrame) -> pd.DataFrame:
    """Adds `least` and `most`: all that a run claims of the least k, by its bounds and by its status."""
    k, lower, upper = (rows[key].to_numpy(float, na_value=math.inf) for key in ("k", "lower", "upper"))
    return rows.assign(
        least=np.where(rows["status"] == Status.NO, np.maximum(lower, k + 1), lower),
        most=np.where(rows["status"] == Status.YES, np.minimum(upper, k), upper),
    )


def contradictions(rows: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph whose runs disagree, and for each run in which the solver's own check failed."""
    rows = with_bounds(rows)
    graphs = rows.groupby("graph_id")
    suspects = rows[graphs["least"].transform("max") > graphs["most"].transform("min")]
    found = [pair for _, runs in suspects.groupby("graph_id") for pair in _first_clash(runs)]
    table = [
        (above.name, _claim(above, _at_least(above.least)), _claim(below, f"drawn with k = {below.most:g}"))
        for above, below in found
    ]
    totals: Any = rows[rows["total_upper"].notna()].assign(within=rows["k"].fillna(rows["upper"]))
    for _, runs in totals.groupby(["graph_id", *VARIANTS, "within"]):
        [above], [below] = (
            runs.nlargest(1, "total_lower").itertuples(),
            runs.nsmallest(1, "total_upper").itertuples(),
        )
        if above.total_lower > below.total_upper:
            needs, drawn = f"needs {above.total_lower} crossings", f"drawn with {below.total_upper}"
            table.append((above.name, _claim(above, needs), _claim(below, drawn)))
    failed: Any = rows[rows["outcome"] == FAILED_CHECK].itertuples()
    table += [(run.name, _claim(run, "failed its check"), run.message) for run in failed]
    return pd.DataFrame(table, columns=["graph", "this run", "is contradicted by"])


def _first_clash(runs: pd.DataFrame) -> Iterator[tuple[Any, Any]]:
    models: Any = runs.groupby(VARIANTS)
    for variant, same in models:
        # A drawing under more constraints is a drawing under fewer too.
        stricter = runs[(runs[VARIANTS] >= list(variant)).all(axis="columns")]
        if same["least"].max() > stricter["most"].min():
            yield (
                next(same.nlargest(1, "least").itertuples()),
                next(stricter.nsmallest(1, "most").itertuples()),
            )
            return


def _at_least(least: float) -> str:
    return "no k suffices" if least == math.inf else f"needs k of {least:g} or more"


def _claim(run: Any, claim: str) -> str:
    return f"{claim} ({run.question}; {run.configuration}; seed {run.seed}; run {run.id[:8]})"
