"""How route moves weigh their choices. `docs/internals/heuristic.md` says when each temper is used."""

from typing import NamedTuple


class Temper(NamedTuple):
    """Each round, the blame of an edge over its room is multiplied and added to, and all blame fades."""

    shape: tuple[float, float, float, float]
    """As in `Prices`, for each level."""
    heat: float
    blame_growth: float
    blame_added: float
    forgiveness: float
    hub_degree: float = 4.0
    """A vertex with more edges is moved less often."""
    share_aimed: float = 0.7
    share_of_vertex_moves: float = 0.7


FIRM = Temper((0.03, 0.03, 0.01, 0.12), 0.5, 1.1, 2.0, 0.02)
"""Presses the last crossings out of a drawing, and keeps its overall shape."""
FLUID = Temper((1.0, 0.0, 0.0, 0.0), 1.0, 1.0, 0.1, 0.004, 30.0, 0.6, 0.9)
"""No edge is ever too full to cross, so whole parts of a small drawing can pass through each other."""
SETTING = Temper((0.3, 0.03, 0.01, 0.3), 0.5, 1.02, 0.3, 0.004)
"""Between the two."""
