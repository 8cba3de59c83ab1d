"""DOT with every position and spline set, so that `neato -n2` draws it as it is."""

import re
from collections.abc import Iterator, Sequence

from upk_solve.pictures import style
from upk_solve.pictures.curves import between
from upk_solve.pictures.scene import Edge, Scene, Vertex
from upk_solve.pictures.writers.text import file_of, number, numbers
from upk_solve.values.looks import Arrow, Direction, Shape

_POINTS_PER_INCH = 72
_GRAPHVIZ_ARROW_LENGTH = 10
_RANKDIRS = {Direction.UP: "BT", Direction.DOWN: "TB", Direction.RIGHT: "LR", Direction.LEFT: "RL"}
_SHAPES = {
    Shape.ROUNDED: "box",
    Shape.STADIUM: "box",
    Shape.DOUBLE_CIRCLE: "doublecircle",
    Shape.TEXT: "plaintext",
}
_RING = 4.0  # Graphviz draws the outer circle of two this far outside the node's size.


def dot(scene: Scene) -> bytes:
    return file_of(_lines(scene))


def _lines(scene: Scene) -> Iterator[str]:
    ids = _ids([vertex.name for vertex in scene.vertices])
    yield "// To keep these positions, draw with: neato -n2"
    yield f"digraph {_ids([scene.title])[0]} {{"
    size = numbers((scene.width, scene.height), ",")
    yield f'  graph [rankdir={_RANKDIRS[scene.direction]}, notranslate=true, bb="0,0,{size}"];'
    if scene.crossings:  # As drawing commands, for a node at each crossing would change the graph.
        radius = scene.look.crossing_radius
        yield f'  graph [_background="c 7 -{scene.crossing_colour} C 7 -{scene.crossing_colour}'
        yield from (f"    E {numbers((x, y, radius, radius))}" for x, y in scene.crossings)
        yield '  "];'
    font = f"fontname=Helvetica, fontsize={number(style.FONT_SIZE)}"
    yield f"  node [fixedsize=shape, {font}];\n  edge [{font}];"
    for own_id, vertex in zip(ids, scene.vertices):
        yield f"  {own_id} [{', '.join(_node_attributes(vertex))}];"
    for edge in scene.edges:
        yield f"  {ids[edge.tail]} -> {ids[edge.head]} [{', '.join(_attributes(edge))}];"
    yield "}"


def _node_attributes(vertex: Vertex) -> Iterator[str]:
    (kind, *halves), (fill, pen, text_colour) = vertex.outline, vertex.paint
    shape = "circle" if kind is Shape.STADIUM and halves[0] == halves[1] else _SHAPES.get(kind, kind)
    ring = _RING * (kind is Shape.DOUBLE_CIRCLE)
    width, height = (f"{2 * (half - ring) / _POINTS_PER_INCH:.3f}" for half in vertex.outline[1:])
    yield f'label="{_escaped(vertex.lines)}", pos="{numbers(vertex.centre, ",")}"'
    yield f"shape={shape}, width={width}, height={height}"
    words = ["filled"] * bool(fill) + ["rounded"] * bool(vertex.outline.corner_radius) + _line(pen)
    yield f'style="{",".join(words)}", fontcolor="{text_colour}"'
    yield f'color="{pen.colour}", penwidth={number(pen.width)}' if pen else "penwidth=0"
    if vertex.side_lines:
        yield f'xlabel="{_escaped(vertex.side_lines)}", xlp="{numbers(vertex.seat, ",")}"'
    if fill:
        yield f'fillcolor="{fill}"'


def _line(pen: style.EdgeStyle | None) -> list[str]:
    return ["dotted"] if pen and pen.dotted else ["dashed"] if pen and pen.dashed else []


def _attributes(edge: Edge) -> Iterator[str]:
    spline = list(edge.path[0])
    for step in edge.path[1:]:
        spline += step if len(step) > 1 else [between(spline[-1], step[0], i / 3) for i in (1, 2, 3)]
    tips = [f"{end},{numbers(mark.corners[0], ',')}" for end, mark in zip("se", edge.marks) if mark.corners]
    yield f'pos="{" ".join([*tips, *(numbers(point, ",") for point in spline)])}"'
    if (kinds := tuple(mark.kind for mark in edge.marks)) != (Arrow.NONE, Arrow.NORMAL):
        yield "dir=both, arrowtail={}, arrowhead={}".format(*kinds)
    yield f'color="{edge.style.colour}", penwidth={number(edge.style.width)}'
    yield f"arrowsize={number(0.8 * style.ARROW_LENGTH / _GRAPHVIZ_ARROW_LENGTH)}"
    yield from (f"style={word}" for word in _line(edge.style))
    if text := edge.text:
        (x, y), half_line = edge.seat, style.LINE_HEIGHT / 2
        if text.label:
            place = numbers((x, y + half_line * bool(text.tag)), ",")
            yield f'label="{_escaped(text.label)}", lp="{place}", fontcolor="{text.colour}"'
        if text.tag:
            place = numbers((x, y - half_line * len(text.label)), ",")
            yield f'headlabel="{text.tag}", head_lp="{place}", labelfontcolor="{style.GREEN}"'
    if edge.capacity is not None:
        yield f"capacity={edge.capacity}"


def _ids(names: list[str]) -> list[str]:
    """Quoted names. DOT cannot hold a lone backslash before a quote or a line end, so it is doubled."""
    taken = set(names)
    ids = []
    for name in names:
        text = re.sub(r'(?<!\\)(\\\\)*\\(?=["\n]|\Z)', r"\g<0>\\", name).replace("\0", "?")
        while text != name and text in taken:
            text += "'"
        taken.add(text)
        ids.append('"' + text.replace('"', '\\"') + '"')
    return ids


def _escaped(lines: Sequence[str]) -> str:
    return "\\n".join(line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
