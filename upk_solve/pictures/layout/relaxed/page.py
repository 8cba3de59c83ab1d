"""The scale of a picture. Lengths are in points."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from upk_solve.pictures.layout.relaxed.frame import Frame
from upk_solve.pictures.layout.relaxed.heights import Floats, allowed_heights
from upk_solve.pictures.layout.relaxed.planarization import Planarization
from upk_solve.pictures.layout.relaxed.room import MARGIN
from upk_solve.pictures.shapes import Shape

_CHANNEL = 6.0
_AREA_PER_BOX = 3.5
_AREA_PER_CROSSING = 200.0
_LARGEST_SHARE = 4.0  # Of one vertex, as a multiple of the mean.
_FEW_IN_A_ROW = 6.0
_FILLED = 0.3
_MOST_GROWTH = 2.5
_LANES_PER_SPACING = 12.0
_NARROWEST_LANE, _WIDEST_LANE = 6.0, 9.0


class Page(NamedTuple):
    area: Floats
    """The share of each vertex."""
    pitch: float
    """From one row to the next."""
    lane: float
    """Between spans that bend round the same point."""


def page_for(plane: Planarization, frame: Frame, shapes: Sequence[Shape]) -> Page:
    """A vertex needs area for its shape and for the crossings of its edges."""
    pitch = 2 * (max(shape.half_height for shape in shapes) + MARGIN) + _CHANNEL
    boxes = np.array([2 * (shape.half_width + MARGIN) * pitch for shape in shapes])
    crossings = np.bincount(plane.edges.ravel(), np.repeat(np.bincount(plane.edge_of) - 1, 2)) / 4
    tightest = allowed_heights(frame.arcs, np.zeros(frame.point_count), len(frame.crossings))
    rows = 1 + float(np.ptp(tightest))
    # Where most vertices lie on one long path, pushing them apart would fold it into a zigzag.
    boxes *= min(1, len(shapes) / rows / _FEW_IN_A_ROW) ** 2
    area = _AREA_PER_BOX * boxes + _AREA_PER_CROSSING * (crossings + crossings.mean()) / 2
    area = np.minimum(area, _LARGEST_SHARE * area.mean())
    # A deep drawing is tall anyway, and then had better use the room beside it.
    area *= np.clip(_FILLED * (pitch * rows) ** 2 / area.sum(), 1, _MOST_GROWTH)
    lane = min(_WIDEST_LANE, max(_NARROWEST_LANE, math.sqrt(area.mean()) / _LANES_PER_SPACING))
    return Page(area, pitch, lane)
