"""A drawing under route moves, and the arrays that they work in."""

from random import Random

import numpy as np

from upk_solve.drawing.packed import PackedSweep
from upk_solve.drawing.sweep import BORDER, Cross, Sweep, SweepLine, crossing_counts
from upk_solve.methods.heuristic.compiled.capacities import Capacities
from upk_solve.methods.heuristic.compiled.costs import Costs
from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, dag_of
from upk_solve.methods.heuristic.compiled.move_settings import MoveSettings
from upk_solve.methods.heuristic.compiled.rounds import reroute
from upk_solve.methods.heuristic.compiled.routes import Search
from upk_solve.methods.heuristic.compiled.sweep_buffer import ABOVE, BELOW, Buffer
from upk_solve.methods.heuristic.compiled.tracing import Traced
from upk_solve.methods.heuristic.compiled.workspace import Workspace
from upk_solve.values.problem import Problem

_WORK_PER_EFFORT = 10_000


class Routing:
    def __init__(self, traced: Traced, rng: Random) -> None:
        self._dag, self._rng, self.load = traced.dag, rng, traced.load
        m = len(self.load)
        self._costs = Costs(self.load, np.zeros(m, np.int64), np.ones(m), np.zeros(m, np.int64), np.zeros(6))
        self._allocate(traced.events)

    def improve(self, capacities: Capacities, k: int, settings: MoveSettings, effort: int) -> tuple[int, int]:
        """Like `reroute` for the capacities at `k`, but in units of effort."""
        cut = self._buffer.cut
        if 8 * (cut[ABOVE] - cut[BELOW]) < len(self._buffer.events):
            self._allocate(self._events())
        self._costs.capacity[:] = capacities.at(k)
        self._costs.shape[:] = (*np.multiply(settings.shape, k + 1), settings.per_crossing, settings.wall)
        arrays = self._dag, self._buffer, self._costs, self._search, self._space
        work, miss = reroute(*arrays, settings, effort * _WORK_PER_EFFORT, self._rng.getrandbits(31))
        return 1 + work // _WORK_PER_EFFORT, miss

    def sweep(self) -> PackedSweep:
        return as_sweep(Traced(self._dag, self._events(), self.load))

    def _events(self) -> Array:
        events, cut = self._buffer.events, self._buffer.cut
        return np.concatenate((events[: cut[BELOW]], events[cut[ABOVE] :]))

    def _allocate(self, events: Array) -> None:
        m, n = len(self.load), self._dag.first.shape[1] - 1
        spare = len(events) // 2 + m
        size = len(events) + spare
        rows, where = np.zeros((size, 2), np.uint32), np.zeros(n, np.int64)
        rows[spare:] = events
        places = np.flatnonzero(events[:, 0] > m)
        where[events[places, 0] - m - 1] = spare + places
        left, none = np.full(m + 1, m, np.uint32), np.zeros(m + 1, bool)
        self._buffer = Buffer(rows, np.array([0, spare]), where, left, left.copy(), none)
        steps = np.zeros((2 * size + 8 * m, 4), np.uint32)
        self._search = Search(left.copy(), left.copy(), np.zeros(m + 1, np.int64), steps, none.copy())
        self._space = Workspace.of(m, size, len(steps))


def as_sweep(traced: Traced) -> PackedSweep:
    border = len(traced.load)
    events = traced.events.astype(np.int32)
    places = np.flatnonzero(events[:, 0] > border)
    events[places, 0] = border - events[places, 0]
    events[places[events[places, 1] == border], 1] = BORDER
    return PackedSweep(events, traced.dag.fan[UP].astype(np.int32))


def as_traced(problem: Problem, sweep: Sweep) -> Traced:
    dag, line, border = dag_of(problem), SweepLine(problem), len(problem.edges)
    rows = []
    for event in sweep:
        incoming = line.advance(event)
        if isinstance(event, Cross):
            rows.append(tuple(event))
            continue
        v = event.vertex
        rows.append((border + 1 + v, border if event.after == BORDER else event.after))
        for d, fan in ((UP, event.outgoing), (DOWN, incoming)):
            dag.fan[d, dag.first[d, v] : dag.first[d, v + 1]] = fan
    return Traced(
        dag, np.array(rows, np.uint32).reshape(-1, 2), np.array(crossing_counts(problem, sweep), np.int64)
    )
