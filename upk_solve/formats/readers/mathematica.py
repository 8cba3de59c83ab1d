"""Mathematica's lists of rules, as in `{a -> b, b -> c}`, and its `Graph[...]`. Nothing is evaluated."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex, Id
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.syntax.wolfram import Expression, parse_expressions
from upk_solve.formats.text.messages import undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt

_DIRECTED = ("Rule", "DirectedEdge")
_UNDIRECTED = ("TwoWayRule", "UndirectedEdge")
_WRAPPERS = ("Labeled", "Style", "Tooltip", "Property", "Annotation")
_GRAPHS = ("Graph", "EdgeTaggedGraph", "GraphPlot", "LayeredGraphPlot", "LayeredGraph")


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    found = parse_expressions(source.text())
    if found and all(expression.head in _DIRECTED + _UNDIRECTED for expression in found):
        found = [Expression("List", tuple(found), found[0].line)]
    elif len(found) == 1 and found[0].parts and all(map(_is_graph, found[0].parts)):
        found = list(found[0].parts) if found[0].head == "List" else found
    for expression in found:
        yield Entry(partial(_graph, expression, options), expression.line)


def _is_graph(expression: Expression) -> bool:
    is_list = expression.head == "List" and all(part.head in _DIRECTED for part in expression.parts)
    return is_list or expression.head in _GRAPHS


def _graph(expression: Expression, options: ReadOptions, name: str) -> Graph:
    lists = [part for part in expression.parts[:2] if part.head == "List"]
    if expression.head == "List":
        lists = [expression]
    elif expression.head not in _GRAPHS or not lists or lists[0] is not expression.parts[0]:
        raise InputError(f"line {expression.line}: {excerpt(expression)} is no list of rules and no Graph")
    if len(lists) == 2 and _has_edge(lists[0]):
        lists.pop()  # Options may stand in a list of their own.
    names = _Names()
    draft = Draft(declares_vertices=len(lists) == 2)
    vertices = lists[0].parts if draft.declares_vertices else ()
    for written in vertices:
        vertex, label = _unwrapped(written)
        draft.add_vertex(DraftVertex(names.of(vertex), vertex.line, label))
    as_written = options.directed or any(
        str(part) == "Rule[DirectedEdges, True]" for part in expression.parts[1:3]
    )
    for written in _edges(lists[-1], vertices):
        edge, label = _unwrapped(written)
        if edge.head not in _DIRECTED + _UNDIRECTED or len(edge.parts) not in (2, 3):
            raise InputError(f"line {edge.line}: {excerpt(edge)} is not an edge such as a -> b")
        if edge.head in _UNDIRECTED and not as_written:
            raise undirected(f"line {edge.line} has an UndirectedEdge")
        drafted = DraftEdge(names.of(edge.parts[0]), names.of(edge.parts[1]), line=edge.line)
        drafted.take({"label": label})
        draft.add_edge(drafted)
    names.check_lists()
    return draft.graph(name, options)


def _has_edge(members: Expression) -> bool:
    return any(_unwrapped(member)[0].head in _DIRECTED + _UNDIRECTED for member in members.parts)


def _edges(edges: Expression, vertices: tuple[Expression, ...]) -> Iterator[Expression]:
    """InputForm may give `{directed, undirected}`, each Null or pairs of places among the vertices."""
    if not (vertices and len(edges.parts) == 2 and not _has_edge(edges)):
        yield from edges.parts
        return
    at = {str(place): _unwrapped(vertex)[0] for place, vertex in enumerate(vertices, 1)}
    for head, pairs in zip(("DirectedEdge", "UndirectedEdge"), edges.parts):
        if pairs.head != "List" and str(pairs) != "Null":
            raise InputError(f"line {pairs.line}: this form of Graph is not read; save EdgeList[graph]")
        for pair in pairs.parts:
            ends = tuple(at[str(end)] for end in pair.parts if str(end) in at)
            yield replace(pair, head=head, parts=ends) if len(ends) == len(pair.parts) else pair


def _unwrapped(expression: Expression) -> tuple[Expression, str | None]:
    """With its label: that of `Labeled[a -> b, "x"]`, or of GraphPlot's `{a -> b, "x"}`."""
    label = None
    while len(expression.parts) > 1:
        inner, second = expression.parts[:2]
        is_pair = expression.head == "List" and inner.head in _DIRECTED and not second.parts
        if not (expression.head in _WRAPPERS or (is_pair and len(expression.parts) == 2)):
            break
        if expression.head in ("Labeled", "List") and not second.parts:
            label = second.text
        expression = inner
    return expression, label


class _Names:
    """Of the vertices. They must tell apart what Mathematica tells apart."""

    def __init__(self) -> None:
        self._seen: dict[str, Expression] = {}

    def of(self, vertex: Expression) -> Id:
        if vertex.head in _DIRECTED + _UNDIRECTED:
            raise InputError(f"line {vertex.line}: a rule ends at another; write a -> b -> c as two rules")
        name = vertex.text if vertex.head == "String" else str(vertex)
        if self._seen.setdefault(name, vertex).head != vertex.head:
            raise InputError(
                f"line {vertex.line}: {excerpt(name)} names a vertex with quotes and another without"
            )
        return int(name) if vertex.head == "Integer" else name

    def check_lists(self) -> None:
        for vertex in self._seen.values():
            if vertex.head == "List" and (
                not vertex.parts or any((part.text or str(part)) in self._seen for part in vertex.parts)
            ):
                raise InputError(
                    f"line {vertex.line}: to Mathematica, {excerpt(vertex)} is one vertex; "
                    "write one rule for each edge, as Thread does"
                )
