"""Annealing a drawing in rows, for short edges and little height within the capacities.

The energy counts the rows that edges pass, the crossings, how far vertices stand outside a band of rows,
and a penalty for each crossing over an edge's capacity. Importing this imports Numba.
"""

import numpy as np

from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.sweep import Sweep
from upk_solve.drawing.taut import taut_sweep
from upk_solve.methods.heuristic.compiled.dag import dag_of
from upk_solve.pictures.layout.levels import Levels
from upk_solve.pictures.tidying.annealing.moves import LEAST_PENALTY, anneal
from upk_solve.pictures.tidying.annealing.state import Loads, Rows, Scratch, Weights
from upk_solve.pictures.tidying.rows import assign_rows
from upk_solve.values.problem import Problem

_STAGES, _MOVES_PER_STAGE = 10, 1000
_HEAT, _GROWTH = (4.0, 0.5), (0.05, 1.0)
_OUTSIDE = 0.7
_BAND = 0.5
"""The share of its height into which a drawing is pressed."""
_SPARE_ROWS = 2


def annealed(start: Embedding, crossing: float, height: float, seed: int) -> Sweep | None:
    """The best drawing within the capacities that one cooling meets, at these prices in rows of length."""
    problem = start.problem
    rows, dag = _rows_of(start), dag_of(problem)
    best, scratch = Rows(*map(np.copy, rows)), Scratch.of(rows, edges := len(problem.edges))
    capacity = np.array([min(own, edges**2) for own in problem.capacity])
    loads = Loads(np.zeros(edges, np.int64), capacity, np.full(edges, LEAST_PENALTY), np.zeros(edges, bool))
    margin = _SPARE_ROWS + round((1 - _BAND) / 2 * (len(rows.width) - 2 * _SPARE_ROWS))
    least = np.inf
    stages = zip(np.geomspace(*_HEAT, _STAGES), np.geomspace(*_GROWTH, _STAGES))
    for stage_seed, (heat, growth) in enumerate(stages, seed * _STAGES):
        weights = Weights(crossing, height, _OUTSIDE, margin, len(rows.width) - 1 - margin, heat, growth)
        least = anneal(dag, rows, best, loads, scratch, weights, least, _MOVES_PER_STAGE, stage_seed)
    return _sweep_of(problem, best) if least < np.inf else None


def _rows_of(embedding: Embedding) -> Rows:
    """Isolated vertices are left out."""
    problem = embedding.problem
    heights, saturation = assign_rows(embedding, attempts=2)
    levels = Levels(embedding, heights, saturation.columns())
    item_of = {v: v for ends in problem.edges for v in ends}
    for e, chain in enumerate(levels.chains):
        item_of.update(dict.fromkeys(chain[1:-1], problem.vertex_count + e))
    shape = (len(levels.rows) + 2 * _SPARE_ROWS, problem.vertex_count + len(problem.edges))
    row_of = np.array(levels.row_of[: problem.vertex_count]) + _SPARE_ROWS
    rows = Rows(np.zeros(shape, np.int64), np.zeros(shape[0], np.int64), np.zeros(shape, np.int64), row_of)
    for r, points in enumerate(levels.rows, _SPARE_ROWS):
        items = [item_of[point] for point in points if point in item_of]
        rows.items[r, : len(items)], rows.width[r] = items, len(items)
        rows.place[r, items] = range(len(items))
    return rows


def _sweep_of(problem: Problem, rows: Rows) -> Sweep:
    count = problem.vertex_count
    lines = [items[:width] for items, width in zip(rows.items.tolist(), rows.width)]
    places = [{item: i for i, item in enumerate(line)} for line in lines]
    row_of = {item: r for r, line in enumerate(lines) for item in line if item < count}

    def passes_left(e: int, v: int) -> bool:
        """An edge that has an end in the row of `v` passes on the side of that end."""
        place = places[row_of[v]]
        return next(place[item] for item in (count + e, *problem.edges[e]) if item in place) < place[v]

    return taut_sweep(problem, [*(v for v in problem.vertices if v not in row_of), *row_of], passes_left)
