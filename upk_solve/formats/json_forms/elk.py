"""The graphs of the Eclipse Layout Kernel: nodes within nodes, with ports, and edges at any depth."""

from collections.abc import Iterator

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex, Id
from upk_solve.formats.graphs.positions import Point, point, screen_point
from upk_solve.formats.json_forms.members import Object, first_object, identifier, object_at, objects
from upk_solve.formats.styles import words
from upk_solve.formats.text import limits
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.notes import note


def drafted(root: Object, place: str) -> Draft:
    nodes = list(_descendants(root))
    if not any("edges" in node for node in (root, *nodes)):
        raise InputError(
            'there are "children" but no "edges"; this seems to be a tree of d3, which is not read'
        )
    settings = object_at(root, "properties") | object_at(root, "layoutOptions")
    ways = (way for key, way in settings.items() if key.rpartition(".")[2] == "direction")
    draft = Draft(direction=words.direction(next(ways, None)))
    is_flat = len(nodes) == len(objects(root, "children"))  # Coordinates count from a node's parent.
    owner: dict[str, Id] = {}
    for node in nodes:
        vertex = DraftVertex(identifier(node.get("id"), 'the "id" of each node'), label=_label(node))
        vertex.is_group = bool(node.get("children"))
        vertex.position = _centre(node) if is_flat else None
        draft.add_vertex(vertex)
        for part in (node, *objects(node, "ports")):
            key = identifier(part.get("id"), 'the "id" of each port')
            if owner.setdefault(str(key), vertex.id) != vertex.id:
                raise InputError(f"two nodes or ports have the id {show(key)}")
    links = [link for node in (*nodes, root) for link in objects(node, "edges")]
    for link in links:
        tails, heads = ([owner.get(str(v), v) for v in _ends(link, key)] for key in ("source", "target"))
        limits.check_count(len(tails) * len(heads), "edges")
        bends = objects(first_object(link.get("sections")) or link, "bendPoints")
        course = tuple(filter(None, (screen_point(bend.get("x"), bend.get("y")) for bend in bends)))
        for edge in (DraftEdge(tail, head, bends=course) for tail in tails for head in heads):
            edge.take(link | {"label": _label(link)})
            draft.add_edge(edge)
    if len(draft.edges) > len(links):
        note(place, "an edge with several sources or targets is read as one edge for each pair of them")
    return draft


def _descendants(node: Object) -> Iterator[Object]:
    for child in objects(node, "children"):
        yield child
        yield from _descendants(child)


def _ends(link: Object, key: str) -> list[Id]:
    ends = link.get(f"{key}s", [link.get(key)])
    what = f'each of the "{key}s" of edge {show(link.get("id", ""))}'
    if not (isinstance(ends, list) and ends):
        raise InputError(f"{what} must stand in a list that is not empty")
    return [identifier(end, what) for end in ends]


def _label(element: Object) -> str | None:
    return words.label(first_object(element.get("labels")).get("text"))


def _centre(node: Object) -> Point | None:
    corner, size = point(node.get("x"), node.get("y")), point(node.get("width", 0), node.get("height", 0))
    return corner and size and screen_point(corner[0] + size[0] / 2, corner[1] + size[1] / 2)
