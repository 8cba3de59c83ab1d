"""The search for a drawing with short edges and few crossings."""

import random
from collections import Counter
from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.sweep import Sweep, fits
from upk_solve.pictures.tidying.redrawing import redrawn
from upk_solve.pictures.tidying.rows import assign_rows, shortest_rows, total_length
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.problem import Problem

_ROWS_PER_CROSSING = 8
_HEIGHT_PRICE = 0.1
"""A row of height costs as much as making this share of the edges one row longer."""
_EFFORT = 800_000
_EFFORT_PER_TRY = 2000
_PATIENCE = 40
_FIRST_SHARE = 0.25
_FEWEST_EDGES_COMPILED = 40  # A smaller graph never loads Numba.
_CROSSING_PRICES = (*[1.0] * 7, 4.0)
"""One for each cooling. Cheap crossings let the drawing change its shape, and dear ones then go again."""
_FRESH_STARTS, _EFFORT_PER_START = 10, 250
# Both are worth their seconds if the edges are this much longer than they could be: a share, and rows.
_SLACK_SHARE, _SLACK_ROWS = 0.25, 12


class _Rating(NamedTuple):
    cost: float
    embedding: Embedding
    rows: Sequence[int]


def tidier_sweep(problem: Problem, start: Embedding, *, quick: bool) -> Sweep | None:
    """None if the search is in vain."""
    search = _Search(problem, start)
    search.reorder(until=_FIRST_SHARE * _EFFORT)
    if not quick and search.is_worth_compiled_code():
        search.start_afresh()
        search.anneal()
    search.reorder(until=_EFFORT)
    return search.best


class _Search:
    def __init__(self, problem: Problem, start: Embedding) -> None:
        self.problem = problem
        self.best: Sweep | None = None
        self.rating = _rate(start)
        arcs = [(tail, head, min(2, copies)) for (tail, head), copies in Counter(problem.edges).items()]
        self.ideal = shortest_rows(problem, problem.vertex_count, arcs)
        self.least_length = total_length(problem, self.ideal)
        self.least_cost = _cost(problem, self.ideal, crossings=0)
        self.rng = random.Random(0)
        self.effort = self.idle = 0

    def reorder(self, until: float) -> None:
        """Tries vertical orders between the best drawing's and the one with the shortest edges."""
        rng = self.rng
        while self.effort < until and self.idle < _PATIENCE and self.rating.cost > self.least_cost:
            cost, embedding, rows = self.rating
            crossings = len(embedding.crossings)
            pull, noise = rng.choice((1, 1, 0.7, 0.4, 0)), rng.choice((0.3, 0.6, 1.2))
            wished = [now + pull * (goal - now) + rng.gauss(0, noise) for now, goal in zip(rows, self.ideal)]
            affordable = min(crossings + 2, int((cost - self.least_cost) / _ROWS_PER_CROSSING))
            affordable = min(affordable, crossings) if self.problem.total is not None else affordable
            order = _order_near(self.problem, wished)
            try:
                sweep, spent = redrawn(self.problem, order, affordable, _EFFORT - self.effort, rng)
            except LimitExceeded:
                self.effort = _EFFORT
                return
            self.effort += spent + _EFFORT_PER_TRY
            self.idle = 0 if sweep is not None and self._offer(sweep) else self.idle + 1

    def is_worth_compiled_code(self) -> bool:
        problem = self.problem
        slack = total_length(problem, self.rating.rows) - self.least_length
        is_suited = problem.rotation is None and len(problem.edges) >= _FEWEST_EDGES_COMPILED
        return is_suited and slack > _SLACK_SHARE * self.least_length + _SLACK_ROWS

    def start_afresh(self) -> None:
        """The compiled heuristic starts from a layout with short edges, which no solver's drawing does."""
        from upk_solve.drawing.packed import unpacked
        from upk_solve.methods.heuristic.compiled import Capacities, hasty_sweep

        problem, capacities = self.problem, Capacities.towards(self.problem.capacity)
        for _ in range(_FRESH_STARTS):
            packed, _ = hasty_sweep(problem, capacities, self.rng, _EFFORT_PER_START)
            self._offer(unpacked(problem, packed))

    def anneal(self) -> None:
        """Each cooling starts from the best drawing, in the shortest rows that it allows."""
        from upk_solve.pictures.tidying.annealing import annealed

        self.idle, height_price = 0, _HEIGHT_PRICE * len(self.problem.edges)
        for seed, crossing_price in enumerate(_CROSSING_PRICES):
            if sweep := annealed(self.rating.embedding, crossing_price, height_price, seed):
                self._offer(sweep)

    def _offer(self, sweep: Sweep) -> bool:
        """Takes a drawing that is no worse. Is it better?"""
        if not fits(self.problem, sweep):
            return False
        found, cost = _rate(Embedding.of_sweep(self.problem, sweep)), self.rating.cost
        if found.cost <= cost:
            self.best, self.rating = sweep, found
        return found.cost < cost


def _rate(embedding: Embedding) -> _Rating:
    rows, _ = assign_rows(embedding, attempts=2)
    return _Rating(_cost(embedding.problem, rows, len(embedding.crossings)), embedding, rows)


def _cost(problem: Problem, rows: Sequence[int], crossings: int) -> float:
    height = _HEIGHT_PRICE * len(problem.edges) * max(rows)
    return total_length(problem, rows) + height + _ROWS_PER_CROSSING * crossings


def _order_near(problem: Problem, wished: Sequence[float]) -> list[int]:
    waiting = [len(edges) for edges in problem.incoming]
    ready = [(wished[v], v) for v in problem.vertices if not waiting[v]]
    heapify(ready)
    order = []
    while ready:
        order.append(v := heappop(ready)[1])
        for e in problem.outgoing[v]:
            head = problem.edges[e][1]
            waiting[head] -= 1
            if not waiting[head]:
                heappush(ready, (wished[head], head))
    return order
