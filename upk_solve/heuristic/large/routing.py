"""A drawing under route moves, and the arrays that they work in."""

from random import Random

import numpy as np

from upk_solve.drawing.packed import PackedSweep
from upk_solve.drawing.sweep import BORDER, Cross, Sweep, SweepLine, crossing_counts
from upk_solve.heuristic.large.bench import Bench
from upk_solve.heuristic.large.net import DOWN, UP, Array, net_of
from upk_solve.heuristic.large.prices import Prices
from upk_solve.heuristic.large.rounds import reroute
from upk_solve.heuristic.large.routes import Flood
from upk_solve.heuristic.large.tempers import Temper
from upk_solve.heuristic.large.tracing import Traced
from upk_solve.heuristic.large.weave import ABOVE, BELOW, Weave
from upk_solve.values.problem import Problem


class Routing:
    def __init__(self, traced: Traced, rng: Random) -> None:
        self._net, self._rng, self.load = traced.net, rng, traced.load
        m = len(self.load)
        self._prices = Prices(
            self.load, np.zeros(m, np.int64), np.ones(m), np.zeros(m, np.int64), np.zeros(4)
        )
        self._make_room(traced.events)

    def improve(self, room: Array, level: int, temper: Temper, budget: int) -> tuple[int, int]:
        """Moves until the budget is spent or every edge is within its `room`. Returns what `reroute` does."""
        cut = self._weave.cut
        if 8 * (cut[ABOVE] - cut[BELOW]) < len(self._weave.events):
            self._make_room(self._events())
        self._prices.room[:] = room
        self._prices.shape[:] = np.multiply(temper.shape, level + 1)
        seed = self._rng.getrandbits(31)
        return reroute(self._net, self._weave, self._prices, self._flood, self._bench, temper, budget, seed)

    def sweep(self) -> PackedSweep:
        return as_sweep(Traced(self._net, self._events(), self.load))

    def _events(self) -> Array:
        events, cut = self._weave.events, self._weave.cut
        return np.concatenate((events[: cut[BELOW]], events[cut[ABOVE] :]))

    def _make_room(self, events: Array) -> None:
        m, n = len(self.load), self._net.first.shape[1] - 1
        spare = len(events) // 2 + m
        size = len(events) + spare
        buffer, where = np.zeros((size, 2), np.uint32), np.zeros(n, np.int64)
        buffer[spare:] = events
        places = np.flatnonzero(events[:, 0] > m)
        where[events[places, 0] - m - 1] = spare + places
        left, none = np.full(m + 1, m, np.uint32), np.zeros(m + 1, bool)
        self._weave = Weave(buffer, np.array([0, spare]), where, left, left.copy(), none)
        steps = np.zeros((2 * size + 8 * m, 4), np.uint32)
        self._flood = Flood(left.copy(), left.copy(), np.zeros(m + 1, np.int64), steps, none.copy())
        self._bench = Bench.of(m, size, len(steps))


def as_sweep(traced: Traced) -> PackedSweep:
    border = len(traced.load)
    events = traced.events.astype(np.int32)
    places = np.flatnonzero(events[:, 0] > border)
    events[places, 0] = border - events[places, 0]
    events[places[events[places, 1] == border], 1] = BORDER
    return PackedSweep(events, traced.net.fan[UP].astype(np.int32))


def as_traced(problem: Problem, sweep: Sweep) -> Traced:
    net, line, border = net_of(problem), SweepLine(problem), len(problem.edges)
    rows = []
    for event in sweep:
        incoming = line.advance(event)
        if isinstance(event, Cross):
            rows.append(tuple(event))
            continue
        v = event.vertex
        rows.append((border + 1 + v, border if event.after == BORDER else event.after))
        for d, fan in ((UP, event.outgoing), (DOWN, incoming)):
            net.fan[d, net.first[d, v] : net.first[d, v + 1]] = fan
    return Traced(
        net, np.array(rows, np.uint32).reshape(-1, 2), np.array(crossing_counts(problem, sweep), np.int64)
    )
