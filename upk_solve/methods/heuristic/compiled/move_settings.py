"""How route moves weigh their choices. `docs/internals/heuristic.md` says when each setting is used."""

from typing import NamedTuple

from upk_solve.methods.heuristic.parameters import Parameters


class MoveSettings(NamedTuple):
    """Each round, the penalty of an edge over capacity is multiplied and added to, and all penalties fade."""

    shape: tuple[float, float, float, float]
    """As in `Costs`, for each k."""
    heat: float
    penalty_growth: float
    penalty_added: float
    fading: float
    hub_degree: float = 4.0
    """A vertex with more edges is moved less often."""
    share_aimed: float = 0.7
    share_of_vertex_moves: float = 0.7
    per_crossing: float = 0.0
    wall: float = 0.0
    """With a wall, no move takes an edge over its capacity, and the moves go on though none is over."""


def steep(parameters: Parameters) -> MoveSettings:
    """Removes the last crossings from full edges, and keeps the drawing's overall shape."""
    return MoveSettings((0.03, 0.03, 0.01, 0.12), float(parameters.heat), 1.0 + parameters.penalty, 0.0, 0.02)


FLAT = MoveSettings((1.0, 0.0, 0.0, 0.0), 1.0, 1.0, 0.1, 0.004, 30.0, 0.6, 0.9)
"""No edge is ever too full to cross, so whole parts of a small drawing can pass through each other."""
MEDIUM = MoveSettings((0.3, 0.03, 0.01, 0.3), 0.5, 1.02, 0.3, 0.004)
"""Between the two."""
REPAIR = MoveSettings((0.03, 0.03, 0.01, 0.12), 0.5, 1.3, 0.0, 0.02, 15.0, 0.97)
"""Nearly all moves go to the edges that are over a capacity of their own."""


def counting(heat: float) -> MoveSettings:
    """The energy is the number of crossings."""
    return MoveSettings((0.0, 0.0, 0.0, 0.0), heat, 1.0, 0.0, 1.0, 10.0, 0.7, 0.8, 0.5, 1000.0)
