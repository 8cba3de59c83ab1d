"""Everything that a picture shows, ready for a writer. Lengths are in points, and y grows upward."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from upk_solve.pictures import appearance
from upk_solve.pictures.appearance import EdgeText, Paint
from upk_solve.pictures.curves import XY, Box, PathPart, Route, bounding_box, chords, steps, turned
from upk_solve.pictures.edge_labels import seats
from upk_solve.pictures.layout import lay_out
from upk_solve.pictures.layout.ports import between_ports
from upk_solve.pictures.lettering import Caption, centred, half_size, label_of, note_cuts, text_width
from upk_solve.pictures.outlines import Outline, outlines_for
from upk_solve.pictures.shapes import box
from upk_solve.pictures.strokes import Arrowhead, angular_room, stroke
from upk_solve.pictures.style import (
    BLACK,
    GREEN,
    INK,
    LINE_HEIGHT,
    MARGIN,
    VERMILION,
    EdgeStyle,
    Look,
    look_from_afar,
)
from upk_solve.pictures.subject import Subject
from upk_solve.values.collector import collector_paused
from upk_solve.values.looks import Direction


class Vertex(NamedTuple):
    name: str
    lines: Sequence[str]
    centre: XY
    outline: Outline
    paint: Paint
    side_lines: Sequence[str] = ()
    seat: XY = (0.0, 0.0)
    """The centre of those."""

    @property
    def captions(self) -> list[Caption]:
        x, y = self.centre
        return centred(self.lines, (x, y - self.outline.text_drop), self.paint.text_colour)


class Edge(NamedTuple):
    """`route` joins the centres. `path` is what is stroked: from outline to outline, or into a mark."""

    tail: int
    head: int
    capacity: int | None
    style: EdgeStyle
    route: Route
    path: Sequence[PathPart]
    marks: tuple[Arrowhead, Arrowhead]
    """At the tail and at the head."""
    text: EdgeText | None = None
    seat: XY = (0.0, 0.0)
    """The centre of the text."""

    @property
    def arrowheads(self) -> list[Arrowhead]:
        return [mark for mark in self.marks if mark.corners]

    @property
    def tip(self) -> XY:
        return (self.marks[1].corners or self.path[-1])[0]

    @property
    def captions(self) -> list[Caption]:
        if self.text is None:
            return []
        *lines, last = centred(self.text.lines, self.seat, self.text.colour)
        return [*lines, last._replace(colour=GREEN) if self.text.tag else last]


@dataclass(frozen=True)
class Scene:
    """The lower left corner of the page is the origin."""

    title: str
    width: float
    height: float
    vertices: Sequence[Vertex]
    edges: Sequence[Edge]
    crossings: Sequence[XY]
    """Those that are marked."""
    look: Look
    direction: Direction = Direction.UP
    captions: Sequence[Caption] = ()

    @property
    def crossing_colour(self) -> str:
        """One that stands out from the edges."""
        return INK if appearance.is_like(VERMILION, list({e.style.colour for e in self.edges})) else VERMILION

    def loose_captions(self) -> Iterator[Caption]:
        """All text but that inside the vertices."""
        for vertex in self.vertices:
            yield from centred(vertex.side_lines, vertex.seat, BLACK)
        for edge in self.edges:
            yield from edge.captions
        yield from self.captions

    def all_captions(self) -> list[Caption]:
        return [*(caption for vertex in self.vertices for caption in vertex.captions), *self.loose_captions()]

    def polyline(self, edge: Edge) -> list[XY]:
        """From centre to centre, with short chords in place of the curves."""
        return chords(steps(edge.route, self.direction))

    def moved(self, dx: float, dy: float) -> "Scene":
        def moved(point: XY) -> XY:
            return point[0] + dx, point[1] + dy

        def marks(tail: Arrowhead, head: Arrowhead) -> tuple[Arrowhead, Arrowhead]:
            return tail._replace(corners=list(map(moved, tail.corners))), head._replace(
                corners=list(map(moved, head.corners))
            )

        return replace(
            self,
            vertices=[v._replace(centre=moved(v.centre), seat=moved(v.seat)) for v in self.vertices],
            edges=[
                edge._replace(
                    route=[corner._replace(x=corner.x + dx, y=corner.y + dy) for corner in edge.route],
                    path=[tuple(map(moved, step)) for step in edge.path],
                    marks=marks(*edge.marks),
                    seat=moved(edge.seat),
                )
                for edge in self.edges
            ],
            crossings=list(map(moved, self.crossings)),
        )


@collector_paused()
def compose(
    subject: Subject,
    with_labels: bool,
    report: Callable[[str], None] = lambda step: None,
    direction: Direction = Direction.UP,
) -> Scene:
    """`report` hears what is being done."""
    sideways, from_afar = direction in (Direction.RIGHT, Direction.LEFT), subject.is_seen_from_afar
    labels = appearance.vertex_labels(subject) if with_labels else [()] * len(subject.names)
    texts = appearance.edge_texts(subject) if with_labels else {}
    beside = appearance.side_labels(subject) if with_labels else [()] * len(subject.names)
    note_cuts([*labels, *beside, *(text.label for text in texts.values())])
    outlines = outlines_for(
        labels, [subject.looks.vertex(v).shape for v in subject.keys], from_afar=from_afar
    )
    shapes = [outline.shape(sideways=sideways) for outline in outlines]
    notes = {e: box(*half_size(text.lines)[:: -1 if sideways else 1]) for e, text in texts.items()}
    layout, crossings = lay_out(subject, shapes, report, notes, sideways)

    ends = subject.problem.edges
    seen = [between_ports(route, shapes[v], shapes[w]) for route, (v, w) in zip(layout.routes, ends)]
    page = bounding_box(layout, shapes).turned(direction)
    size = len(ends), subject.crossing_count
    look = look_from_afar(*size, page.width, with_labels) if from_afar else Look()
    dx, dy = MARGIN - page.left, MARGIN - page.bottom
    centres, routes = layout.turned(direction).moved(dx, dy)

    edges = []
    styles = appearance.edge_styles(subject, look)
    rooms = angular_room(subject.problem.incoming, layout.routes, seen)
    for e, ((v, w), style, route) in enumerate(zip(ends, styles, routes)):
        tail, head = (centres[v], outlines[v]), (centres[w], outlines[w])
        course = steps(route[seen[e]], direction)
        path, marks = stroke(course, tail, head, style.width, rooms[e], subject.looks.edge(e))
        edges.append(Edge(v, w, subject.capacity[e], style, route, path, marks))
    paints = appearance.paints(subject, look, any(labels))
    scene = Scene(
        label_of(subject.title),
        page.width + 2 * MARGIN,
        page.height + 2 * MARGIN,
        list(map(Vertex, subject.names, labels, centres, outlines, paints, beside)),
        edges,
        [(x + dx, y + dy) for x, y in turned(crossings, direction)],
        look,
        direction,
    )
    if texts or any(beside):
        report("placing the labels of the edges")
        scene = _with_texts(scene, texts)
    return _with_legend(scene, appearance.legend(subject, texts) if with_labels else [])


def _with_texts(scene: Scene, texts: Mapping[int, EdgeText]) -> Scene:
    """The page grows where they stick out."""
    sizes = {e: half_size(text.lines) for e, text in texts.items()}
    taken = [(vertex.centre, vertex.outline[1:]) for vertex in scene.vertices]
    taken += [(point, (scene.look.crossing_radius,) * 2) for point in scene.crossings]
    lines = [[*edge.marks[0].corners, *chords(edge.path), *edge.marks[1].corners] for edge in scene.edges]
    widths = [edge.style.width for edge in scene.edges]
    line_of = {
        v: len(lines) + i for i, v in enumerate(v for v, own in enumerate(scene.vertices) if own.side_lines)
    }
    for v, line in line_of.items():
        (x, y), (_, across, up) = scene.vertices[v].centre, scene.vertices[v].outline
        lines.append([(x - across, y), (x, y - up), (x + across, y), (x, y + up), (x - across, y)])
        sizes[line] = half_size(scene.vertices[v].side_lines)
    seat = seats(lines, widths, taken, sizes)
    vertices = [
        own._replace(seat=seat[line_of[v]]) if v in line_of else own for v, own in enumerate(scene.vertices)
    ]
    edges = [
        edge._replace(text=texts[e], seat=seat[e]) if e in texts else edge
        for e, edge in enumerate(scene.edges)
    ]
    corners = [(0.0, 0.0), (scene.width, scene.height)]
    for e, (x, y) in seat.items():
        corners += [
            (x + side * (sizes[e][0] + MARGIN), y + side * (sizes[e][1] + MARGIN)) for side in (1, -1)
        ]
    page = Box.around(corners)
    scene = replace(scene, vertices=vertices, edges=edges, width=page.width, height=page.height)
    return scene.moved(-page.left, -page.bottom)


def _with_legend(scene: Scene, lines: Sequence[tuple[str, str]]) -> Scene:
    if not lines:
        return scene
    foot = LINE_HEIGHT * len(lines) + MARGIN
    return replace(
        scene.moved(0, foot),
        width=max(scene.width, *(text_width(text) + 2 * MARGIN for text, _ in lines)),
        height=scene.height + foot,
        captions=[
            Caption(text, (MARGIN, foot - i * LINE_HEIGHT), colour)
            for i, (text, colour) in enumerate(lines, 1)
        ],
    )
