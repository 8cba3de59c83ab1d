"""The fewest crossings of the same graphs at several k."""

import pandas as pd

from upk_experiments.report.loading import VARIANTS
from upk_experiments.report.tables import Table


def totals_by_k(frame: pd.DataFrame, rows: pd.DataFrame) -> pd.DataFrame:
    """The best totals, with a row for each graph and a column for each k. Only the highest k gets any."""
    first = rows.iloc[0]
    alike = frame[(frame[VARIANTS] == first[VARIANTS]).all(axis="columns") & frame["total_upper"].notna()]
    if (
        pd.isna(first["k"])
        or not first["fewest_crossings"]
        or alike["k"].nunique() < 2
        or first["k"] != alike["k"].max()
    ):
        return pd.DataFrame()
    return alike.groupby(["graph_id", "k"])["total_upper"].min().astype(float).unstack()


def table_of(question: str, totals: pd.DataFrame) -> Table:
    steps = zip(totals.columns, totals.columns[1:])
    rows = [(low, high, totals[[low, high]].dropna()) for low, high in steps]
    table = pd.DataFrame(
        [
            (f"k = {low} to {high}", len(both), both[low].mean(), both[high].mean())
            for low, high, both in rows
        ],
        columns=["step", "graphs", "crossings before", "crossings after"],
    )
    note = "Means of the best drawings, over the graphs that are drawn at both k."
    return Table.of(f"{question}: what each step of k saves", table, note=note)
