"""TikZ that needs no library. Vertices are nodes `v0`, `v1`, ..., and the styles stand at the top."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from upk_solve.pictures import style
from upk_solve.pictures.curves import XY, PathPart
from upk_solve.pictures.lettering import Caption
from upk_solve.pictures.scene import Scene, Vertex
from upk_solve.pictures.writers.latex import latex, latex_definitions
from upk_solve.pictures.writers.text import file_of, numbers

_LONGEST_SIDE = 14_000  # TeX has no length beyond 16,383 points.


def picture(scene: Scene) -> bytes:
    return file_of(_lines(scene))


def document(scene: Scene) -> bytes:
    preamble = [r"\documentclass[tikz,border=4pt]{standalone}", r"\begin{document}"]
    return file_of([*preamble, *_lines(scene), r"\end{document}"])


def _lines(scene: Scene) -> Iterator[str]:
    page = _Page(min(1.0, _LONGEST_SIDE / max(scene.width, scene.height)))
    length, at = page.length, page.at
    looks = {look: f"edge {i}" for i, look in enumerate(dict.fromkeys(edge.style for edge in scene.edges))}
    paints = {paint: f"paint {i}" for i, paint in enumerate(dict.fromkeys(v.paint for v in scene.vertices))}
    yield f"% {scene.title or 'An upward drawing'}, drawn by upk-solve. Needs \\usepackage{{tikz}}."
    yield r"\begin{tikzpicture}[x=1pt, y=1pt, line join=round,"
    yield rf"  font=\fontsize{{{length(style.FONT_SIZE)}}}{{{length(style.LINE_HEIGHT)}}}\selectfont,"
    yield f"  vertex/.style={{inner sep=0pt, text height={length(2 * style.BASELINE)}, text depth=0pt}},"
    for (fill, pen, text), name in paints.items():
        keys = [page.pen(pen) if pen else "", fill and f"fill={_colour(fill)}", f"text={_colour(text)}"]
        yield f"  {name}/.style={{{', '.join(filter(None, keys))}}},"
    for look, name in looks.items():
        yield f"  {name}/.style={{{page.pen(look)}}},"
        yield f"  {name} head/.style={{fill={_colour(look.colour)}}},"
    yield (
        f"  crossing/.style={{fill={_colour(scene.crossing_colour)}, draw=white, "
        f"line width={length(style.HALO_WIDTH)}, radius={length(scene.look.crossing_radius)}}}]"
    )
    yield from (f"  {line}" for line in latex_definitions(scene))
    for edge in scene.edges:
        yield rf"  \path[{looks[edge.style]}] {page.path(edge.path)}; % v{edge.tail} -> v{edge.head}"
        for mark in edge.arrowheads:
            hollow = f", fill=white, draw={_colour(edge.style.colour)}" if mark.is_hollow else ""
            yield rf"  \path[{looks[edge.style]} head{hollow}] {' -- '.join(map(at, mark.corners))} -- cycle;"
    for centre in scene.crossings:
        yield rf"  \path[crossing] {at(centre)} circle;"
    for v, vertex in enumerate(scene.vertices):
        yield from _vertex(page, vertex, f"v{v}", paints[vertex.paint])
    for caption in scene.loose_captions():
        yield _text(page, caption)
    yield r"\end{tikzpicture}"


def _vertex(page: "_Page", vertex: Vertex, name: str, paint: str) -> Iterator[str]:
    """A rectangle with one line is one node. Without libraries, other shapes have to be paths."""
    outline, centre = vertex.outline, vertex.centre
    width, height = (page.length(2 * half) for half in outline[1:])
    keys = f"vertex, minimum width={width}, minimum height={height}"
    if outline.corner_radius is None:
        yield from (
            rf"  \path[{paint}] {page.path(path)} -- cycle;"
            for path in (outline.path(centre), *outline.details(centre))
        )
    else:
        keys += f", {paint}, rounded corners={page.length(outline.corner_radius)}"
    is_whole = outline.corner_radius is not None and len(vertex.lines) == 1
    yield rf"  \node[{keys}] ({name}) at {page.at(centre)} {{{latex(vertex.lines[0]) if is_whole else ''}}};"
    yield from (_text(page, caption) for caption in vertex.captions if not is_whole)


def _text(page: "_Page", caption: Caption) -> str:
    how = f"anchor=base{'' if caption.is_centred else ' west'}, inner sep=0pt, text={_colour(caption.colour)}"
    return rf"  \node[{how}] at {page.at(caption.at)} {{{latex(caption.text)}}};"


class _Page(NamedTuple):
    scale: float

    def length(self, value: float) -> str:
        return f"{value * self.scale:.4f}".rstrip("0").rstrip(".") + "pt"

    def at(self, point: XY) -> str:
        return f"({numbers((point[0] * self.scale, point[1] * self.scale), ',')})"

    def path(self, path: Sequence[PathPart]) -> str:
        return self.at(path[0][0]) + "".join(
            (" .. controls {} and {} .. {}" if len(step) > 1 else " -- {}").format(*map(self.at, step))
            for step in path[1:]
        )

    def pen(self, pen: style.EdgeStyle) -> str:
        pattern = style.dashes(pen)
        dashes = ", dash pattern=on {} off {}".format(*map(self.length, pattern)) if pattern else ""
        return f"draw={_colour(pen.colour)}, line width={self.length(pen.width)}{dashes}"


def _colour(colour: str) -> str:
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*style.channels(colour))
