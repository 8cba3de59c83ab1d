"""Graphviz's attributes. Graphviz itself has turned the colours into #rrggbb, and marked labels in HTML."""

import re
from collections.abc import Mapping

from upk_solve.formats.styles import words
from upk_solve.values.looks import Appearance, Arrow, Line, Shape

_DEFAULT_FILL = "#d3d3d3"
_BOLD_WIDTH = 2.0
_OLD_ARROWS = {
    "empty": "onormal",
    "invempty": "oinv",
    "ediamond": "odiamond",
    "open": "vee",
    "halfopen": "vee",
}
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_RECORD_PART = re.compile(r"\\.|<[^<>]*+>|[{}|]", re.DOTALL)


def vertex_appearance(attributes: Mapping[str, str], names: Mapping[str, str]) -> Appearance:
    """`names` holds what the escapes of a label stand for, such as N for the node's name."""
    style = _style(attributes)
    word = attributes.get("shape", "")
    shape = words.shape(word) or (Shape.BOX if word else None)
    filled = "filled" in style or "radial" in style
    return Appearance(
        label=_label(attributes, names, is_record=word.lower() in ("record", "mrecord")),
        side_label=_label(attributes, names, "xlabel") or None,
        shape=Shape.ROUNDED if shape is Shape.BOX and "rounded" in style else shape,
        fill=attributes.get("fillcolor", attributes.get("color", _DEFAULT_FILL)) if filled else None,
        colour=attributes.get("color"),
        text_colour=attributes.get("fontcolor"),
        line=_line(style),
        width=_width(attributes, style),
    )


def edge_appearance(attributes: Mapping[str, str], names: Mapping[str, str]) -> Appearance:
    style, way = _style(attributes), attributes.get("dir")
    head = Arrow.NONE if way in ("back", "none") else _arrow(attributes.get("arrowhead", ""))
    tail = _arrow(attributes.get("arrowtail", "")) if way in ("back", "both") else Arrow.NONE
    return Appearance(
        label="\n".join(filter(None, (_label(attributes, names, key) for key in ("label", "xlabel"))))
        or None,
        head=None if head is Arrow.NORMAL else head,
        tail=None if tail is Arrow.NONE else tail,
        colour=attributes.get("color"),
        text_colour=attributes.get("fontcolor"),
        line=_line(style),
        width=_width(attributes, style),
    )


def _arrow(word: str) -> Arrow:
    """The first mark of a chain such as `odotnormal`. A half one, as in `lvee`, is drawn whole."""
    first = re.match(r"(o?)[lr]?(none|normal|inv|diamond|dot|box|vee|tee|crow)", _OLD_ARROWS.get(word, word))
    if first is None:
        return Arrow.NORMAL
    if first[2] == "none" and (rest := word[first.end() :].replace("none", "")):
        return _arrow(rest)
    return Arrow(hollow if (hollow := first[1] + first[2]) in list(Arrow) else first[2])


def _style(attributes: Mapping[str, str]) -> list[str]:
    return re.findall(r"[\w.]+", attributes.get("style", "").lower())


def _line(style: list[str]) -> Line | None:
    return next((Line(word) for word in reversed(style) if word in list(Line)), None)


def _width(attributes: Mapping[str, str], style: list[str]) -> float | None:
    if "penwidth" in attributes:
        return words.width(attributes["penwidth"])
    if "setlinewidth" in style[:-1]:
        return words.width(style[style.index("setlinewidth") + 1])
    return _BOLD_WIDTH if "bold" in style else None


def _label(
    attributes: Mapping[str, str], names: Mapping[str, str], key: str = "label", *, is_record: bool = False
) -> str:
    if f"html {key}" in attributes:
        return words.text_of_html(attributes[f"html {key}"].replace("\\N", names.get("N", "")))
    text = attributes.get(key, "")
    if is_record:  # Its fields, without their ports and nesting.
        text = _RECORD_PART.sub(lambda part: {"\\": part[0], "|": "\0"}.get(part[0][0], ""), text)
        text = " | ".join(filter(None, (field.strip() for field in text.split("\0"))))
    # A name may hold line breaks of its own. Its other backslashes stay, as in a Windows path.
    meanings = {letter: re.sub(r"\\[nlr]", "\n", name) for letter, name in names.items()}
    meanings |= dict.fromkeys("nlr", "\n")
    text = _ESCAPE.sub(lambda escape: meanings.get(escape[1], escape[1]), words.unescaped(text))
    return (text.replace("\n | ", "\n") if is_record else text).removesuffix("\n")
