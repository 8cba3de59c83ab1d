"""Does a layout show the stored drawing and nothing else?"""

from array import array
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from upk_solve.pictures.curves import XY, Layout, flattened
from upk_solve.pictures.layout.clearance import hides_something
from upk_solve.pictures.layout.components import components
from upk_solve.pictures.shapes import Shape
from upk_solve.pictures.style import MOST_MARKS
from upk_solve.pictures.subject import Subject
from upk_solve.values.errors import InvalidDrawing
from upk_solve.values.result import Drawing, Point
from upk_solve.values.routes import PackedRoutes
from upk_solve.verification.drawings import check_drawing
from upk_solve.verification.geometry import Survey

_GRID = 1000


def checked_crossings(subject: Subject, layout: Layout, shapes: Sequence[Shape]) -> list[XY]:
    """The points to mark. Raises `InvalidDrawing` if the topology changed or a vertex hides something."""
    lines = [np.array(flattened(route)) for route in layout.routes]
    drawing = _drawing_on_grid(layout.centres, lines)
    rotation = tuple(tuple(subject.seen.rotation[v]) for v in subject.problem.vertices)
    seen = check_drawing(replace(subject.problem, rotation=rotation), drawing)
    if not np.array_equal(_pairs(seen), _pairs(subject.seen)):
        raise InvalidDrawing("the picture has other crossings than the drawing")
    if (moved := seen.outer_vertices ^ subject.seen.outer_vertices) and not moved <= _free_to_leave(subject):
        raise InvalidDrawing("the picture has other outer vertices than the drawing")
    if any(layout.centres[low][1] >= layout.centres[high][1] for low, high in subject.rising):
        raise InvalidDrawing("the picture has two vertices in another vertical order than the drawing")
    if hides_something(layout.centres, shapes, subject.problem.edges, lines):
        raise InvalidDrawing("a vertex of the picture hides an edge or another vertex")
    marked = seen.crossings if subject.crossing_count <= MOST_MARKS else ()
    return [(float(crossing.x) / _GRID, float(crossing.y) / _GRID) for crossing in marked]


def _free_to_leave(subject: Subject) -> set[int]:
    """Enclosed parts of a large drawing may stand beside it, since its stored shape would be illegible."""
    if not subject.is_seen_from_afar:
        return set()
    parts = (part.vertices for part in components(subject.problem, subject.seen.arrays()))
    return {v for vertices in parts if subject.seen.outer_vertices.isdisjoint(vertices) for v in vertices}


def _drawing_on_grid(centres: Sequence[XY], lines: Sequence[NDArray[np.float64]]) -> Drawing:
    """Packed if its numbers allow, since there may be millions of points."""
    vertices = dict(enumerate(_on_grid(centres)))
    numbers = np.rint(np.concatenate([np.empty((0, 2)), *lines]) * _GRID)
    if np.abs(numbers).max(initial=0) >= 2**31:
        return Drawing(vertices, tuple(_on_grid(line.tolist()) for line in lines))
    starts = array("i", accumulate(map(len, lines), initial=0))
    return Drawing.of_packed(vertices, PackedRoutes(array("i", numbers.astype(np.intc).tobytes()), starts))


def _on_grid(points: Sequence[XY]) -> tuple[Point, ...]:
    return tuple([(round(x * _GRID), round(y * _GRID)) for x, y in points])


def _pairs(seen: Survey) -> NDArray[np.int64]:
    left, right = seen.arrays().pairs.T.astype(np.int64)
    return np.sort(left * len(seen.counts) + right)
