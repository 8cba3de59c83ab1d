"""What the report says, apart from how any format shows it."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from upk_experiments.outcomes import OUTCOMES, SOLVED
from upk_experiments.report import bounds, constraints, noise, totals
from upk_experiments.report.comparable import caveats, comparable
from upk_experiments.report.contradictions import contradictions, with_bounds
from upk_experiments.report.loading import Runs
from upk_experiments.report.tables import INSTANCE, Table, cell, conditions_of, machine_name
from upk_solve.values.graph import show
from upk_solve.values.result import Stop

VIRTUAL_BEST = "virtual best"
_HARDEST_SHOWN = 5
_DAMAGED_SHOWN = 3


@dataclass(frozen=True)
class Section:
    """One question. `answers` counts the graphs by the best that all runs together know of each.

    `runs` are those that compare, and may be none.
    """

    question: str
    asks_lcr: bool
    runs: pd.DataFrame
    answers: "pd.Series[int]"
    conditions: str
    tables: list[Table]
    beside_plain: pd.DataFrame
    """Under a constraint, each graph beside its runs without that. Else it is empty."""
    totals: pd.DataFrame

    @property
    def compares_bounds(self) -> bool:
        return _compares_bounds(self.runs)


@dataclass(frozen=True)
class Summary:
    headline: str
    contradictions: Table
    warnings: list[str]
    sections: list[Section]
    provenance: Table

    @property
    def tables(self) -> list[Table]:
        alarms = [self.contradictions] if self.contradictions.rows else []
        return [*alarms, *(table for section in self.sections for table in section.tables)]


def summarize(runs: Runs) -> Summary:
    frame = runs.frame
    questions = {str(question): rows for question, rows in frame.groupby("question", sort=False)}
    answers = {question: _answers(rows) for question, rows in questions.items()}
    sections, warnings = [], _warnings(runs)
    for question, rows in questions.items():
        counts = answers[question].value_counts(sort=False)
        plain, _, constraint = question.partition(", ")
        has_plain = constraint and plain in questions and not rows["fewest_crossings"].any()
        both = constraints.side_by_side(questions[plain], rows) if has_plain else pd.DataFrame()
        shared, by_k = comparable(rows), totals.totals_by_k(frame, rows)
        warnings += (f"{question}: {caveat}" for caveat in caveats(rows, shared))
        tables = [
            *_comparison(question, rows, shared),
            Table(f"{question}: answers", ["answer", *counts.index], [["graphs", *map(cell, counts)]]),
            *(
                []
                if both.empty
                else [_cost_of_constraint(question, answers), constraints.table_of(question, both)]
            ),
            *([] if by_k.empty else [totals.table_of(question, by_k)]),
            Table.of(f"{question}: the hardest graphs", _hardest(rows, answers[question])),
        ]
        conditions = conditions_of(rows)
        tables = [replace(table, conditions=conditions) for table in tables]
        sections.append(Section(question, _asks_lcr(rows), shared, counts, conditions, tables, both, by_k))
    clashes = Table.of("Contradictions", contradictions(runs.every), text_columns=3)
    return Summary(
        f"{len(frame):,} runs on {frame['graph_id'].nunique():,} graphs, {frame['solved'].sum():,} solved",
        replace(clashes, conditions=conditions_of(frame)),
        warnings,
        sections,
        _provenance(runs),
    )


def _asks_lcr(rows: pd.DataFrame) -> bool:
    return bool(rows["k"].isna().all())


def _compares_bounds(rows: pd.DataFrame) -> bool:
    """Where every run is optimal, all bounds are the same."""
    return _asks_lcr(rows) and not rows["solved"].all()


def _comparison(question: str, every: pd.DataFrame, rows: pd.DataFrame) -> list[Table]:
    if rows.empty:
        counts = every.groupby("configuration")["solved"].agg(runs="size", solved="sum").reset_index()
        return [Table.of(f"{question}: solved runs", counts, note="No graph was run under all of them.")]
    by_bounds = _compares_bounds(rows)
    note = (
        "PAR-2 is the mean wall time, with each unsolved run at twice its time limit. Wall and CPU are the "
        "mean times as they were spent."
    )
    if rows["continued"].any():
        note += " A continued run's wall time and limit include the time of the runs before it."
    remarks = "".join(f" {caveat}" for caveat in caveats(every, rows))
    tables = [Table.of(f"{question}: solved runs and PAR-2", scores(rows, every), note=note + remarks)]
    if by_bounds:
        note = bounds.NOTE + bounds.NOTE_ON_MISSING_DRAWINGS * bool(rows["upper"].isna().any())
        tables.append(Table.of(f"{question}: bounds", bounds.bounds(rows), note=note))
    tests = noise.significance(question, rows, with_bounds=by_bounds)
    return [
        *tables,
        *noise.spread(question, rows, ranking(rows), with_bounds=by_bounds),
        *(replace(table, note=table.note + remarks) for table in tests),
    ]


def _provenance(runs: Runs) -> Table:
    frame = runs.frame
    machines = Counter(map(machine_name, frame["processor"], frame["cores"], frame["memory_mb"]))
    rows = [["machine", f"{name} ({count:,} runs)"] for name, count in machines.most_common()]
    rows += [[show(name), ", ".join(sorted(found))] for name, found in runs.versions.items()]
    return Table("Machines and versions", ["what", "which"], rows, text_columns=2)


def ranking(rows: pd.DataFrame) -> list[str]:
    """The configurations, best first: by solved runs, then by their bounds, then by time."""
    groups = dict(iter(rows.groupby("configuration", sort=False)))
    names = sorted(map(str, groups), key=lambda name: groups[name]["par2"].mean())
    if _compares_bounds(rows):
        names = list(bounds.bounds(pd.concat(groups[name] for name in names))["configuration"])
    return sorted(names, key=lambda name: -groups[name]["solved"].sum())


def virtual_best(rows: pd.DataFrame) -> pd.DataFrame:
    """The best run for each graph and seed."""
    best = rows.sort_values(["solved", "par2"], ascending=[False, True]).drop_duplicates(INSTANCE)
    return best.assign(configuration=VIRTUAL_BEST)


def scores(rows: pd.DataFrame, every: pd.DataFrame) -> pd.DataFrame:
    """The configurations, best first."""
    best, instances, runs = (
        virtual_best(rows),
        len(every.drop_duplicates(INSTANCE)),
        every["configuration"].value_counts(),
    )
    groups = [rows[rows["configuration"] == name] for name in ranking(rows)]
    seen = dict.fromkeys([SOLVED, Stop.TIME_LIMIT.value, *(o for o in OUTCOMES if o in set(rows["outcome"]))])
    table = pd.DataFrame(
        {
            "configuration": group["configuration"].iloc[0],
            "runs": len(group),
            "not run": instances - int(runs.get(group["configuration"].iloc[0], instances)),
            **{outcome: int((group["outcome"] == outcome).sum()) for outcome in seen},
            "PAR-2 (s)": group["par2"].mean(),
            "wall (s)": group["seconds"].mean(),
            "CPU (s)": group["cpu_seconds"].mean(skipna=False),
            "threads": group["threads"].max(),
        }
        for group in groups + [best] * (len(groups) > 1)
    )
    return table if table["not run"].any() else table.drop(columns="not run")


def _answers(rows: pd.DataFrame) -> "pd.Series[Any]":
    """The answer for each graph id, as an ordered category."""
    known = with_bounds(rows).groupby("graph_id").agg(least=("least", "max"), most=("most", "min"))
    k = rows["k"].iloc[0]

    def answer(least: float, most: float) -> tuple[float, float, str]:
        if least > most:
            return 3, 0, "contradicted"
        if not pd.isna(k):
            return (0, 0, "yes") if most <= k else (0, 1, "no") if least > k else (1, 0, "open")
        if least == math.inf:
            return 2, 0, "none"
        return (0, least, f"{least:g}") if least == most else (1, least, f"≥ {least:g}")

    ranked = [answer(least, most) for least, most in zip(known["least"], known["most"])]
    order = [label for *_, label in sorted(set(ranked))]
    return pd.Series(pd.Categorical([label for *_, label in ranked], order), index=known.index)


def _cost_of_constraint(question: str, answers: dict[str, "pd.Series[Any]"]) -> Table:
    plain, _, constraint = question.partition(", ")
    both = pd.concat({"plain": answers[plain], "strict": answers[question]}, axis=1, join="inner")
    counts = both.groupby(["plain", "strict"], observed=True).size().unstack(fill_value=0).sort_index(axis=1)
    header = [f"{plain} \\ {constraint}", *counts.columns]
    rows = [[str(label), *map(cell, row)] for label, row in counts.iterrows()]
    return Table(f"{question}: graphs by their answer without (rows) and with the constraint", header, rows)


def _hardest(rows: pd.DataFrame, answers: "pd.Series[Any]") -> pd.DataFrame:
    best = virtual_best(rows).drop_duplicates("graph_id").iloc[::-1]
    by_bounds = _compares_bounds(rows)
    if by_bounds:  # Of the open graphs, those with the widest gap.
        gaps = (rows["best_upper"] - rows["lower"]).astype(float).groupby(rows["graph_id"]).min()
        best = best.sort_values(
            "graph_id", key=lambda ids: -ids.map(gaps), kind="stable", na_position="first"
        )
    best = best.head(_HARDEST_SHOWN)
    return pd.DataFrame(
        {
            "graph": best["name"],
            "vertices": best["vertices"],
            "edges": best["edges"],
            "answer": best["graph_id"].map(answers),
            **({"best upper": best["best_upper"]} if by_bounds else {}),
            "best run (s)": best["seconds"].astype(object).where(best["solved"], best["outcome"]),
        }
    )


def _warnings(runs: Runs) -> list[str]:
    warnings = []
    if runs.damaged:
        places = "; ".join(runs.damaged[:_DAMAGED_SHOWN])
        warnings.append(f"Damaged records were skipped ({len(runs.damaged)}), first at: {places}.")
    for outcome in (Stop.BAD_INPUT, Stop.CRASHED):
        if not (messages := runs.frame.loc[runs.frame["outcome"] == outcome, "message"].dropna()).empty:
            warnings.append(f"{outcome} ({len(messages):,} runs), most often: {show(messages.mode()[0])}")
    mixed = ["the processor"] * (runs.frame["processor"].nunique() > 1)
    mixed += [show(name) for name, found in runs.versions.items() if len(found) > 1]
    if mixed:
        warnings.append(f"The runs come from different processors or versions: {', '.join(mixed)}.")
    codes = runs.frame.groupby("configuration")["code"].nunique()
    warnings += [
        f"{name}: the plug-in or solver changed between its runs." for name in codes.index[codes > 1]
    ]
    if again := int((runs.frame["attempt"] > 1).sum()):
        warnings.append(f"Runs that failed and were done again, of which the last attempt counts: {again:,}.")
    return warnings
