"""How far results move with the seed, and whether two configurations differ by more than chance."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from upk_experiments.report.bounds import geometric_mean, mean
from upk_experiments.report.tables import INSTANCE, Table, cell

LEVEL = 0.05
_MOST_EXACT_PAIRS = 200
_SHORTEST_SECONDS = 1e-6
_TOO_FEW, _NOISE, _REAL = "too few to tell", "no", "yes"

Measure = Callable[[pd.DataFrame], float]


def spread(question: str, rows: pd.DataFrame, ranked: Sequence[str], *, with_bounds: bool) -> list[Table]:
    measures: dict[str, Measure] = {}
    if rows["solved"].any():
        measures["PAR-2 (s)"] = lambda runs: mean(runs["par2"])
    if with_bounds:
        measures["mean gap"] = lambda runs: mean(runs["gap"])
        measures["upper / best"] = lambda runs: geometric_mean(runs["relative_upper"])
    lines = []
    for name in ranked:
        runs = rows[rows["configuration"] == name]
        runs = runs[runs.groupby("graph_id")["seed"].transform("size") == runs["seed"].nunique()]
        if len(seeds := [own for _, own in runs.groupby("seed")]) > 1:
            least, most = (extreme(int(own["solved"].sum()) for own in seeds) for extreme in (min, max))
            solved = cell(least) if least == most else f"{cell(least)} to {cell(most)}"
            spreads = (_mean_and_deviation([*map(measure, seeds)]) for measure in measures.values())
            lines.append([name, cell(len(seeds)), solved, *spreads])
    note = (
        "Each seed is scored by itself, on the graphs that all seeds have run. "
        "Shown are the mean and the standard deviation of those scores."
    )
    header = ["configuration", "seeds", "solved", *measures]
    return [Table(f"{question}: spread over seeds", header, lines, note=note)] if lines else []


def _mean_and_deviation(scores: list[float]) -> str:
    if not all(map(math.isfinite, scores)):
        return cell(math.nan)
    return f"{cell(float(np.mean(scores)))} ± {cell(float(np.std(scores, ddof=1)))}"


def significance(question: str, rows: pd.DataFrame, *, with_bounds: bool) -> list[Table]:
    """A table for each measure in which the configurations differ at all."""
    costs = {"time": _cost_in_time(rows)}
    if with_bounds:
        costs["upper bound"] = np.log(rows["relative_upper"])
    if with_bounds and (rows.groupby(INSTANCE)["lower"].nunique() > 1).any():  # Else it would say the same.
        costs["gap"] = np.log1p(rows["gap"])
    tables = (_differences(question, measure, rows.assign(cost=cost)) for measure, cost in costs.items())
    return [table for table in tables if table]


def _cost_in_time(rows: pd.DataFrame) -> Any:
    """One penalty for all unsolved runs, or two of them would differ by their limits alone."""
    penalty = 2 * np.nanmax([rows["seconds"].max(), rows["time_limit"].max()])
    return np.log(rows["seconds"].where(rows["solved"], penalty).clip(lower=_SHORTEST_SECONDS))


def _differences(question: str, measure: str, rows: pd.DataFrame) -> Table | None:
    costs = rows.pivot_table(index=INSTANCE, columns="configuration", values="cost")
    if not (costs.max(axis=1) > costs.min(axis=1)).any():
        return None
    ranked = list(costs.sub(costs.mean(axis=1), axis=0).mean().sort_values(kind="stable").index)
    pairs = list(combinations(range(len(ranked)), 2))
    # Seeds of one graph are alike, so counting each would overstate the evidence about other graphs.
    by_graph = (
        _can_tell(rows["graph_id"].nunique(), len(pairs))
        or rows["seed"].nunique() == 1
        or rows["old_seed"].any()
    )
    differences = []
    for i, j in pairs:
        difference = (costs[ranked[j]] - costs[ranked[i]]).dropna()
        differences.append((difference.groupby("graph_id").mean() if by_graph else difference).round(9))
    lines = []
    for (i, j), difference, p in zip(pairs, differences, holm(list(map(signed_rank_p, differences)))):
        if i == 0 or j == i + 1:
            verdict = _REAL if p < LEVEL else _NOISE if _can_tell(len(difference), len(pairs)) else _TOO_FEW
            first, second = ranked[i], ranked[j]
            if (np.sign(difference) * difference.abs().rank()).sum() < 0:
                first, second, difference = second, first, -difference
            counts = (int(side.sum()) for side in (difference > 0, difference == 0, difference < 0))
            shown = "< 0.001" if p < 0.001 else cell(p)
            lines.append([first, second, " / ".join(map(cell, counts)), shown, verdict])
    unit = (
        "graphs, each averaged over its seeds" if by_graph else "runs, so it speaks of these few graphs alone"
    )
    note = (
        "Each configuration against the best and the next better one: how often the first is better, "
        f"equal and worse. Two-sided Wilcoxon signed-rank test over {unit}"
        + f", with Holm's correction for all {len(pairs)} pairs" * (len(pairs) > 1)
        + f". A difference is significant, that is more than noise, if p is below {LEVEL}."
    )
    header = ["first", "second", "better / equal / worse", "p", "significant"]
    return Table(f"{question}: differences in {measure}", header, lines, text_columns=2, note=note)


def _can_tell(observations: int, tests: int) -> bool:
    """Would it be significant if all fell on one side?"""
    return bool(tests * 2.0 ** (1 - observations) < LEVEL)


def signed_rank_p(differences: "pd.Series[float]") -> float:
    """Over all ways to sign the ranks as they are. SciPy's exact test takes no account of ties."""
    unequal = differences[differences != 0]
    ranks = (2 * unequal.abs().rank()).astype(int).to_numpy()
    least = min(ranks[unequal > 0].sum(), ranks[unequal < 0].sum())
    if len(ranks) > _MOST_EXACT_PAIRS:
        return math.erfc((ranks.sum() / 2 - least) / math.sqrt((ranks**2.0).sum() / 2))
    chance = np.zeros(ranks.sum() + 1)
    chance[0] = 1
    for rank in ranks:
        chance = (chance + np.roll(chance, rank)) / 2
    return min(2 * float(chance[: least + 1].sum()), 1.0)


def holm(p_values: list[float]) -> list[float]:
    order = np.argsort(p_values)
    adjusted = np.maximum.accumulate(np.take(p_values, order) * np.arange(len(p_values), 0, -1))
    return [min(float(p), 1.0) for p in adjusted[np.argsort(order)]]
