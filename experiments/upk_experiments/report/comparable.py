"""The runs by which configurations are compared, and warnings where a comparison may mislead."""

import pandas as pd

from upk_experiments.report.tables import INSTANCE


def comparable(rows: pd.DataFrame) -> pd.DataFrame:
    """Those on the graphs and seeds that every configuration has run.

    In `scored_upper`, `gap` and `relative_upper`, a run with no drawing counts as twice the worst drawing
    of that graph, plus 1. They are NaN only where no run has a drawing.
    """
    shared = rows[
        rows.groupby(INSTANCE)["configuration"].transform("nunique") == rows["configuration"].nunique()
    ]
    upper, best = shared["upper"].astype(float), shared["best_upper"].astype(float)
    scored = upper.fillna(2 * upper.groupby(shared["graph_id"]).transform("max") + 1)
    shift = (best == 0).astype(int)
    return shared.assign(
        scored_upper=scored,
        gap=scored - shared["lower"].astype(float),
        relative_upper=(scored + shift) / (best + shift),
    )


def caveats(rows: pd.DataFrame, shared: pd.DataFrame) -> list[str]:
    found = []
    if len(shared) < len(rows):
        instances = (len(each.drop_duplicates(INSTANCE)) for each in (shared, rows))
        found.append(
            "The configurations ran on different graphs or seeds. They are compared on those that all have: "
            "{:,} of {:,}.".format(*instances)
        )
    if shared["backend"].nunique() > 1:
        idle = shared.groupby("graph_id")["solver.calls"].max() == 0
        if idle.any():
            found.append(
                f"On {idle.sum():,} of {len(idle):,} graphs no solver was called, so their times say nothing "
                "about the back ends. To compare those, name an encoding, as in encoding=parity."
            )
    if old := int(rows["old_seed"].sum()):
        mixed = " They are pooled with newer ones." * bool((rows["seed"] > 0).sum() > old)
        found.append(
            f"In {old:,} runs of release 0.1.0 the seed hardly changed the solver's search, so their spread "
            f"is too small.{mixed} Set a tag to repeat them."
        )
    return found
