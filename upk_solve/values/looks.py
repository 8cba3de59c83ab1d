"""How a user's file wants its diagram to look. Only pictures read this; it never changes an answer."""

import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from upk_solve.values.errors import InputError

MAX_WIDTH = 20.0

_COLOUR = re.compile(r"#[0-9a-f]{6}")


class Shape(StrEnum):
    BOX = "box"
    ROUNDED = "rounded"
    STADIUM = "stadium"
    ELLIPSE = "ellipse"
    CIRCLE = "circle"
    DOUBLE_CIRCLE = "double-circle"
    DIAMOND = "diamond"
    HEXAGON = "hexagon"
    PARALLELOGRAM = "parallelogram"
    TRAPEZIUM = "trapezium"
    TRIANGLE = "triangle"
    CYLINDER = "cylinder"
    TEXT = "text"  # The label without an outline.
    POINT = "point"  # A dot without a label.


class Line(StrEnum):
    SOLID = "solid"
    DASHED = "dashed"
    DOTTED = "dotted"


class Arrow(StrEnum):
    """The mark at an end of an edge, under Graphviz's name. An `o` in front makes it hollow."""

    NONE = "none"
    NORMAL, HOLLOW_NORMAL = "normal", "onormal"
    INVERTED, HOLLOW_INVERTED = "inv", "oinv"
    DIAMOND, HOLLOW_DIAMOND = "diamond", "odiamond"
    DOT, HOLLOW_DOT = "dot", "odot"
    BOX, HOLLOW_BOX = "box", "obox"
    VEE = "vee"
    TEE = "tee"
    CROW = "crow"


class Direction(StrEnum):
    """Where the edges point."""

    UP = "up"
    DOWN = "down"
    RIGHT = "right"
    LEFT = "left"


@dataclass(frozen=True, kw_only=True, slots=True)
class Appearance:
    """Of one vertex or edge. None leaves the matter to the picture; an edge has no `shape` or `fill`.

    `label` is plain text, with a line feed between its lines, and may be empty. Colours are `#rrggbb`.
    `side_label` stands beside a vertex. `head` and `tail` are the marks at the ends of an edge.
    `colour`, `line` and `width` are those of the edge or the vertex's outline; an ordinary line has width 1.
    """

    label: str | None = None
    shape: Shape | None = None
    fill: str | None = None
    colour: str | None = None
    text_colour: str | None = None
    line: Line | None = None
    width: float | None = None
    side_label: str | None = None
    head: Arrow | None = None
    tail: Arrow | None = None

    def __post_init__(self) -> None:
        # Writers put all but the labels into their files as it is.
        for label in (self.label, self.side_label):
            if not isinstance(label, str | None):
                raise InputError(f"a label must be text, not {label!r}")
        for colour in (self.fill, self.colour, self.text_colour):
            if colour is not None and not (isinstance(colour, str) and _COLOUR.fullmatch(colour)):
                raise InputError(f"a colour must be #rrggbb in lower case, not {colour!r}")
        if self.width is not None and not (type(self.width) in (int, float) and 0 <= self.width <= MAX_WIDTH):
            raise InputError(f"a width must be a number from 0 to {MAX_WIDTH:g}, not {self.width!r}")
        for name, kind in (("shape", Shape), ("line", Line), ("head", Arrow), ("tail", Arrow)):
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, _member(kind, value))


@dataclass(frozen=True)
class Looks:
    """`vertices` goes by name and `edges` by index; those that are left out look `PLAIN`."""

    vertices: Mapping[Hashable, Appearance] = field(default_factory=dict)
    edges: Mapping[int, Appearance] = field(default_factory=dict)
    direction: Direction | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "direction", _member(Direction, self.direction))

    def __bool__(self) -> bool:
        return bool(self.vertices or self.edges or self.direction)

    def vertex(self, name: Hashable) -> Appearance:
        return self.vertices.get(name, PLAIN)

    def edge(self, index: int) -> Appearance:
        return self.edges.get(index, PLAIN)

    def part(self, vertices: Iterable[Hashable], edges: Iterable[int]) -> "Looks":
        """Those of a subgraph, whose edges are numbered anew in this order."""
        return Looks(
            {v: self.vertices[v] for v in vertices if v in self.vertices},
            {new: self.edges[e] for new, e in enumerate(edges) if e in self.edges},
            self.direction,
        )


def _member(kind: type[StrEnum], value: Any) -> Any:
    if value is not None and value not in list(kind):
        raise InputError(f"the {kind.__name__.lower()} must be one of {', '.join(kind)}, not {value!r}")
    return value and kind(value)


PLAIN = Appearance()
