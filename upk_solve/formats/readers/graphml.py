"""GraphML, as yEd, NetworkX, OGDF and the North collection write it.

NetworkX's reader takes a file without `edgedefault` for undirected, and loses the order of the edges.
"""

from collections.abc import Iterator
from functools import partial, reduce

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex
from upk_solve.formats.graphs.positions import Point, point, screen_point
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.styles.editors import first_text, of_yed
from upk_solve.formats.styles.words import layered
from upk_solve.formats.text.messages import arrowhead_at_source, undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.formats.text.xml_tree import Element, parse_xml
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.looks import Appearance
from upk_solve.values.notes import excerpt


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    root = parse_xml(source.text())
    if root.tag != "graphml":
        raise InputError(f"this is XML with the root element {excerpt(root.tag)}, not GraphML")
    keys = _Keys(root)
    for element in root.all("graph"):
        yield Entry(partial(_graph, element, keys, options), title=element.attributes.get("id", ""))


class _Keys:
    """The names and defaults that <key> elements give to <data> elements."""

    def __init__(self, root: Element) -> None:
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.all("key"):
            key_id = key.attributes.get("id", "")
            name = self._names[key_id] = key.attributes.get("attr.name", key_id).lower()
            for default in key.all("default"):
                for tag, defaults in self._defaults.items():
                    if key.attributes.get("for", "all") in (tag, "all"):
                        defaults[name] = default.text

    def values(self, element: Element) -> dict[str, str]:
        values = dict(self._defaults[element.tag])
        for data in element.all("data"):
            key = data.attributes.get("key", "")
            values[self._names.get(key, key.lower())] = data.text
        return values


def _graph(element: Element, keys: _Keys, options: ReadOptions, name: str) -> Graph:
    draft = Draft(name=keys.values(element).get("name", "").strip())
    _collect(element, keys, options, draft)
    draft.prefer_labels_to_counters()
    return draft.graph(name, options)


def _collect(graph: Element, keys: _Keys, options: ReadOptions, draft: Draft) -> None:
    for element in graph.children:
        if element.tag == "node":
            draft.add_vertex(_vertex(element, keys))
        elif element.tag == "edge":
            if not options.directed:
                _check_directed(element, graph)
            draft.add_edge(_edge(element, keys))
        elif element.tag == "hyperedge":
            raise InputError(f"line {element.line}: a hyperedge is not an edge of a DAG")
        if element.children:
            if element.all("locator"):
                raise InputError(
                    f"line {element.line}: a <locator> points to another file, which is not read"
                )
            for nested in element.all("graph"):
                _collect(nested, keys, options, draft)
    if graph.all("locator"):
        raise InputError(f"line {graph.line}: a <locator> points to another file, which is not read")


def _vertex(node: Element, keys: _Keys) -> DraftVertex:
    vertex = DraftVertex(node.required("id"), node.line)
    if values := keys.values(node):
        vertex.take(values)
        vertex.label = first_text(_yed(node, "NodeLabel")) or vertex.label
        vertex.appearance = _with_yed(node, vertex.appearance)
        for box in _yed(node, "Geometry")[:1]:
            corner = screen_point(box.attributes.get("x"), box.attributes.get("y"))
            size = screen_point(box.attributes.get("width", 0), box.attributes.get("height", 0))
            if corner and size:
                vertex.position = point(corner[0] + size[0] / 2, corner[1] + size[1] / 2)
    vertex.is_group = any(nested.all("node") for nested in node.all("graph"))
    return vertex


def _edge(element: Element, keys: _Keys) -> DraftEdge:
    edge = DraftEdge(element.required("source"), element.required("target"), line=element.line)
    if values := keys.values(element):
        edge.take(values)
        edge.appearance = _with_yed(element, edge.appearance)
        edge.bends = _bends(element, values.get("bends", ""))
    return edge


def _with_yed(element: Element, plain: Appearance) -> Appearance:
    graphics = (child for data in element.all("data") for child in data.children)
    return reduce(layered, map(of_yed, graphics), plain)


def _bends(edge: Element, listed: str) -> tuple[Point, ...]:
    numbers = listed.replace(",", " ").split()
    bends = [point(x, y) for x, y in zip(numbers[::2], numbers[1::2])] or [
        screen_point(bend.attributes.get("x"), bend.attributes.get("y"))
        for path in _yed(edge, "Path")
        for bend in path.all("Point")
    ]
    return tuple(filter(None, bends))


def _check_directed(edge: Element, graph: Element) -> None:
    own = edge.attributes.get("directed")
    if own is not None:
        if own.strip().lower() in ("false", "0"):
            raise undirected(f'directed="{own.strip()}" on line {edge.line}')
    elif graph.attributes.get("edgedefault", "").strip().lower() == "undirected":
        raise undirected(f'edgedefault="undirected" on line {graph.line}')
    for arrows in _yed(edge, "Arrows") if edge.children and own is None else ():
        if arrows.attributes.get("target") == "none" != arrows.attributes.get("source", "none"):
            raise arrowhead_at_source(edge.line)


def _yed(element: Element, tag: str) -> list[Element]:
    """yEd keeps its graphics as <data><y:ShapeNode><y:Geometry>, and the like."""
    return [found for data in element.all("data") for shape in data.children for found in shape.all(tag)]
