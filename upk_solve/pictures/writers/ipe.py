"""Ipe 7, with edges, crossings, vertices and labels each in a layer of their own."""

from collections.abc import Iterator, Sequence

from upk_solve.pictures import style
from upk_solve.pictures.curves import XY, PathPart
from upk_solve.pictures.scene import Edge, Scene, Vertex
from upk_solve.pictures.writers.latex import latex, latex_definitions
from upk_solve.pictures.writers.text import file_of, number, numbers, xml

_LAYERS = ("edges", "crossings", "vertices", "labels")


def ipe(scene: Scene) -> bytes:
    return file_of(_lines(scene))


def _lines(scene: Scene) -> Iterator[str]:
    size = numbers((scene.width, scene.height))
    yield '<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n<ipe version="70218" creator="upk-solve">'
    yield f'<info title="{xml(scene.title)}"/>'
    yield from (f"<preamble>{xml(line)}</preamble>" for line in latex_definitions(scene))
    yield f'<ipestyle name="upk-solve">\n<layout paper="{size}" origin="0 0" frame="{size}"/>\n</ipestyle>'
    yield "<page>"
    yield from (f'<layer name="{layer}"/>' for layer in _LAYERS)
    yield f'<view layers="{" ".join(_LAYERS)}" active="labels"/>'
    yield from map(_edge, scene.edges)
    mark = scene.crossing_colour
    for centre in scene.crossings:
        yield (
            f'<path layer="crossings" fill="{_colour(mark)}" stroke="1" pen="{style.HALO_WIDTH}">'
            f"{_ellipse(centre, scene.look.crossing_radius)} e</path>"
        )
    for vertex in scene.vertices:
        yield from _outline(vertex)
    for text, at, colour, is_centred in scene.all_captions():
        yield (
            f'<text layer="labels" pos="{numbers(at)}" stroke="{_colour(colour)}" type="label" '
            f'halign="{"center" if is_centred else "left"}" valign="baseline">{xml(latex(text))}</text>'
        )
    yield "</page>\n</ipe>"


def _edge(edge: Edge) -> str:
    lines, colour = [f"<path{_stroke(edge.style)}>{_path(edge.path)}</path>"], _colour(edge.style.colour)
    for mark in edge.arrowheads:
        paint = f'fill="1" stroke="{colour}"' if mark.is_hollow else f'fill="{colour}"'
        lines.append(f"<path {paint}>{_path([(corner,) for corner in mark.corners])} h</path>")
    return "\n".join(['<group layer="edges">', *lines, "</group>"])


def _outline(vertex: Vertex) -> Iterator[str]:
    fill, pen, _ = vertex.paint
    if fill or pen:
        filled = f' fill="{_colour(fill)}"' if fill else ""
        path = vertex.outline.path(vertex.centre)
        yield f'<path layer="vertices"{filled}{_stroke(pen)}>{_path(path)} h</path>'
    for path in vertex.outline.details(vertex.centre) if pen else ():
        yield f'<path layer="vertices"{_stroke(pen)}>{_path(path)} h</path>'


def _stroke(pen: style.EdgeStyle | None) -> str:
    if pen is None:
        return ""
    dashes = f' dash="[{numbers(pattern)}] 0"' if (pattern := style.dashes(pen)) else ""
    return f' stroke="{_colour(pen.colour)}" pen="{number(pen.width)}" join="1"{dashes}'


def _path(path: Sequence[PathPart]) -> str:
    operators = ["m", *("c" if len(step) > 1 else "l" for step in path[1:])]
    return " ".join(f"{' '.join(map(numbers, step))} {operator}" for step, operator in zip(path, operators))


def _ellipse(centre: XY, radius: float) -> str:
    """Ipe gives a circle as the matrix that maps the unit circle to it."""
    return numbers((radius, 0, 0, radius, *centre))


def _colour(colour: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in style.channels(colour))
