"""GraphML with positions twice over: as plain data, where y grows upward, and as yEd's graphics."""

from collections.abc import Iterator, Sequence

from upk_solve.pictures import style
from upk_solve.pictures.curves import XY
from upk_solve.pictures.scene import Edge, Scene, Vertex
from upk_solve.pictures.writers.text import file_of, number, numbers, xml
from upk_solve.values.looks import Arrow, Shape

_HEADER = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="name" for="graph" attr.name="name" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
<key id="shape" for="node" yfiles.type="nodegraphics"/>
<key id="capacity" for="edge" attr.name="capacity" attr.type="long"/>
<key id="label" for="edge" attr.name="label" attr.type="string"/>
<key id="bends" for="edge" attr.name="bends" attr.type="string"/>
<key id="line" for="edge" yfiles.type="edgegraphics"/>
<graph id="G" edgedefault="directed">"""
_SHAPES = {
    Shape.BOX: "rectangle",
    Shape.TEXT: "rectangle",
    Shape.TRAPEZIUM: "trapezoid",
    **dict.fromkeys((Shape.ROUNDED, Shape.STADIUM, Shape.CYLINDER), "roundrectangle"),
}
_ARROWS = {
    Arrow.NONE: "none",
    Arrow.HOLLOW_NORMAL: "white_delta",
    Arrow.DIAMOND: "diamond",
    Arrow.HOLLOW_DIAMOND: "white_diamond",
    Arrow.DOT: "circle",
    Arrow.HOLLOW_DOT: "transparent_circle",
    Arrow.TEE: "t_shape",
    Arrow.CROW: "crows_foot_many",
}


def graphml(scene: Scene) -> bytes:
    return file_of(_lines(scene))


def _lines(scene: Scene) -> Iterator[str]:
    yield _HEADER
    yield f'<data key="name">{xml(scene.title)}</data>'
    for vertex in scene.vertices:
        yield from _node(vertex)
    for index, edge in enumerate(scene.edges):
        tail, head = (xml(scene.vertices[v].name) for v in (edge.tail, edge.head))
        stated = ' directed="true"' * bool(
            edge.marks[0].corners
        )  # Its marks alone would suggest the reverse.
        yield f'<edge id="e{index}" source="{tail}" target="{head}"{stated}>'
        yield from _edge_data(edge, scene.polyline(edge)[1:-1])
        yield "</edge>"
    yield "</graph>\n</graphml>"


def _node(vertex: Vertex) -> Iterator[str]:
    (x, y), (kind, w, h), (fill, pen, text_colour) = vertex.centre, vertex.outline, vertex.paint
    is_round = vertex.outline.is_round or (kind is Shape.STADIUM and w == h)
    filling = f'color="{fill}"' if fill else 'hasColor="false"'
    border = _pen(pen) if pen else 'hasColor="false"'
    outside = 'modelName="eight_pos" modelPosition="e"'
    beside = f"<y:NodeLabel {outside}>{_text(vertex.side_lines)}</y:NodeLabel>" if vertex.side_lines else ""
    yield f'<node id="{xml(vertex.name)}">'
    yield f'  <data key="x">{number(x)}</data><data key="y">{number(y)}</data>'
    yield (
        f'  <data key="shape"><y:ShapeNode><y:Geometry x="{number(x - w)}" y="{number(-y - h)}" '
        f'width="{number(2 * w)}" height="{number(2 * h)}"/><y:Fill {filling}/><y:BorderStyle {border}/>'
        f'<y:NodeLabel {_font(text_colour)} visible="{"true" if vertex.lines else "false"}">'
        f"{_text(vertex.lines or [vertex.name])}</y:NodeLabel>{beside}"
        f'<y:Shape type="{"ellipse" if is_round else _SHAPES.get(kind, kind)}"/></y:ShapeNode></data>'
    )
    yield "</node>"


def _edge_data(edge: Edge, bends: Sequence[XY]) -> Iterator[str]:
    if edge.capacity is not None:
        yield f'  <data key="capacity">{edge.capacity}</data>'
    if bends:
        yield f'  <data key="bends">{" ".join(map(numbers, bends))}</data>'
    label = ""
    if text := edge.text:
        label = f'<y:EdgeLabel {_font(text.colour)} modelName="side_slider">{_text(text.lines)}</y:EdgeLabel>'
        if text.label:
            yield f'  <data key="label">{_text(text.label)}</data>'
    arrows = 'source="{}" target="{}"'.format(*(_ARROWS.get(mark.kind, "standard") for mark in edge.marks))
    points = "".join(f'<y:Point x="{number(x)}" y="{number(-y)}"/>' for x, y in bends)
    yield (
        f'  <data key="line"><y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0">{points}</y:Path>'
        f"<y:LineStyle {_pen(edge.style)}/><y:Arrows {arrows}/>{label}"
        "</y:PolyLineEdge></data>"
    )


def _pen(pen: style.EdgeStyle) -> str:
    line = "dotted" if pen.dotted else "dashed" if pen.dashed else "line"
    return f'color="{pen.colour}" type="{line}" width="{number(pen.width)}"'


def _font(colour: str) -> str:
    return f'fontSize="{number(style.FONT_SIZE)}" textColor="{colour}"'


def _text(lines: Sequence[str]) -> str:
    """yEd would take a label that starts with <html> for markup, so an invisible character goes first."""
    text = "\n".join(lines)
    return xml("\u200b" * text.lower().startswith("<html") + text)
