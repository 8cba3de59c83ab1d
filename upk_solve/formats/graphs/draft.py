"""A graph as a file with attributes describes it: ids, labels, capacities, rotations and positions."""

import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from upk_solve.formats.graphs.digraphs import Digraph
from upk_solve.formats.graphs.graph_json import with_rotation
from upk_solve.formats.graphs.positions import Point, point
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.styles import attributes as styles
from upk_solve.formats.styles import words
from upk_solve.formats.text import limits
from upk_solve.formats.text.json_text import json_values
from upk_solve.formats.text.messages import located
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show, show_edge
from upk_solve.values.looks import PLAIN, Appearance, Direction, Looks
from upk_solve.values.notes import excerpt
from upk_solve.values.sketch import Sketch

Id = str | int

_COUNTER_ID = re.compile(r"n?\d+(::n\d+)*")
_DECIMAL = re.compile(r"[-+]?[0-9]{1,30}(?:\.[0-9]{0,30}|,[0-9]{1,2}|,[0-9]{4,30})?(?:[eE][-+]?[0-9]{1,3})?")


@dataclass(slots=True)
class DraftVertex:
    id: Id
    line: int | None = None
    label: str | None = None
    rotation: str | list[Any] | None = None
    position: Point | None = None  # y grows upward.
    is_group: bool = False
    appearance: Appearance = PLAIN

    def take(self, attributes: Mapping[str, Any]) -> None:
        """Reads the attributes that mean the same in every format."""
        self.label = words.label(attributes.get("label", attributes.get("name"))) or self.label
        self.appearance = styles.of_vertex(attributes)
        if isinstance(rotation := attributes.get("rotation"), str) and rotation.strip():
            self.rotation = rotation
        pair = attributes.get("pos", [attributes.get("x"), attributes.get("y")])
        if isinstance(pair, str):
            pair = pair.strip("()[]! ").split(",")
        if isinstance(pair, list) and len(pair) >= 2:
            self.position = point(pair[0], pair[1]) or self.position


@dataclass(slots=True)
class DraftEdge:
    tail: Id
    head: Id
    capacity: object = None
    line: int | None = None
    bends: tuple[Point, ...] = ()
    appearance: Appearance = PLAIN

    def take(self, attributes: Mapping[str, Any]) -> None:
        self.capacity = attributes.get("capacity")
        self.appearance = styles.of_edge(attributes)


@dataclass
class Draft:
    """With `prefers_labels`, labels name the vertices if each has one of its own."""

    name: str = ""
    declares_vertices: bool = True
    prefers_labels: bool = False
    direction: Direction | None = None
    vertices: dict[Id, DraftVertex] = field(default_factory=dict)
    edges: list[DraftEdge] = field(default_factory=list)
    clusters: dict[str, list[Id]] = field(default_factory=dict)

    def add_vertex(self, vertex: DraftVertex) -> None:
        if self.vertices.setdefault(vertex.id, vertex) is not vertex:
            raise _at(vertex.line, f"two nodes have the id {show(vertex.id)}")
        limits.check_count(len(self.vertices), "vertices")

    def add_edge(self, edge: DraftEdge) -> None:
        self.edges.append(edge)
        limits.check_count(len(self.edges), "edges")

    def add_row(self, line: int | None, tail: str, *heads: str, capacity: object = None) -> None:
        """An edge to each head. An empty name is no vertex, so its edge is left out."""
        for name in filter(None, (tail, *heads)):
            if name not in self.vertices:
                self.add_vertex(DraftVertex(str(name), line))
        for head in filter(None, heads) if tail else ():
            self.add_edge(DraftEdge(str(tail), str(head), capacity, line))

    def mark_groups(self, ids: Iterable[Id | None]) -> None:
        """A group is a vertex only if an edge ends at it."""
        for key in ids:
            if key is not None and key in self.vertices:
                self.vertices[key].is_group = True

    def prefer_labels_to_counters(self) -> None:
        """Ids such as n0, n1 are an editor's, and the labels are the user's."""
        self.prefers_labels = any(v.label for v in self.vertices.values()) and all(
            _COUNTER_ID.fullmatch(str(key)) for key in self.vertices
        )

    def graph(self, name: str, options: ReadOptions) -> Graph:
        vertices = self._vertices()
        names = self._names(vertices, options)
        positions: dict[Hashable, Point] = {names[v.id]: v.position for v in vertices if v.position}
        graph: Graph = Digraph(
            [(names[edge.tail], names[edge.head]) for edge in self.edges],
            names.values(),
            [None if edge.capacity is None else _capacity(edge, names) for edge in self.edges],
            name=self.name or name,
            looks=self._looks(vertices, names),
            sketch=Sketch(positions, [edge.bends for edge in self.edges]) if positions else None,
        )
        stated = [v for v in vertices if v.rotation is not None]
        if stated and options.rotation_from != "positions":
            graph = _with_stated_rotation(graph, stated, names, options)
        vars(graph)["clusters"] = {title: [names[v] for v in ids] for title, ids in self.clusters.items()}
        return graph

    def _looks(self, vertices: list[DraftVertex], names: Mapping[Id, Id]) -> Looks:
        of_vertices: dict[Hashable, Appearance] = {}
        for v in vertices:
            own = v.appearance
            label = v.label if own.label is None else own.label
            if (label := None if label == str(names[v.id]) else label) != own.label:
                own = replace(own, label=label)
            if own is not PLAIN and own != PLAIN:
                of_vertices[names[v.id]] = own
        appearances = enumerate(edge.appearance for edge in self.edges)
        of_edges = {e: own for e, own in appearances if own is not PLAIN and own != PLAIN}
        return Looks(of_vertices, of_edges, self.direction)

    def _vertices(self) -> list[DraftVertex]:
        ends = set()
        for edge in self.edges:
            for end in (edge.tail, edge.head):
                ends.add(end)
                if end in self.vertices:
                    continue
                if self.declares_vertices:
                    raise _at(edge.line, f"an edge ends at {show(end)}, but no node has that id")
                self.add_vertex(DraftVertex(end))
        return [v for v in self.vertices.values() if not v.is_group or v.id in ends]

    def _names(self, vertices: list[DraftVertex], options: ReadOptions) -> dict[Id, Id]:
        if options.names == "label" or (options.names is None and self.prefers_labels):
            labelled: dict[str, Id] = {}
            for v in vertices:
                if v.label is not None and v.label not in labelled:
                    labelled[v.label] = v.id
                elif options.names is None:
                    break
                else:
                    fault = "no label" if v.label is None else f"the label {excerpt(v.label)} of another"
                    raise _at(v.line, f"node {show(v.id)} has {fault}; --names id uses the ids")
            else:
                return {key: label for label, key in labelled.items()}
        return {v.id: v.id for v in vertices}


def _capacity(edge: DraftEdge, names: Mapping[Id, Id]) -> int | None:
    text = str(edge.capacity).strip()
    if text.lower() in ("", "k", "null", "none", "na", "nan"):
        return None
    if _DECIMAL.fullmatch(text):  # Not 1,000, which may be one or a thousand.
        value = Decimal(text.replace(",", "."))
        if 0 <= value < 10**18 and value == int(value):
            return int(value)
    shown = show_edge((names[edge.tail], names[edge.head]))
    raise _at(
        edge.line, f"the capacity of edge {shown} must be a whole number from 0 up, not {excerpt(text)}"
    )


def _with_stated_rotation(
    graph: Graph, stated: list[DraftVertex], names: Mapping[Id, Id], options: ReadOptions
) -> Graph:
    """A rotation may speak of the vertices' names or of their ids."""
    by_name, by_id = {str(v): v for v in names.values()}, {str(key): v for key, v in names.items()}
    readings, errors = [], []
    for known in [by_name] if by_name == by_id else [by_name, by_id]:
        try:
            readings.append(with_rotation(graph, {names[v.id]: _neighbours(v, known) for v in stated}))
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    if readings[0] != readings[-1] and options.names is None:
        raise InputError("the rotation may list ids or labels; say --names id or --names label")
    return readings[0]


def _neighbours(vertex: DraftVertex, known: Mapping[str, Id]) -> list[Any]:
    """From a JSON list, or from names between commas or spaces."""
    around = vertex.rotation or []
    if isinstance(around, str):
        if around.lstrip().startswith("["):
            with located(f"the rotation at vertex {show(vertex.id)}"):
                values = list(json_values(around))
            around = values[0] if len(values) == 1 and isinstance(values[0], list) else values
        elif around.strip() in known:
            around = [around.strip()]
        else:
            around = [name.strip() for name in around.split("," if "," in around else None)]

    def named(entry: Any) -> Any:
        if isinstance(entry, list) and entry and str(entry) not in known:
            return [known.get(str(entry[0]), entry[0]), *entry[1:]]
        return known.get(str(entry), entry)

    return [named(entry) for entry in around]


def _at(line: int | None, message: str) -> InputError:
    return InputError(message if line is None else f"line {line}: {message}")
