"""Several drawings side by side in one picture, each above its captions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from textwrap import wrap
from typing import NamedTuple

from upk_solve.pictures import Picture, direction_for
from upk_solve.pictures.lettering import Caption, label_of, text_width
from upk_solve.pictures.scene import Scene, compose
from upk_solve.pictures.style import FONT_SIZE, MARGIN, EdgeStyle
from upk_solve.pictures.subject import subject_of
from upk_solve.values.result import Result

_LINE = 1.4 * FONT_SIZE
_GAP = 24.0
_IN_ONE_ROW = 4
_LETTERS_A_LINE = 56

Text = tuple[str, str]
"""A text and its colour."""


class Panel(NamedTuple):
    """Of each pair of vertices in `rising`, the first stays lower."""

    result: Result
    styles: Mapping[int, EdgeStyle]
    captions: Sequence[Text]
    rising: Sequence[tuple[int, int]] = ()


class Panels(Picture):
    """`notes` are lines of text under the whole."""

    def __init__(
        self, title: str, panels: Sequence[Panel], notes: Sequence[Text], *, labels: bool, direction: str
    ) -> None:
        scenes = [
            compose(
                replace(subject_of(panel.result, panel.styles), rising=panel.rising),
                labels,
                direction=direction_for(panel.result, direction),
            )
            for panel in panels
        ]
        texts = [_wrapped(panel.captions) for panel in panels]
        notes = _wrapped(notes)
        text_widths = [text_width(text) + 2 * MARGIN for lines in texts for text, _ in lines]
        width = max([scene.width for scene in scenes] + text_widths) + _GAP
        foot = _LINE * max(map(len, texts)) + MARGIN
        height = max(scene.height for scene in scenes) + foot
        columns = min(len(panels), max(_IN_ONE_ROW, math.ceil(math.sqrt(len(panels) * height / width))))
        top = _LINE * len(notes) + MARGIN + height * math.ceil(len(panels) / columns)

        captions = [
            Caption(text, (MARGIN, MARGIN + i * _LINE), colour)
            for i, (text, colour) in enumerate(reversed(notes))
        ]
        placed: list[Scene] = []
        for i, (scene, lines) in enumerate(zip(scenes, texts)):
            x, y = i % columns * width, top - (i // columns + 1) * height + foot
            captions += [
                Caption(text, (x + MARGIN, y - row * _LINE), colour)
                for row, (text, colour) in enumerate(lines, 1)
            ]
            first_vertex = sum(len(other.vertices) for other in placed)
            placed.append(_moved(scene, x, y, first_vertex, f"{i + 1}: " if len(panels) > 1 else ""))
        self._scene = replace(
            scenes[0],
            title=label_of(title),
            width=max([columns * width - _GAP, *(text_width(note) + 2 * MARGIN for note, _ in notes)]),
            height=top,
            vertices=[vertex for scene in placed for vertex in scene.vertices],
            edges=[edge for scene in placed for edge in scene.edges],
            crossings=[point for scene in placed for point in scene.crossings],
            captions=captions,
        )


def _wrapped(texts: Sequence[Text]) -> list[Text]:
    return [
        (label_of(line), colour)
        for text, colour in texts
        for line in wrap(text, _LETTERS_A_LINE, break_on_hyphens=False)
    ]


def _moved(scene: Scene, dx: float, dy: float, first_vertex: int, prefix: str) -> Scene:
    """The `prefix` keeps the names apart in the formats that use them as ids."""
    scene = scene.moved(dx, dy)
    return replace(
        scene,
        vertices=[v._replace(name=prefix + v.name) for v in scene.vertices],
        edges=[e._replace(tail=e.tail + first_vertex, head=e.head + first_vertex) for e in scene.edges],
    )
