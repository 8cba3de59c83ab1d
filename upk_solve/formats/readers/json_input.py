"""Graphs in JSON: the project's own form, stored results, and the shapes of other tools."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from upk_solve.formats.graphs.digraphs import Digraph
from upk_solve.formats.graphs.graph_json import graph_from_json
from upk_solve.formats.graphs.matrices import graph_of_matrix, is_no_edge_list
from upk_solve.formats.json_forms import adjacency, cytoscape, elk, node_link
from upk_solve.formats.json_forms.members import Object, first_object, object_at
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.text.json_text import numbered_values
from upk_solve.formats.text.messages import undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import note

_KEYS_OF_A_GRAPH = frozenset(("edges", "links", "elements", "graph", "adjacency"))


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    """Records, each a vertex or an edge, make one graph together."""
    records: list[Object] = []
    broken = False
    for line, value in _values(source):
        if isinstance(value, InputError):
            broken = True
            yield Entry.failed(value)
        elif _is_record(value):
            records.append(value)
        else:
            is_array = first_object(value) and all(isinstance(member, dict) for member in value)
            has_graphs = is_array and any(map(_may_be_graph, value)) and not any(map(_is_record, value))
            for member in value if has_graphs else [value]:
                broken = True
                yield Entry(partial(_graph, member, source.label, options), line)
    if records and broken:
        yield Entry.failed(InputError("some lines hold a vertex or an edge each, but others do not"))
    elif records:
        yield Entry(partial(_graph, records, source.label, options))


def _values(source: Source) -> Iterator[tuple[int, Any]]:
    """With their lines. An `InputError` stands for text that is not JSON."""
    if not _is_whole_value(source.first_line()):
        text = source.text()
        if not _is_lines_with_broken_start(text):
            yield from _values_in(text, 1)
            return
    for number, line in source.lines():
        yield from [(number, line)] if isinstance(line, InputError) else _values_in(line, number)


def _values_in(text: str, first_line: int) -> Iterator[tuple[int, Any]]:
    try:
        yield from numbered_values(text, first_line)
    except InputError as error:
        yield first_line, InputError(str(error))


def _is_whole_value(line: str) -> bool:
    """Good enough to tell JSON lines from a document that goes on, without parsing the line twice."""
    return line.startswith("{") and line.endswith("}") and line.count("{") == line.count("}")


def _is_lines_with_broken_start(text: str) -> bool:
    lines = [line.strip() for line in text.strip().split("\n", 20)[1:20] if line.strip()]
    graphs = sum(_is_whole_value(line) and ('"edges"' in line or '"links"' in line) for line in lines)
    return 2 * graphs >= len(lines) > 0 and not text.lstrip().startswith("[")


def _may_be_graph(value: Object) -> bool:
    return not {*_KEYS_OF_A_GRAPH, "nodes", "vertices", "children"}.isdisjoint(value) or adjacency.is_map(
        value
    )


def _is_record(value: object) -> bool:
    if not isinstance(value, dict) or not _KEYS_OF_A_GRAPH.isdisjoint(value):
        return False
    members = object_at(value, "data") or value
    return any(type(members.get(key)) in (str, int, float) for key in ("id", "source", "from"))


def _graph(value: Any, place: str, options: ReadOptions, name: str) -> Graph:
    if isinstance(value, list) and _is_matrix(value):
        return graph_of_matrix(value, range(len(value)), place, options, name)
    document = _from_array(value) if isinstance(value, list) else value
    if not isinstance(document, dict):
        return graph_from_json(document)
    if "format" in document and "graph" in document and "edges" not in document:
        if document["graph"] is None:
            raise InputError("this result holds no graph")
        graph, drawing = document["graph"], object_at(document, "drawing")
        if isinstance(graph, dict) and isinstance(routes := drawing.get("edges"), list):
            bends = [route[1:-1] for route in routes if isinstance(route, list)]
            graph = graph | {"positions": drawing.get("vertices"), "bends": bends}
        return _graph(graph, place, options, str(document.get("name") or name))
    if "edges" in object_at(document, "graph") and _KEYS_OF_A_GRAPH & document.keys() == {"graph"}:
        return _graph(document["graph"], place, options, name)
    if not options.directed:
        _check_directed(document)
    document = _with_links(document, place)
    edges = document.get("edges", document.get("links"))
    if "elements" in document or "source" in object_at(first_object(edges), "data").keys() - first_object(
        edges
    ):
        return cytoscape.drafted(document, place).graph(name, options)
    if (
        "children" in document
        and "nodes" not in document
        and (first_object(document["children"]) or not edges)
    ):
        return elk.drafted(document, place).graph(name, options)
    if isinstance(edges, list) and (
        first_object(edges) or first_object(document.get("nodes")) or "links" in document
    ):
        return node_link.drafted(document, place, options).graph(name, options)
    if "nodes" in document and "vertices" not in document:
        document = {"vertices" if key == "nodes" else key: member for key, member in document.items()}
    return graph_from_json(document, name, Digraph)


def _is_matrix(rows: list[Any]) -> bool:
    square = all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    numbers = square and all(isinstance(entry, int | float) for row in rows for entry in row)
    return numbers and len(rows) > 1 and is_no_edge_list(rows)


def _from_array(members: list[Any]) -> Object | None:
    if members and all(isinstance(member, list) for member in members):
        is_rows = [] in members and all(type(v) is int for row in members for v in row)  # A DAG has a sink.
        return adjacency.from_rows(members) if is_rows else {"edges": members}
    if not (members and all(isinstance(member, dict) for member in members)):
        return None
    if any(first_object(member.get("dependencies")) or "package" in member for member in members):
        return adjacency.from_packages(members)
    if any(key in member for member in members for key in adjacency.PARENT_KEYS):
        return adjacency.from_parents(members)
    if node_link.end_keys(members[0]):
        return {"edges": members}
    if object_at(members[0], "data"):
        return {"elements": members}
    raise InputError('this seems to be a list of vertices; edges need "source" and "target", or "parentIds"')


def _with_links(document: Object, place: str) -> Object:
    """Rewrites the shapes that have no list of edges."""
    if {"v", "w"} <= (link := first_object(document.get("edges"))).keys() and not node_link.end_keys(link):
        return node_link.from_graphlib(document)
    if "edges" in document or "links" in document:
        return document
    if object_at(document, "child_map"):  # dbt's manifest.
        document = document["child_map"]
    if "adjacency" in document and "nodes" in document:
        return adjacency.from_networkx(document)
    keys = node_link.end_keys(document)
    if keys and all(_is_column(document.get(key), document) for key in keys):
        return adjacency.from_columns(document, keys)
    if not adjacency.is_map(document):
        return document
    rewritten = adjacency.from_map(document)
    if not any(str(link["target"]) in document for link in rewritten["edges"]):
        note(place, "each key is taken for a vertex, and its list for its successors, though none is a key")
    return rewritten


def _is_column(cells: object, document: Object) -> bool:
    """Vertices may be called source and target, too; then one of the two is another's successor, or empty."""
    values = list(cells.values()) if isinstance(cells, dict) else cells
    return (
        isinstance(values, list)
        and bool(values)
        and all(type(v) in (str, int) and v not in document for v in values)
    )


def _check_directed(document: Object) -> None:
    if document.get("directed", object_at(document, "options").get("directed")) in (False, "false"):
        raise undirected('"directed": false')
    if object_at(document, "options").get("type") == "undirected":
        raise undirected('"type": "undirected"')
