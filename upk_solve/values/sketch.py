"""Positions that come with a graph."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

Point = tuple[float, float]


class Sketch(NamedTuple):
    """y grows upward. `bends[e]` lists the points between the tail of edge `e` and its head."""

    positions: Mapping[Hashable, Point]
    bends: Sequence[Sequence[Point]]
