"""Moves the points in rounds. In every round the taut spans are a drawing with the frame's topology."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from upk_solve.pictures.curves import Corner, Layout
from upk_solve.pictures.layout.relaxed.forces import Load, shorten, spread, straighten
from upk_solve.pictures.layout.relaxed.frame import frame_of
from upk_solve.pictures.layout.relaxed.heights import Floats, allowed_heights, depths
from upk_solve.pictures.layout.relaxed.page import page_for
from upk_solve.pictures.layout.relaxed.planarization import Planarization
from upk_solve.pictures.layout.relaxed.room import room_for
from upk_solve.pictures.layout.relaxed.rows import arranged, separate
from upk_solve.pictures.layout.relaxed.spans import Paths, crossing_heights, taut_paths
from upk_solve.pictures.shapes import Shape
from upk_solve.values.errors import LimitExceeded

_REACH = 1.2
_SPRING = 0.16
_REPULSION = 1.5
_JITTER = 0.002
_DRAG = 0.1
_MOMENTUM = 0.9
_HEAT = 0.5
_LONGEST_STEP = 0.5
_ROUNDS_PER_ARRANGEMENT = 3
_ROWS_FIXED_FROM = 0.9

# Time and memory grow with the rows that spans pass. These many are always affordable, and so is a multiple:
_PASSES_IN_A_SQUARE, _TIMES_THE_FEWEST = 80_000, 3
_PASSES_AT_ALL, _TIMES_THE_STRANDS = 3_000_000, 100

# Width over height: of the page, and of all edges together.
_TALLEST, _WIDEST = 1.0, 1.6
_FLATTEST = 0.8
_MOST_STRETCH = 3.0
_RIBBON = 0.05  # Widening a page as narrow as this would only magnify its wiggles.


class Relaxation:
    """Of a connected drawing. `at` has the x and the y of the points; the rows follow y now and then."""

    def __init__(self, plane: Planarization, shapes: Sequence[Shape]) -> None:
        self.edges = plane.edges
        self.frame = frame_of(plane)
        area, self.pitch, lane = page_for(plane, self.frame, shapes)
        self.room = room_for(self.frame, shapes, lane)
        self.reach = _REACH * np.sqrt(area)
        self.spacing = math.sqrt(area.mean())
        # Weak springs between hubs keep the dense parts from shrinking.
        degree = np.bincount(self.edges.ravel())
        self.spring = _SPRING / np.sqrt(self.spacing * degree[self.edges].min(axis=1))

        self.at = np.zeros((2, self.frame.point_count))
        self.velocity = np.zeros_like(self.at)
        self.weight: Floats = np.ones(self.frame.point_count)
        self.rows_fixed_from = _ROWS_FIXED_FROM
        self._start(math.sqrt(area.sum()))

    @property
    def cost(self) -> int:
        """Of a round, in about microseconds."""
        return 200 + len(self.reach) + len(self.rows.slot_left) // 12 + len(self.frame.crossings) // 20

    def advance(self, number: int, rounds: int) -> None:
        done = number / rounds
        paths = self._paths()
        self._step(self._load(paths, rows_fixed=done >= self.rows_fixed_from), done)
        if done < self.rows_fixed_from and number % _ROUNDS_PER_ARRANGEMENT == 0:
            pushed = self._arrange(self.at[1] / self.pitch, crossing_heights(self.frame, self.rows, paths))
            self.velocity[1] += pushed / _ROUNDS_PER_ARRANGEMENT

    def layout(self) -> Layout:
        """With corners. This ends the relaxation."""
        self._balance()
        paths, count = self._paths(), len(self.reach)
        first = paths.first[self.frame.first_span].tolist()
        xs, ys = paths.x[: first[-1]], paths.y[: first[-1]] * self.pitch
        corners = list(map(Corner, xs.tolist(), ys.tolist()))
        return Layout(
            list(zip(self.at[0, :count].tolist(), (self.rows.row[:count] * self.pitch).tolist())),
            # A peg ends one span and starts the next, so it comes twice.
            [list(dict.fromkeys(corners[start:stop])) for start, stop in pairwise(first)],
        )

    def _start(self, side: float) -> None:
        """Fills a square, each node as high as it is deep in the frame, unless that makes the edges long."""
        frame, points = self.frame, self.frame.point_count
        depth = depths(frame.arcs, points + len(frame.crossings))
        # Without jitter, all leaves of a hub would tie.
        depth[:points] += _JITTER * np.random.default_rng(0).random(points)
        rank = np.interp(depth, np.sort(depth[:points]), np.linspace(0, 1, points))
        wished, level = (depth + rank) / 2 * side / self.pitch, np.zeros_like(depth)
        fewest = self._passes(level[:points])
        if fewest > _PASSES_AT_ALL + _TIMES_THE_STRANDS * len(frame.pieces):
            raise LimitExceeded("the edges pass too many rows for a relaxed layout")
        if self._passes(wished[:points]) <= _PASSES_IN_A_SQUARE + _TIMES_THE_FEWEST * fewest:
            self._arrange(wished[:points], wished[points:])
            widest = self._centre_rows().max()
            self.at[0] *= max(1, side**2 / (len(self.rows.leftmost) * self.pitch * widest))
        else:  # As in a large star or shallow tree: few rows, far enough apart to keep the edges steep.
            self._arrange(level[:points], level[points:])
            widths = self._centre_rows()
            self.at[0] *= widths.max() / widths
            self.pitch = max(self.pitch, widths.max() / _WIDEST / (len(self.rows.leftmost) - 1))
            self.rows_fixed_from = 0.0

    def _passes(self, wished: Floats) -> float:
        heights = allowed_heights(self.frame.arcs, wished, len(self.frame.crossings))
        return float(np.diff(heights[self.frame.spans]).sum())

    def _centre_rows(self) -> Floats:
        """Returns the width of each point's row."""
        row, offset = self.rows.row[: self.frame.point_count], self.rows.offset
        width = np.zeros(len(self.rows.leftmost))
        np.maximum.at(width, row, offset + self.room.half_width)
        self.at[0] = offset - width[row] / 2
        return width[row]

    def _arrange(self, points: Floats, crossings: Floats) -> Floats:
        """Takes these heights, in rows, as far as they are allowed. Returns how far each point was pushed."""
        heights = allowed_heights(self.frame.arcs, points, len(crossings))
        floor = np.floor(heights.min())
        self.at[1] = (heights - floor) * self.pitch
        self.rows = arranged(self.frame, heights - floor, crossings - floor, self.room)
        return (heights - points) * self.pitch

    def _paths(self) -> Paths:
        separate(self.rows, self.at[0], self.weight)
        half_band = self.room.half_height / self.pitch
        return taut_paths(self.frame, self.rows, self.at[0], self.room.fans, half_band)

    def _load(self, paths: Paths, *, rows_fixed: bool) -> Load:
        at, points = self.at, self.frame.point_count
        row_heights = self.rows.row[:points] * self.pitch
        if rows_fixed:
            at[1] = row_heights
        load = Load(np.zeros(points), np.zeros(points), np.full(points, _DRAG / self.spacing))
        shorten(load, at, self.edges, self.spring, self.pitch)
        straighten(load, at, paths.first[self.frame.first_span], paths, at[1] - row_heights, self.pitch)
        spread(load, at, self.reach, _REPULSION)
        return load

    def _step(self, load: Load, done: float) -> None:
        """With momentum, and the shorter the more is done."""
        self.weight = load.stiffness
        self.velocity *= _MOMENTUM
        self.velocity += _HEAT * min(1, 2 * (1 - done)) * np.array([load.x, load.y]) / load.stiffness
        longest = 1 + _LONGEST_STEP * self.spacing * (1 - done)
        self.velocity *= longest / np.maximum(longest, np.sqrt((self.velocity**2).sum(axis=0)))
        self.at += self.velocity

    def _balance(self) -> None:
        """Stretches a tall drawing while its edges stay steep, and a wide one. Neither costs any room."""
        width, height = np.ptp(self.at, axis=1) + self.spacing
        run, rise = np.abs(np.diff(self.at[:, self.edges])).sum(axis=(1, 2)) + self.spacing
        if width > _RIBBON * height:
            self.at[0] *= np.clip(min(_TALLEST * height / width, _FLATTEST * rise / run), 1, _MOST_STRETCH)
        self.pitch *= np.clip(max(width / height / _WIDEST, run / rise / _FLATTEST), 1, _MOST_STRETCH)
