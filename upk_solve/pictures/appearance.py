"""How each vertex and edge is drawn: by the graph's own looks, its capacities, and the picture's marks."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from upk_solve.pictures.lettering import label_of, lines_of
from upk_solve.pictures.style import (
    BLACK,
    GREEN,
    INK,
    OUTLINE_WIDTH,
    UNCROSSABLE_WIDTH,
    WHITE,
    EdgeStyle,
    Look,
    channels,
)
from upk_solve.pictures.subject import Subject
from upk_solve.values.looks import PLAIN, Appearance, Line, Shape

_THINNEST = 0.3
_THICK_FROM = 1.5
_FADED = 0.4  # What is left of a colour.
_LEAST_CONTRAST = 0.08
_DARK = 0.3
_PALE = "#c8c8c8"


class Paint(NamedTuple):
    """Of a vertex. None is no fill, or no outline."""

    fill: str | None
    pen: EdgeStyle | None
    text_colour: str


class EdgeText(NamedTuple):
    """What stands beside an edge: its label, and under that a tag with its capacity."""

    label: tuple[str, ...]
    colour: str
    tag: str

    @property
    def lines(self) -> tuple[str, ...]:
        return (*self.label, self.tag) if self.tag else self.label


def vertex_labels(subject: Subject) -> list[tuple[str, ...]]:
    def lines(name: str, own: Appearance) -> tuple[str, ...]:
        if own.shape is Shape.POINT:
            return ()
        return lines_of(name if own.label is None else own.label)

    return [lines(name, subject.looks.vertex(key)) for name, key in zip(subject.names, subject.keys)]


def side_labels(subject: Subject) -> list[tuple[str, ...]]:
    return [lines_of(text) if (text := subject.looks.vertex(key).side_label) else () for key in subject.keys]


def paints(subject: Subject, look: Look, with_labels: bool) -> list[Paint]:
    # Among a user's colours, the usual tint would look like one more of them.
    usual = WHITE if any(own.fill for own in subject.looks.vertices.values()) else look.vertex_fill

    def paint(own: Appearance) -> Paint:
        is_bare = own.shape is Shape.TEXT and with_labels
        fill = own.fill or (own.colour or INK if own.shape is Shape.POINT else None if is_bare else usual)
        pen = None if is_bare or own.width == 0 else _pen(own, own.colour or INK, OUTLINE_WIDTH)
        return Paint(fill, pen, _text_colour(own.text_colour, fill or WHITE))

    appearances = list(map(subject.looks.vertex, subject.keys))
    known = {own: paint(own) for own in set(appearances)}
    return [known[own] for own in appearances]


def edge_styles(subject: Subject, look: Look) -> list[EdgeStyle]:
    """Where some edges are marked, the others give way, so that no colour of theirs looks like a mark."""
    fades = subject.marks and any(own.colour or own.width for own in subject.looks.edges.values())

    def style(e: int, capacity: int | None) -> EdgeStyle:
        own = subject.looks.edge(e)
        if own is PLAIN and capacity is None and not subject.marks:
            return look.edge
        colour = own.colour or (GREEN if capacity else BLACK if capacity == 0 else INK)
        pen = _pen(own, colour if _shows(colour, WHITE) else _PALE, look.edge.width)
        if mark := subject.marks.get(e):
            return replace(pen, colour=mark.colour, width=mark.width * look.edge.width)
        if fades:
            pen = replace(pen, colour=_faded(pen.colour), width=min(pen.width, look.edge.width))
        if capacity == 0:
            pen = replace(pen, width=max(pen.width, UNCROSSABLE_WIDTH * look.edge.width))
        return pen

    return [subject.styles.get(e) or style(e, capacity) for e, capacity in enumerate(subject.capacity)]


def edge_texts(subject: Subject) -> dict[int, EdgeText]:
    """Uncrossable edges need a tag only where others are thick too."""
    thickness_tells = not subject.marks and all(
        (own.width or 1) < _THICK_FROM or subject.capacity[e] == 0 for e, own in subject.looks.edges.items()
    )
    texts = {}
    for e, capacity in enumerate(subject.capacity):
        own = subject.looks.edge(e)
        is_tagged = capacity is not None and (capacity > 0 or not thickness_tells)
        tag = label_of(f"≤{capacity}") if is_tagged and not subject.is_seen_from_afar else ""
        if (label := lines_of(own.label) if own.label else ()) or tag:
            texts[e] = EdgeText(label, _text_colour(own.text_colour, WHITE), tag)
    return texts


def legend(subject: Subject, texts: dict[int, EdgeText]) -> list[tuple[str, str]]:
    """Lines with their colours. Edges that the caller has styled are the caller's to explain."""
    limits = {
        (capacity > 0, e in texts and bool(texts[e].tag))
        for e, capacity in enumerate(subject.capacity)
        if capacity is not None and e not in subject.styles
    }
    lines = [("thick: uncrossable", BLACK)] * ((False, False) in limits)
    lines += [("green: own capacity", GREEN)] * ((True, False) in limits)
    return lines + [("≤n: at most n crossings", GREEN)] * any(is_tagged for _, is_tagged in limits)


def is_like(colour: str, others: Sequence[str]) -> bool:
    return any(math.dist(channels(colour), channels(other)) < 110 for other in others)


def _pen(own: Appearance, colour: str, usual_width: float) -> EdgeStyle:
    width = usual_width * (1 if own.width is None else max(_THINNEST, own.width))
    return EdgeStyle(colour, width, own.line is Line.DASHED, own.line is Line.DOTTED)


def _text_colour(wished: str | None, background: str) -> str:
    """A file may have meant its colours for a dark page."""
    if wished and _shows(wished, background):
        return wished
    return WHITE if _brightness(background) < _DARK else BLACK


def _shows(colour: str, background: str) -> bool:
    return math.dist(channels(colour), channels(background)) > _LEAST_CONTRAST * 255


def _brightness(colour: str) -> float:
    red, green, blue = channels(colour)
    return (0.299 * red + 0.587 * green + 0.114 * blue) / 255


def _faded(colour: str) -> str:
    return "#" + bytes(round(255 - _FADED * (255 - channel)) for channel in channels(colour)).hex()
