"""How much room the points and spans get. Lengths are in points."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from upk_solve.pictures.layout.relaxed.frame import POINT, Frame
from upk_solve.pictures.layout.relaxed.heights import Floats
from upk_solve.pictures.shapes import Shape

MARGIN = 4.0
_FAN_LANE = 1.5


class Room(NamedTuple):
    """A point keeps a box to itself, and a span a lane beside such boxes."""

    half_width: Floats
    half_height: float
    lane: float
    fans: Floats
    """For each span and end, how far left and right of the point it may leave the box, if hemmed in."""


def room_for(frame: Frame, shapes: Sequence[Shape], lane: float) -> Room:
    points = frame.point_count
    half_width = np.full(points, MARGIN + lane / 2)
    half_width[: len(shapes)] += [shape.half_width for shape in shapes]
    degrees = [np.bincount(ends, minlength=points) for ends in frame.spans.T]
    half_width = np.maximum(half_width, np.maximum(*degrees) * _FAN_LANE / 2)

    fans = np.empty((len(frame.spans), 2, 2))
    for end, degree in enumerate(degrees):
        strands = frame.pieces[(frame.pieces[:, 2] != POINT) & (frame.pieces[:, end] < points)]
        point, span = strands[np.argsort(strands[:, end], kind="stable")][:, [end, 2]].T
        place = np.arange(len(point)) - np.searchsorted(point, point) + 0.5
        fans[span, end, 0] = _FAN_LANE * place - half_width[point]
        fans[span, end, 1] = half_width[point] - _FAN_LANE * (degree[point] - place)
    return Room(half_width, max(shape.half_height for shape in shapes) + MARGIN, lane, fans)
