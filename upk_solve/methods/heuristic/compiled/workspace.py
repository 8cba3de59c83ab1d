"""Room for one route move, so that none allocates."""

from typing import NamedTuple

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import Array

MOST_SAMPLES = 12
MOST_MOMENTS = 16
_MOST_TASKS = 1000


class Workspace(NamedTuple):
    """The edges taken out, the events between their ends, and what it takes to undo the move."""

    star: Array
    """The edges taken out. The first few are samples, whose routes choose the place of their vertex."""
    expected: Array
    """The crossings that each of them is expected to get."""
    slots: Array
    """Where each was in its two fans."""
    window: Array
    """For each direction, the events at stake in that order, flush with the end of the array."""
    times: Array
    """For the far end of each sample: the events before it, and the line and its width there."""
    lines: Array
    widths: Array
    moments: Array
    """For each moment tried: the events before it, and the line and its width there."""
    moment_lines: Array
    moment_widths: Array
    totals: Array
    """The energy that the samples would add, for each moment and gap; and their crossings."""
    counts: Array
    path: Array
    lost: Array
    """An edge for each load that fell by one, and for each that rose."""
    won: Array
    chances: Array
    """For a round of moves: the chance of each edge, and the moves drawn."""
    tasks: Array

    @staticmethod
    def of(edges: int, events: int, steps: int) -> "Workspace":
        def indices(*shape: int) -> Array:
            return np.zeros(shape, np.uint32)

        def numbers(*shape: int) -> Array:
            return np.zeros(shape, np.int64)

        return Workspace(
            star=indices(edges),
            expected=np.zeros(edges),
            slots=numbers(edges, 2),
            window=indices(2, events + edges, 2),
            times=numbers(MOST_SAMPLES),
            lines=indices(MOST_SAMPLES, edges + 1),
            widths=numbers(MOST_SAMPLES),
            moments=numbers(MOST_MOMENTS),
            moment_lines=indices(MOST_MOMENTS, edges + 1),
            moment_widths=numbers(MOST_MOMENTS),
            totals=np.zeros((MOST_MOMENTS, edges + 1)),
            counts=np.zeros((MOST_SAMPLES, MOST_MOMENTS, edges + 1), np.uint16),
            path=indices(steps),
            lost=indices(2 * events),
            won=indices(2 * events),
            chances=np.zeros(edges),
            tasks=numbers(_MOST_TASKS, 3),
        )
