"""Users' text as printable lines, and the room that they take."""

import unicodedata
from collections.abc import Collection, Iterable, Sequence
from textwrap import wrap
from typing import NamedTuple

from upk_solve.pictures.style import BASELINE, FONT_SIZE, LINE_HEIGHT
from upk_solve.values.notes import excerpt, note

_LONGEST_LINE = 60
_WRAPPED_LINE = 40
_MOST_LINES = 40
# In ems, no less than in DejaVu Sans, the widest of the fonts that a viewer is likely to choose.
_WIDTHS = {
    **dict.fromkeys("abcdeghknopqsuvxyz0123456789_$*?`{}EFLPSTY", 0.64),
    **dict.fromkeys("frt!()-/:;[\\]|", 0.42),
    **dict.fromkeys("ijlIJ .,'", 0.33),
    **dict.fromkeys('ABCDGHKNOQRUVXZ&"', 0.79),
    **dict.fromkeys("wM#+<=>^~≤", 0.87),
}
_OTHER_WIDTH = 1.1


class Caption(NamedTuple):
    """A line of text, with the point at which its baseline begins, or is centred."""

    text: str
    at: tuple[float, float]
    colour: str
    is_centred: bool = False


def label_of(name: str) -> str:
    """One printable line, cut short if it is very long."""
    text = _printable(name)
    return text if len(text) <= _LONGEST_LINE else text[: _LONGEST_LINE - 3] + "..."


def lines_of(label: str) -> tuple[str, ...]:
    """The label's own lines, of which very long ones are broken."""
    lines = []
    for line in map(_printable, label.strip().splitlines()):
        lines += wrap(line, _WRAPPED_LINE) if len(line) > _LONGEST_LINE else [line]
    return tuple(lines) if len(lines) <= _MOST_LINES else (*lines[: _MOST_LINES - 1], "...")


def note_cuts(labels: Iterable[Sequence[str]]) -> None:
    if cut := [lines[0] for lines in labels if len(lines) == _MOST_LINES and lines[-1] == "..."]:
        more = f", and so are {len(cut) - 1:,} more" * (len(cut) > 1)
        note(
            "the picture", f"the label that starts with {excerpt(cut[0])} is cut to {_MOST_LINES} lines{more}"
        )


def note_letters(letters: Collection[str], fault: str) -> None:
    if letters:
        note("the picture", f"{fault}: {excerpt(' '.join(sorted(letters)))}")


def _printable(text: str) -> str:
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    return "".join("?" if unicodedata.category(c) in ("Cc", "Cs", "Cn") else c for c in text)


def text_width(label: str) -> float:
    letters = (c for c in unicodedata.normalize("NFD", label) if not unicodedata.combining(c))
    return FONT_SIZE * sum(_WIDTHS.get(c, _OTHER_WIDTH) for c in letters)


def half_size(lines: Sequence[str]) -> tuple[float, float]:
    return max(map(text_width, lines), default=0.0) / 2, LINE_HEIGHT * len(lines) / 2


def centred(lines: Sequence[str], centre: tuple[float, float], colour: str) -> list[Caption]:
    top = centre[1] + LINE_HEIGHT * (len(lines) - 1) / 2 - BASELINE
    return [
        Caption(line, (centre[0], top - i * LINE_HEIGHT), colour, True)
        for i, line in enumerate(lines)
        if line
    ]
