"""Shapes that give each vertex its neighbours. Each is rewritten as nodes and links."""

from typing import Any

from upk_solve.formats.json_forms.members import Object, identifier, object_at, objects
from upk_solve.formats.text import limits
from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt

PARENT_KEYS = ("parentIds", "parentId", "parents", "predecessors", "depends_on", "dependsOn", "dependencies")

_NOT_VERTICES = frozenset(("edges", "links", "nodes", "vertices", "elements"))


def is_map(document: Object) -> bool:
    """Of each vertex to its successors: in a list, or as the keys of an object."""
    if not document or not _NOT_VERTICES.isdisjoint(document):
        return False
    others = [heads for heads in document.values() if not _is_list(heads)]
    if not all(isinstance(heads, dict | None) for heads in others):
        return False
    return not others or any(str(head) in document for heads in document.values() for head in heads or ())


def _is_list(heads: object) -> bool:
    return isinstance(heads, list) and all(type(head) in (str, int) for head in heads)


def from_map(document: Object) -> Object:
    """The keys of JSON are strings, so a vertex that is a number among the successors is one as a key too."""
    numbers = {str(v): v for heads in document.values() for v in heads or () if isinstance(v, int)}
    all_numbers = numbers and all(key.isascii() and key.isdecimal() and len(key) < 19 for key in document)
    if all_numbers:
        numbers |= {key: int(key) for key in document if key == str(int(key))}
    links = []
    for tail, heads in document.items():
        for head in heads or ():
            ends = {"source": numbers.get(tail, tail), "target": numbers.get(str(head), head)}
            links += [own | ends for own in _copies(heads[head] if isinstance(heads, dict) else {}, tail)]
        limits.check_count(len(links), "edges")
    names = [*(numbers.get(key, key) for key in document), *(link["target"] for link in links)]
    return {"nodes": list(dict.fromkeys(names)), "edges": links}


def _copies(value: object, tail: str) -> list[Object]:
    """What stands for an edge: a weight, its attributes, or for a multigraph those of each copy by key."""
    if isinstance(value, str | list):
        raise InputError(
            f"{excerpt(tail)} holds {excerpt(value)}, which is not an edge's weight or attributes"
        )
    if not isinstance(value, dict):
        return [{}]
    is_keyed = value and all(key.isdecimal() and isinstance(own, dict) for key, own in value.items())
    return list(value.values()) if is_keyed else [value]


def from_rows(rows: list[list[Any]]) -> Object:
    """Row i has the successors of vertex i."""
    links = [{"source": tail, "target": head} for tail, heads in enumerate(rows) for head in heads]
    return {"nodes": list(range(len(rows))), "edges": links}


def from_networkx(document: Object) -> Object:
    """What `networkx.adjacency_data` gives."""
    nodes, rows = objects(document, "nodes"), document["adjacency"]
    if not isinstance(rows, list) or len(rows) != len(nodes):
        raise InputError('"adjacency" must hold a list for each of the "nodes"')
    links = [
        head | {"source": node.get("id"), "target": head.get("id")}
        for node, heads in zip(nodes, rows)
        for head in objects({"adjacency": heads}, "adjacency")
    ]
    return document | {"edges": links}


def from_parents(nodes: list[Object]) -> Object:
    """What the `stratify` of d3-dag and of d3 take."""
    links = []
    for index, node in enumerate(nodes):
        child = identifier(node.get("id", node.get("name")), f'the "id" of node {index}')
        parents: Any = next((node[key] for key in PARENT_KEYS if node.get(key) not in (None, "")), [])
        listed = parents if isinstance(parents, list) else [parents]
        links += [{"source": identifier(v, f"each parent of node {index}"), "target": child} for v in listed]
    return {"nodes": [node | {"id": node.get("id", node.get("name"))} for node in nodes], "edges": links}


def from_packages(packages: list[Object]) -> Object:
    """What pipdeptree writes, flat or nested. Edges lead from a package to what it needs."""

    def name_of(package: Object) -> str | int:
        own = object_at(package, "package") or package
        return identifier(own.get("key", own.get("id", own.get("name"))), 'the "key" of each package')

    needs: dict[str | int, dict[str | int, None]] = {}
    for package in (waiting := list(packages)):
        waiting += (needed := objects(package, "dependencies"))
        needs.setdefault(name_of(package), {}).update(dict.fromkeys(map(name_of, needed)))
    return {"nodes": list(needs), "edges": [{"source": v, "target": w} for v in needs for w in needs[v]]}


def from_columns(document: Object, keys: tuple[str, str]) -> Object:
    """A table of edges by columns, each a list or, from pandas, an object by row."""
    columns = {
        title: dict(enumerate(cells)) if isinstance(cells, list) else cells
        for title, cells in document.items()
        if isinstance(cells, list | dict)
    }
    if columns[keys[0]].keys() != columns[keys[1]].keys():
        raise InputError(f'"{keys[0]}" and "{keys[1]}" must be equally long')
    wanted = [title for title in (*keys, "capacity", "label") if title in columns]
    return {"edges": [{title: columns[title].get(row) for title in wanted} for row in columns[keys[0]]]}
