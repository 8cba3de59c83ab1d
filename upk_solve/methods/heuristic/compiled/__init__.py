"""The compiled heuristic. Importing this imports Numba. `docs/internals/heuristic.md` explains the method."""

from upk_solve.methods.heuristic.compiled.attempts import Attempts, hasty_sweep
from upk_solve.methods.heuristic.compiled.capacities import Capacities

__all__ = ["Attempts", "Capacities", "hasty_sweep"]
