"""A drawing in rows, as arrays that compiled code changes in place."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from upk_solve.drawing.sweep import Sweep
from upk_solve.drawing.taut import taut_sweep
from upk_solve.runtime.compiled import inlined, inner
from upk_solve.values.problem import Problem

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


class Rows(NamedTuple):
    """The vertices and passing edges of a row have the places 0, 1, ...; gap `g` lies left of place `g`."""

    row: Ints
    place: Floats
    course: Floats
    """The place of each edge in each row from its tail's to its head's."""

    def copy(self) -> "Rows":
        return Rows(self.row.copy(), self.place.copy(), self.course.copy())

    def sweep(self, problem: Problem) -> Sweep:
        order = np.lexsort((self.place, self.row)).tolist()
        return taut_sweep(problem, order, lambda e, v: bool(self.course[e, self.row[v]] < self.place[v]))


class Scratch(NamedTuple):
    widths: Ints
    """How many places each row has."""
    places: Floats
    cost: Floats
    came: Ints
    sums: Floats
    is_done: Ints


def tangle(problem: Problem, rows: Sequence[int], rng: np.random.Generator) -> Rows:
    """Straight edges between random places."""
    place, course = rng.random(len(rows)), np.zeros((len(problem.edges), max(rows) + 1))
    for e, (v, w) in enumerate(problem.edges):
        course[e, rows[v] : rows[w] + 1] = np.linspace(place[v], place[w], rows[w] - rows[v] + 1)
        course[e, rows[v] + 1 : rows[w]] += rng.random() / 1000  # Parallel edges must not tie.
    return Rows(np.array(rows, np.int64), place, course)


def scratch_for(ends: Ints, vertices: int, height: int) -> Scratch:
    gaps = vertices + len(ends) + 1
    ways = int(np.bincount(ends.ravel()).max()), height, gaps
    return Scratch(
        np.zeros(height, np.int64),
        np.zeros((height, gaps)),
        np.zeros(ways),
        np.zeros(ways, np.int64),
        np.zeros((gaps, gaps)),
        np.zeros(len(ends), np.int64),
    )


@inner
def count_crossings(ends: Ints, now: Rows, edges: Ints, load: Ints, step: int, is_done: Ints) -> None:
    """Adds `step` to the loads for each crossing that involves any of these edges."""
    row, course = now.row, now.course
    for e in range(len(ends)):
        is_done[e] = 0
    for e in edges:
        is_done[e] = 1
        for f in range(len(ends)):
            if not is_done[f]:
                for r in range(max(row[ends[e, 0]], row[ends[f, 0]]), min(row[ends[e, 1]], row[ends[f, 1]])):
                    if (course[e, r] - course[f, r]) * (course[e, r + 1] - course[f, r + 1]) < 0:
                        load[e] += step
                        load[f] += step


@inner
def renumber(ends: Ints, now: Rows, scratch: Scratch, low: int, high: int) -> None:
    """Makes the places whole numbers again, in the rows from `low` to `high`."""
    row, place, course = now
    widths, places = scratch.widths, scratch.places
    for r in range(low, high + 1):
        widths[r] = 0
    for v in range(len(row)):
        if low <= row[v] <= high:
            places[row[v], widths[row[v]]] = place[v]
            widths[row[v]] += 1
    for e in range(len(ends)):
        for r in range(max(low, row[ends[e, 0]] + 1), min(high + 1, row[ends[e, 1]])):
            places[r, widths[r]] = course[e, r]
            widths[r] += 1
    for v in range(len(row)):
        if low <= row[v] <= high:
            place[v] = _rank(places, row[v], widths[row[v]], place[v])
    for e in range(len(ends)):
        for r in range(max(low, row[ends[e, 0]]), min(high, row[ends[e, 1]]) + 1):
            course[e, r] = _rank(places, r, widths[r], course[e, r])


@inlined
def _rank(places: Floats, row: int, width: int, place: float) -> int:
    rank = 0
    for i in range(width):
        rank += places[row, i] < place
    return rank
