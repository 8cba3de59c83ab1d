"""GEXF 1.1 to 1.3, as Gephi and NetworkX write it.

NetworkX's reader expands XML entities, loses the order of the edges, and refuses a directed edge in a graph
whose default is undirected.
"""

from collections.abc import Iterator
from functools import partial

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.text.messages import undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.formats.text.xml_tree import Element, parse_xml
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    root = parse_xml(source.text())
    if root.tag != "gexf":
        raise InputError(f"this is XML with the root element {excerpt(root.tag)}, not GEXF")
    for element in root.all("graph"):
        yield Entry(partial(_graph, element, source.label, options))


class _Columns:
    """The titles and defaults that <attributes> gives to the <attvalue> elements of nodes, or of edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        self._titles: dict[str, str] = {}
        self._defaults: dict[str, str] = {}
        for group in graph.all("attributes"):
            for column in group.all("attribute") if group.attributes.get("class") == kind else ():
                key = column.required("id")
                title = self._titles[key] = column.attributes.get("title", key).lower()
                self._defaults.update((title, default.text) for default in column.all("default"))

    def values(self, element: Element) -> dict[str, str]:
        """With its label and its graphics, under the names that other formats have for them."""
        values = dict(self._defaults)
        for child in element.children:
            for value in child.all("attvalue"):
                key = value.attributes.get("for", value.attributes.get("id", ""))
                values[self._titles.get(key, key.lower())] = value.attributes.get("value", "")
            own = child.attributes
            if child.tag == "color":
                values["color"] = own.get("hex") or ",".join(own.get(channel, "") for channel in "rgb")
            elif child.tag == "position":
                values |= {"x": own.get("x", ""), "y": own.get("y", "")}
            elif child.tag == "shape":
                values["shape" if element.tag == "node" else "style"] = own.get("value", "")
            elif child.tag == "thickness":
                values["width"] = own.get("value", "")
        if "label" in element.attributes:
            values["label"] = element.attributes["label"]
        return values


def _graph(graph: Element, place: str, options: ReadOptions, name: str) -> Graph:
    draft = Draft(name=graph.attributes.get("name", ""))
    node_columns, edge_columns = _Columns(graph, "node"), _Columns(graph, "edge")
    groups = set()
    for element in _members(graph):
        if element.tag == "node":
            vertex = DraftVertex(element.required("id"), element.line)
            vertex.take(node_columns.values(element))
            draft.add_vertex(vertex)
            groups.add(vertex.id if element.all("nodes") else None)
            groups.add(element.attributes.get("pid"))
            continue
        kind = element.attributes.get("type") or graph.attributes.get("defaultedgetype", "undirected")
        if kind.strip().lower() != "directed" and not options.directed:
            raise undirected(f"the edge on line {element.line} is of the type {excerpt(kind)}")
        edge = DraftEdge(element.required("source"), element.required("target"), line=element.line)
        edge.take(edge_columns.values(element))
        draft.add_edge(edge)
    draft.mark_groups(groups)
    draft.prefer_labels_to_counters()
    if graph.attributes.get("mode") == "dynamic":
        note(place, "the graph changes over time; all its vertices and edges are read as one graph")
    return draft.graph(name, options)


def _members(parent: Element) -> Iterator[Element]:
    """The nodes and edges, also those within a node."""
    for child in parent.children:
        if child.tag in ("node", "edge"):
            yield child
        if child.tag in ("nodes", "edges", "node"):
            yield from _members(child)
