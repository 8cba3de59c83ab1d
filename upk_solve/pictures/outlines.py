"""The outline of a vertex on the page, made to fit its label."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from upk_solve.pictures.curves import XY, PathPart, chords
from upk_solve.pictures.lettering import half_size
from upk_solve.pictures.shapes import Shape
from upk_solve.pictures.style import LINE_HEIGHT
from upk_solve.values.looks import Shape as Kind

_BARE_RADIUS = 4.5
_BARE_RADIUS_FROM_AFAR = 8.0
_POINT_RADIUS = 3.0
_LEAST_RADIUS = 10.0
_LARGEST_RADIUS = 11.5
_PADDING = 2.0
_CORNER_RADIUS = 5.0
_RING = 2.5
_LID = 3.5
_SLANT = 0.55
_ARC = 0.5523  # Of the radius: how far the control points of a quarter circle lie from its ends.
_ROUND = (Kind.ELLIPSE, Kind.CIRCLE, Kind.DOUBLE_CIRCLE, Kind.POINT)
_WITHIN_A_STADIUM = (*_ROUND, Kind.STADIUM, Kind.DIAMOND)


class Outline(NamedTuple):
    """Always convex. Its paths are closed, and lie around the origin unless they are given a centre."""

    kind: Kind
    half_width: float
    half_height: float

    @property
    def corner_radius(self) -> float | None:
        """None unless it is a rectangle."""
        if self.kind in (Kind.STADIUM, Kind.ROUNDED):
            most = math.inf if self.kind is Kind.STADIUM else _CORNER_RADIUS
            return min(most, self.half_width, self.half_height)
        return 0.0 if self.kind in (Kind.BOX, Kind.TEXT) else None

    @property
    def is_round(self) -> bool:
        return self.kind in _ROUND

    @property
    def text_drop(self) -> float:
        """How far below the centre the label is centred."""
        return {Kind.TRIANGLE: self.half_height / 2 - _PADDING, Kind.CYLINDER: _LID / 2}.get(self.kind, 0.0)

    def shape(self, *, sideways: bool = False) -> Shape:
        across, along = self[:0:-1] if sideways else self[1:]
        radius = min(across, along) if self.kind in _WITHIN_A_STADIUM else self.corner_radius or 0.0
        # From the centre of a long shape, edges would leave through its sides and graze its neighbours.
        port = self.exit((0, 0), (1, 0) if sideways else (0, 1)) - across if along > across else 0.0
        return Shape(radius, across - radius, along - radius, port if port > _PADDING else 0.0)

    def path(self, centre: XY = (0.0, 0.0)) -> list[PathPart]:
        w, h = self.half_width, self.half_height
        if corners := self._corners():
            return _moved([(corner,) for corner in (*corners, corners[0])], centre)
        radius = self.corner_radius
        return _rounded(centre, w, h, (radius, radius) if radius else (w, h if self.is_round else _LID))

    def details(self, centre: XY) -> list[list[PathPart]]:
        """Further lines within it."""
        w, h = self.half_width, self.half_height
        if self.kind is Kind.DOUBLE_CIRCLE:
            return [Outline(Kind.CIRCLE, w - _RING, h - _RING).path(centre)]
        if self.kind is Kind.CYLINDER:
            return [Outline(Kind.ELLIPSE, w, _LID).path((centre[0], centre[1] + h - _LID))]
        return []

    def exit(self, start: XY, heading: XY) -> float:
        """How far a ray runs from a point within until it leaves. `heading` has length 1."""
        (x, y), (dx, dy) = start, heading
        if self.kind is Kind.STADIUM and self.half_width >= self.half_height and not (x or y):
            radius, flat = self.half_height, self.half_width - self.half_height
            if radius * abs(dx) <= flat * abs(dy):
                return radius / abs(dy)
            return flat * abs(dx) + math.sqrt(radius**2 - (flat * dy) ** 2)
        return min((c - a * x - b * y) / speed for a, b, c in _sides(self) if (speed := a * dx + b * dy) > 0)

    def _corners(self) -> list[XY]:
        """Counterclockwise, if it is a polygon."""
        w, h = self.half_width, self.half_height
        slant = min(_SLANT * h, w / 2)
        match self.kind:
            case Kind.BOX | Kind.TEXT:
                return [(w, h), (-w, h), (-w, -h), (w, -h)]
            case Kind.DIAMOND:
                return [(w, 0), (0, h), (-w, 0), (0, -h)]
            case Kind.HEXAGON:
                return [(w, 0), (w - slant, h), (slant - w, h), (-w, 0), (slant - w, -h), (w - slant, -h)]
            case Kind.PARALLELOGRAM:
                return [(w, h), (1.5 * slant - w, h), (-w, -h), (w - 1.5 * slant, -h)]
            case Kind.TRAPEZIUM:
                return [(w - 1.5 * slant, h), (1.5 * slant - w, h), (-w, -h), (w, -h)]
            case Kind.TRIANGLE:
                return [(0, h), (-w, -h), (w, -h)]
        return []


def outlines_for(
    labels: Sequence[Sequence[str]], kinds: Sequence[Kind | None], *, from_afar: bool = False
) -> list[Outline]:
    """Vertices of no given kind are equal discs if all their labels are short, and else stretched to fit."""
    if not any(labels):
        radius = _BARE_RADIUS_FROM_AFAR if from_afar else _BARE_RADIUS
        return [
            Outline(Kind.STADIUM if kind in (None, Kind.TEXT) else kind, radius, radius) for kind in kinds
        ]
    kinds = [kind or (Kind.ROUNDED if len(lines) > 1 else None) for lines, kind in zip(labels, kinds)]
    sizes = list(map(half_size, labels))
    radius = max([_LEAST_RADIUS, *(w + _PADDING for (w, _), kind in zip(sizes, kinds) if not kind)])
    disc = Outline(Kind.STADIUM, radius, radius) if radius <= _LARGEST_RADIUS else None
    return [(not kind and disc) or _fitted(kind or Kind.STADIUM, *size) for size, kind in zip(sizes, kinds)]


def _fitted(kind: Kind, w: float, h: float) -> Outline:
    """Around a text that reaches `w` to either side and `h` up and down."""
    w, h = max(w, _PADDING), max(h, LINE_HEIGHT / 2)
    wide, high = w + 2 * _PADDING, h + 2 * _PADDING
    match kind:
        case Kind.POINT:
            wide = high = _POINT_RADIUS
        case Kind.TEXT:
            wide, high = w + _PADDING, h + _PADDING
        case Kind.STADIUM:
            wide += max(0.0, high - math.sqrt(high**2 - h**2) - _PADDING)
        case Kind.BOX | Kind.ROUNDED:
            wide += 1
        case Kind.CYLINDER:
            high += _LID
        case Kind.CIRCLE | Kind.DOUBLE_CIRCLE:
            wide = high = max(_LEAST_RADIUS, math.hypot(w, h) + 1) + _RING * (kind is Kind.DOUBLE_CIRCLE)
        case Kind.ELLIPSE:
            high = 1.4 * h + _PADDING + w / 15
            wide = max(1.3 * high, (w + 1) / math.sqrt(1 - (h / high) ** 2))
        case Kind.DIAMOND:
            high = 2 * h + w / 4
            wide = (w + _PADDING) / (1 - h / high)
        case Kind.HEXAGON:
            wide += _SLANT * h
        case Kind.PARALLELOGRAM | Kind.TRAPEZIUM:
            wide += _SLANT * (high + h) * 0.75
        case Kind.TRIANGLE:
            high = 2 * high + w / 5
            wide = (w + 1) * 2 * high / (1.5 * high - _PADDING - h)
    return Outline(kind, wide if kind in (Kind.POINT, Kind.TEXT) else max(wide, _LEAST_RADIUS), high)


def _rounded(centre: XY, w: float, h: float, radii: XY) -> list[PathPart]:
    """A rectangle with a quarter of an ellipse at each corner."""
    rx, ry = radii
    quarter = [(w, h - ry), (w, h - ry * (1 - _ARC)), (w - rx * (1 - _ARC), h), (w - rx, h)]
    path: list[PathPart] = []
    for sx, sy in ((1, 1), (-1, 1), (-1, -1), (1, -1)):
        start, *curve = ((sx * x, sy * y) for x, y in quarter[:: sx * sy])
        path += [(start,)] * (not path or start != path[-1][-1]) + [tuple(curve)]
    return _moved(path + path[:1] * (path[-1][-1] != path[0][0]), centre)


def _moved(path: Sequence[PathPart], by: XY) -> list[PathPart]:
    return [tuple([(x + by[0], y + by[1]) for x, y in step]) for step in path]


@lru_cache(maxsize=4096)
def _sides(outline: Outline) -> list[tuple[float, float, float]]:
    """The points within have `a * x + b * y <= c` for each."""
    return [(by - ay, ax - bx, ax * by - ay * bx) for (ax, ay), (bx, by) in pairwise(chords(outline.path()))]
