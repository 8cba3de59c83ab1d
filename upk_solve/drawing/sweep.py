"""The one combinatorial form of a drawing: what a horizontal line meets as it rises."""

from collections.abc import Iterable, Iterator, Sequence
from operator import le
from typing import NamedTuple

from upk_solve.values.errors import InternalError
from upk_solve.values.problem import Problem

BORDER = -1
"""Stands for an edge beyond either end of the line."""


class Place(NamedTuple):
    """A vertex appears just right of the edge `after`, or at the far left if that is `BORDER`.

    Its incoming edges must be the next ones on the line. `outgoing`, from left to right, replaces them.
    """

    vertex: int
    outgoing: tuple[int, ...]
    after: int


class Cross(NamedTuple):
    """Two edges that are neighbours on the line, `left` then `right`, change places."""

    left: int
    right: int


Event = Place | Cross
Sweep = list[Event]


class SweepLine:
    """The edges on the line, from left to right, in a linked list that replays a sweep in linear time."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.right_of = {BORDER: BORDER}
        self.left_of = {BORDER: BORDER}

    def __iter__(self) -> Iterator[int]:
        e = BORDER
        while (e := self.right_of[e]) != BORDER:
            yield e

    def advance(self, event: Event) -> list[int]:
        """Moves the line past an event. Returns the edges that ran into it, from left to right."""
        if isinstance(event, Cross):
            if BORDER in event or self.right_of.get(event.left) != event.right:
                raise InternalError(f"the sweep crosses edges that are not neighbours: {event}")
            self._link(self.left_of[event.left], (event.right, event.left), self.right_of[event.right])
            return list(event)
        if event.after not in self.right_of:
            raise InternalError(f"the sweep places a vertex beside an edge that is not on the line: {event}")
        incoming = []
        e = self.right_of[event.after]
        for _ in self._problem.incoming[event.vertex]:
            if e == BORDER or self._problem.edges[e][1] != event.vertex:
                raise InternalError(f"the sweep places a vertex away from its incoming edges: {event}")
            incoming.append(e)
            del self.left_of[e]
            e = self.right_of.pop(e)
        self._link(event.after, event.outgoing, e)
        return incoming

    def _link(self, left: int, edges: Iterable[int], right: int) -> None:
        for e in (*edges, right):
            self.right_of[left] = e
            self.left_of[e] = left
            left = e


def crossing_counts(problem: Problem, sweep: Sweep, weights: Sequence[int] | None = None) -> list[int]:
    """With `weights`, crossing edge `e` counts as `weights[e]` crossings."""
    counts = [0] * len(problem.edges)
    for event in sweep:
        if isinstance(event, Cross):
            counts[event.left] += weights[event.right] if weights else 1
            counts[event.right] += weights[event.left] if weights else 1
    return counts


def fits(problem: Problem, sweep: Sweep, weights: Sequence[int] | None = None) -> bool:
    """Does every edge stay within its capacity, and the whole within what else the problem asks?"""
    counts = crossing_counts(problem, sweep, weights)
    is_within_total = problem.total is None or sum(counts) <= 2 * problem.total
    return all(map(le, counts, problem.capacity)) and is_within_total and is_simple_enough(problem, sweep)


def is_simple_enough(problem: Problem, sweep: Sweep) -> bool:
    crossings = (event for event in sweep if isinstance(event, Cross))
    return not (problem.simple and (problem.is_impossible or problem.surplus_pair(crossings)))


def vertical_order(sweep: Sweep) -> list[int]:
    return [event.vertex for event in sweep if isinstance(event, Place)]


def renumbered(sweep: Sweep, vertices: Sequence[int], edges: Sequence[int]) -> Sweep:
    """The sweep of `problem.subproblem(vertices, edges)` in the numbers of `problem`."""
    return [
        Cross(edges[event.left], edges[event.right])
        if isinstance(event, Cross)
        else Place(
            vertices[event.vertex],
            tuple(edges[e] for e in event.outgoing),
            BORDER if event.after == BORDER else edges[event.after],
        )
        for event in sweep
    ]


def followed(
    problem: Problem, sweep: Sweep, vertices: Sequence[int], paths: Sequence[Sequence[int]]
) -> Sweep:
    """The sweep that is left if each directed path becomes one edge, and only these and `vertices` stay."""
    new_vertex = {v: i for i, v in enumerate(vertices)}
    new_edge = {e: i for i, path in enumerate(paths) for e in path} | {BORDER: BORDER}
    line = SweepLine(problem)
    thinned: Sweep = []
    for event in sweep:
        if isinstance(event, Cross):
            if event.left in new_edge and event.right in new_edge:
                thinned.append(Cross(new_edge[event.left], new_edge[event.right]))
        elif event.vertex in new_vertex:
            after = event.after
            while after not in new_edge:
                after = line.left_of[after]
            outgoing = tuple(new_edge[e] for e in event.outgoing if e in new_edge)
            thinned.append(Place(new_vertex[event.vertex], outgoing, new_edge[after]))
        line.advance(event)
    return thinned
