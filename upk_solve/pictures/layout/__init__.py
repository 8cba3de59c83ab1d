"""From a stored drawing to one that is easy to read, with the same topology."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from types import MappingProxyType

from upk_solve.pictures.curves import XY, Corner, Layout, bounding_box, without_straight_corners
from upk_solve.pictures.layout.check import checked_crossings
from upk_solve.pictures.layout.components import Component, components, packed
from upk_solve.pictures.layout.levels import Levels
from upk_solve.pictures.layout.placement import place
from upk_solve.pictures.layout.plain import stretched
from upk_solve.pictures.layout.ports import to_centres
from upk_solve.pictures.layout.smoothing import smoothed
from upk_solve.pictures.shapes import Shape
from upk_solve.pictures.subject import Subject
from upk_solve.pictures.tidying.rows import assign_rows, total_length
from upk_solve.values.errors import InputError, InternalError, InvalidDrawing, LimitExceeded
from upk_solve.verification.geometry import Survey

# Effort is counted in points of `Levels`, never in seconds, so that a picture is the same on every run.
_MOST_POINTS = 2500
_MOST_CROSSINGS = 400  # They make the programs dense: 600 can take five times as long as 300.
_POINTS_PER_CROSSING = 4
_POINT_ROUNDS = 9000
_ZOOMS = (1, 2, 4, 16, 256, 65536)
_ASPECT, _ASPECT_SIDEWAYS = 0.85, 0.25  # Across the edges over along them; a narrower drawing is stretched.
_NO_SHAPE = Shape(0)

Notes = Mapping[int, Shape]
"""The room for the labels of edges."""


def lay_out(
    subject: Subject, shapes: Sequence[Shape], report: Callable[[str], None], notes: Notes, sideways: bool
) -> tuple[Layout, list[XY]]:
    """The best layout that passes the check, and the crossing points to mark."""
    report("laying out")
    fresh = fresh_layouts(subject, shapes, notes, _ASPECT_SIDEWAYS if sideways else _ASPECT)
    for layout in _candidates(subject, shapes, fresh, report):
        report("checking the layout")
        with suppress(InvalidDrawing):
            return layout, checked_crossings(subject, layout, shapes)
    raise InputError("the drawing is too fine to picture: some edge all but touches a vertex")


def _candidates(
    subject: Subject, shapes: Sequence[Shape], fresh: Iterator[Layout], report: Callable[[str], None]
) -> Iterator[Layout]:
    # Edges that touch without crossing, which a drawing from elsewhere may have, give no embedding.
    with suppress(InternalError, KeyError, LimitExceeded):
        if best := next(fresh, None):
            yield best
            yield from fresh
        elif subject.problem.edges:
            from upk_solve.pictures.layout.relaxed import relaxed_layouts

            yield from relaxed_layouts(subject, shapes, lambda done: report(f"laying out, {done:.0%}"))
    for zoom in _ZOOMS:
        yield stretched(subject.drawing, shapes, zoom)


def fresh_layouts(
    subject: Subject, shapes: Sequence[Shape], notes: Notes = MappingProxyType({}), aspect: float = _ASPECT
) -> Iterator[Layout]:
    """A smooth layout, then the same enlarged, then that with corners. None if the drawing is too large."""
    size = len(shapes) + len(subject.problem.edges) + _POINTS_PER_CROSSING * subject.crossing_count
    if not 0 < size <= _MOST_POINTS or subject.crossing_count > _MOST_CROSSINGS:
        return
    # The plain way to the arrays has the crossings in one order, whichever scan saw them.
    parts = list(components(subject.problem, Survey.arrays(subject.seen)))
    embeddings = [part.embedding() for part in parts]
    rowed = [
        assign_rows(embedding, _effort(4 * size, 1, 10), _within(part.vertices, subject.rising))
        for part, embedding in zip(parts, embeddings)
    ]
    points = size + sum(
        total_length(part.problem, rows) - 2 * len(part.edges) for part, (rows, _) in zip(parts, rowed)
    )
    if points > _MOST_POINTS:
        return

    def attempt(shapes: Sequence[Shape]) -> tuple[Layout, Layout]:
        cornered, smooth, boxes = [], [], []
        for part, embedding, (rows, saturation) in zip(parts, embeddings, rowed):
            noted = {i: notes[e] for i, e in enumerate(part.edges) if e in notes}
            own = [*(shapes[v] for v in part.vertices), *noted.values()]
            layout = Layout([(0.0, 0.0)], [])
            if part.edges:
                levels = Levels(embedding, rows, saturation.columns(), noted)
                layout = _placed(levels, own, _effort(points, 2, 5), aspect)
            cornered.append((part, layout))
            smooth.append((part, _from_centres(part, smoothed(part.problem, layout, own), own)))
            boxes.append(bounding_box(smooth[-1][1], own))
        return packed(smooth, shapes, boxes), packed(cornered, shapes)

    if any(shape.port for shape in shapes):
        yield attempt(shapes)[0]
    best, cornered = attempt([shape._replace(port=0.0) for shape in shapes])
    yield best
    yield best.enlarged(1.5)
    yield cornered.enlarged(2)


def _from_centres(part: Component, layout: Layout, shapes: Sequence[Shape]) -> Layout:
    ends = part.problem.edges
    return layout._replace(
        routes=[to_centres(route, shapes[v], shapes[w]) for route, (v, w) in zip(layout.routes, ends)]
    )


def _within(vertices: Sequence[int], pairs: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    return [(vertices.index(v), vertices.index(w)) for v, w in pairs if v in vertices and w in vertices]


def _effort(points: int, least: int, most: int) -> int:
    return max(least, min(most, _POINT_ROUNDS // points))


def _placed(levels: Levels, shapes: Sequence[Shape], rounds: int, aspect: float) -> Layout:
    """Its routes join ports. Like the `shapes`, its centres are those of the vertices, then of the labels."""
    shape_of = dict(zip([*range(levels.vertex_count), *levels.beside], shapes))
    points = place(levels, [shape_of.get(p, _NO_SHAPE) for p in range(len(levels.row_of))], rounds, aspect)
    routes = []
    for tail, *inner, head in levels.chains:
        start = Corner(points[tail][0], points[tail][1] + shapes[tail].port)
        end = Corner(points[head][0], points[head][1] - shapes[head].port)
        routes.append(without_straight_corners([start, *(Corner(*points[p]) for p in inner), end]))
    return Layout([points[p] for p in shape_of], routes)
