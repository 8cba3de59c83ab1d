"""SVG. Hovering over a vertex or an edge shows its name."""

from collections.abc import Iterator, Sequence

from upk_solve.pictures import style
from upk_solve.pictures.curves import XY, PathPart
from upk_solve.pictures.lettering import Caption
from upk_solve.pictures.scene import Edge, Scene, Vertex
from upk_solve.pictures.strokes import Arrowhead
from upk_solve.pictures.writers.text import file_of, number, numbers, xml

# A wide picture opens about as wide as a screen, but a browser's 500% must still make its labels legible.
_WIDEST_SHOWN = 1400.0
_LEAST_ZOOM = 0.2


def svg(scene: Scene) -> bytes:
    return file_of(_lines(scene))


def _lines(scene: Scene) -> Iterator[str]:
    width, height = number(scene.width), number(scene.height)
    zoom = min(1.0, max(_LEAST_ZOOM, _WIDEST_SHOWN / scene.width))
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{number(zoom * scene.width)}pt" '
        f'height="{number(zoom * scene.height)}pt" '
        f'viewBox="0 0 {width} {height}" role="img">'
    )
    yield f"<title>{xml(scene.title or 'An upward drawing')}</title>"
    yield f'<rect width="{width}" height="{height}" fill="#ffffff"/>'
    yield '<g class="edges" stroke-linejoin="round">'
    yield from (_edge(scene, edge) for edge in scene.edges)
    yield "</g>"
    halo = f'stroke="#ffffff" stroke-width="{style.HALO_WIDTH}"'
    yield f'<g class="crossings" fill="{scene.crossing_colour}" {halo}>'
    for x, y in scene.crossings:
        yield f'<circle cx="{number(x)}" cy="{number(scene.height - y)}" r="{scene.look.crossing_radius}"/>'
    yield (
        '</g>\n<g class="vertices" font-family="Helvetica, Arial, sans-serif" '
        f'font-size="{number(style.FONT_SIZE)}" text-anchor="middle">'
    )
    yield from (_vertex(scene, vertex) for vertex in scene.vertices)
    yield from (_text(scene, caption) for caption in scene.loose_captions())
    yield "</g>\n</svg>"


def _vertex(scene: Scene, vertex: Vertex) -> str:
    outline, (fill, pen, _) = vertex.outline, vertex.paint
    x, y, w, h = vertex.centre[0], scene.height - vertex.centre[1], outline.half_width, outline.half_height
    if outline.corner_radius is not None:
        figure = (
            f'rect x="{number(x - w)}" y="{number(y - h)}" width="{number(2 * w)}" height="{number(2 * h)}" '
            f'rx="{number(outline.corner_radius)}"'
        )
    elif outline.is_round:
        figure = f'ellipse cx="{number(x)}" cy="{number(y)}" rx="{number(w)}" ry="{number(h)}"'
    else:
        figure = f'path d="{_path(scene, outline.path(vertex.centre))}Z"'
    parts = [f'<{figure} fill="{fill or "none"}"{_stroke(pen)}/>']
    parts += (
        f'<path d="{_path(scene, path)}" fill="none"{_stroke(pen)}/>'
        for path in outline.details(vertex.centre)
    )
    parts += (_text(scene, caption) for caption in vertex.captions)
    return f"<g><title>{xml(vertex.name)}</title>{''.join(parts)}</g>"


def _edge(scene: Scene, edge: Edge) -> str:
    return (
        f"<g><title>{xml(scene.vertices[edge.tail].name)} → {xml(scene.vertices[edge.head].name)}</title>"
        f'<path d="{_path(scene, edge.path)}" fill="none"{_stroke(edge.style)}/>'
        f"{''.join(_arrowhead(scene, mark, edge.style.colour) for mark in edge.arrowheads)}</g>"
    )


def _arrowhead(scene: Scene, mark: Arrowhead, colour: str) -> str:
    outline = _stroke(style.EdgeStyle(colour, style.OUTLINE_WIDTH)) if mark.is_hollow else ""
    fill = style.WHITE if mark.is_hollow else colour
    return f'<polygon points="{_points(scene, mark.corners)}" fill="{fill}"{outline}/>'


def _text(scene: Scene, caption: Caption) -> str:
    text, (x, y), colour, is_centred = caption
    how = "" if is_centred else ' class="caption" text-anchor="start"'
    how += "" if colour == style.BLACK else f' fill="{colour}"'
    return f'<text x="{number(x)}" y="{number(scene.height - y)}"{how}>{xml(text)}</text>'


def _stroke(pen: style.EdgeStyle | None) -> str:
    if pen is None:
        return ""
    dashes = f' stroke-dasharray="{numbers(style.dashes(pen))}"' if pen.dashed or pen.dotted else ""
    return f' stroke="{pen.colour}" stroke-width="{number(pen.width)}"{dashes}'


def _path(scene: Scene, path: Sequence[PathPart]) -> str:
    rest = (("C" if len(step) > 1 else "L") + _points(scene, step) for step in path[1:])
    return f"M{_points(scene, path[0])}{''.join(rest)}"


def _points(scene: Scene, points: Sequence[XY]) -> str:
    return " ".join([f"{number(x)},{number(scene.height - y)}" for x, y in points])
