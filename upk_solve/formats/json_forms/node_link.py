"""Lists of nodes and of links: NetworkX, vis.js, d3, graphology and the Graph Drawing Contest."""

from collections import defaultdict
from collections.abc import Hashable
from typing import Any

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex, Id
from upk_solve.formats.graphs.positions import point, screen_point
from upk_solve.formats.json_forms.members import Object, identifier, object_at, objects
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.text.messages import undirected
from upk_solve.values.errors import InputError
from upk_solve.values.notes import note

END_KEYS = (("source", "target"), ("from", "to"))
_ID_KEYS = ("id", "key", "name", "data")


def end_keys(link: Object) -> tuple[str, str] | None:
    return next((pair for pair in END_KEYS if pair[0] in link or pair[1] in link), None)


def from_graphlib(document: Object) -> Object:
    """What graphlib and dagre write, under the usual keys. A group with no edge is left out."""

    def rewritten(member: Object, **keys: str) -> Object:
        value = member.get("value")
        attributes = {"label": value} if isinstance(value, str) else object_at(member, "value")
        return attributes | {new: member.get(old) for new, old in keys.items()}

    nodes, edges = objects(document, "nodes"), objects(document, "edges")
    groups = {str(node["parent"]) for node in nodes if "parent" in node}
    groups -= {str(edge.get(end)) for edge in edges for end in "vw"}
    return {
        "nodes": [rewritten(node, id="v") for node in nodes if str(node.get("v")) not in groups] or None,
        "edges": [rewritten(edge, source="v", target="w") for edge in edges],
    }


def drafted(document: Object, place: str, options: ReadOptions) -> Draft:
    links = _links(document)
    nodes = _nodes(document)
    is_vis = bool(links) and end_keys(links[0]) == ("from", "to")
    name = object_at(document, "graph").get("name") or document.get("name") or ""
    draft = Draft(name=str(name), declares_vertices=nodes is not None)
    ends = [_ends(link, index) for index, link in enumerate(links)]
    key = _id_key(nodes or [])
    if nodes and _counts_places(document, nodes, key, ends, place):
        key, draft.prefers_labels = None, True
    for index, node in enumerate(nodes or ()):
        vertex = DraftVertex(
            index if key is None else identifier(node.get(key), f'the "{key}" of node {index}')
        )
        attributes = node | object_at(node, "attributes") | object_at(node, "data")
        vertex.take(attributes)
        if key is None:
            vertex.label = _own_name(attributes) or vertex.label
        if is_vis and vertex.position:
            vertex.position = screen_point(*vertex.position)
        if isinstance(node.get("rotation"), list):
            vertex.rotation = node["rotation"]
        draft.add_vertex(vertex)
    by_text = {str(v): v for v in draft.vertices}  # To JavaScript, 1 and "1" are the same key.
    ends = [(_known(tail, draft, by_text), _known(head, draft, by_text)) for tail, head in ends]
    for (tail, head), link in merged(document, ends, links, place):
        if not options.directed:
            _check_directed(link, f"{tail} -> {head}")
        edge = DraftEdge(tail, head)
        edge.take(link | object_at(link, "attributes"))
        if isinstance(bends := link.get("bends"), list):
            points = (point(bend.get("x"), bend.get("y")) for bend in bends if isinstance(bend, dict))
            edge.bends = tuple(filter(None, points))
        draft.add_edge(edge)
    return draft


def merged(
    document: Object, ends: list[tuple[Id, Id]], links: list[Object], place: str
) -> list[tuple[tuple[Id, Id], Object]]:
    """As in NetworkX: a repeated edge updates the first, unless a multigraph has a new key for it."""
    if "multigraph" not in document:
        return list(zip(ends, links))
    found: list[tuple[tuple[Id, Id], Object]] = []
    between: dict[Hashable, dict[str, Object]] = defaultdict(dict)
    for pair, link in zip(ends, links):
        copies = between[pair if document.get("directed", True) else frozenset(pair)]
        key = link.get("key") if document["multigraph"] else 0
        if key is None:
            key = len(copies)
            while repr(key) in copies:
                key += 1
        if repr(key) not in copies:
            found.append((pair, copies.setdefault(repr(key), {})))
        copies[repr(key)].update(link)
    if len(found) < len(links):
        advice = "give each its own key" if document["multigraph"] else 'write "multigraph": true'
        note(place, f"an edge that is repeated counts once, as in NetworkX; for parallel edges, {advice}")
    return found


def _links(document: Object) -> list[Object]:
    if "edges" in document and "links" in document:
        raise InputError('there are both "edges" and "links"; keep one of them')
    for key in ("capacity", "rotation"):
        if document.get(key) is not None:
            raise InputError(f'in node-link data, "{key}" belongs in the object of each edge or node')
    links: list[Object] = document["edges" if "edges" in document else "links"]
    for index, link in enumerate(links):
        if not isinstance(link, dict):
            raise InputError(f'edge {index} must be an object with a "source" and a "target"')
    return links


def _nodes(document: Object) -> list[Object] | None:
    nodes = document.get("nodes", document.get("vertices"))
    if isinstance(nodes, dict) and all(isinstance(node, dict) for node in nodes.values()):
        return [node | {"id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list | None):
        raise InputError('"nodes" must be a list')
    return nodes and [node if isinstance(node, dict) else {"id": node} for node in nodes]


def _id_key(nodes: list[Object]) -> str | None:
    present = (
        key for key in _ID_KEYS if any(key in node and not isinstance(node[key], dict) for node in nodes)
    )
    return next(present, None)


def _own_name(node: Object) -> str | None:
    return next((str(node[key]) for key in _ID_KEYS if type(node.get(key)) in (str, int)), None)


def _ends(link: Object, index: int) -> tuple[Id, Id]:
    def end(key: str) -> Id:
        value: Any = link.get(key)
        if isinstance(value, dict):  # d3 puts the nodes themselves in the place of their numbers.
            value = value.get("index", value.get("id", value.get("name")))
        return identifier(value, f'the "{key}" of edge {index}')

    tail, head = end_keys(link) or END_KEYS[0]
    return end(tail), end(head)


def _counts_places(
    document: Object, nodes: list[Object], key: str | None, ends: list[tuple[Id, Id]], place: str
) -> bool:
    """Do the links give places in the list of nodes, as they do for d3 unless it is told otherwise?"""
    used = {end for pair in ends for end in pair}
    if key is None:
        return True
    ids = [str(node.get(key)) for node in nodes]
    if key in ("name", "data"):
        return all(isinstance(end, int) for end in used) or set(map(str, used)).isdisjoint(ids)
    if "links" not in document or not used or not used <= set(range(len(nodes))):
        return False
    if not any(map(str.isdecimal, ids)):
        return True
    if "multigraph" not in document and any(ids[int(end)] != str(end) for end in used):
        note(place, f'the links are taken to give each node\'s "{key}"; if they count places, call it "name"')
    return False


def _known(end: Id, draft: Draft, by_text: dict[str, Id]) -> Id:
    return (
        end if end in draft.vertices else by_text.get(str(end), by_text.get(str(end).removesuffix(".0"), end))
    )


def _check_directed(link: Object, shown: str) -> None:
    if link.get("directed") is False or link.get("undirected") is True:
        raise undirected(f"the edge {shown!r} says so")
    arrows = link.get("arrows")
    at_tail = arrows.get("from") if isinstance(arrows, dict) else isinstance(arrows, str) and "from" in arrows
    if at_tail.get("enabled", True) if isinstance(at_tail, dict) else at_tail:
        raise InputError(
            f'the edge {shown!r} has an arrowhead at its "from" end; '
            'turn it round, or let --directed direct each edge from "from" to "to"'
        )
