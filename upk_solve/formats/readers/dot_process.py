"""A script: one DOT graph on standard input, JSON on standard output.

Graphviz's parser has global state, prints its errors and exits when memory runs out, and a few lines such
as `{a b ...} -> {c d ...}` can ask for any amount. So it gets a process of its own. To start quickly, that
loads just pygraphviz's extension module, from the folder in the first argument.
"""

import ctypes
import json
import sys
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import Any

_COLOURS = ("color", "fillcolor", "fontcolor")
_OTHERS: tuple[str, ...] = ("label", "xlabel", "shape", "style", "penwidth", "rotation", "capacity", "pos")
_OTHERS += ("dir", "arrowhead", "arrowtail")
_NODE, _EDGE = 1, 2  # AGNODE and AGEDGE of cgraph.h.
_RGBA_BYTE = 1  # Of color.h.


def main(folder: str, max_items: int, max_bytes: int) -> None:
    sys.path.append(folder)
    graphviz = import_module("_graphviz")
    _limit_memory(max_bytes)

    library = ctypes.CDLL(graphviz.__file__)  # For what pygraphviz does not wrap.
    library.agget.restype = library.agattr_text.restype = ctypes.c_void_p

    def attribute(item: Any, name: str) -> str | None:
        value = graphviz.agget(item, name.encode())
        return value.decode(errors="replace") if value else None

    @cache
    def declared(kind: int) -> list[str]:
        whole = ctypes.c_void_p(int(graph))
        return [name for name in _COLOURS + _OTHERS if library.agattr_text(whole, kind, name.encode(), None)]

    def attributes(item: Any, kind: int) -> dict[str, str]:
        found = {name: value for name in declared(kind) if (value := attribute(item, name))}
        for name in found.keys() & _COLOURS:
            if colour := _colour(library, found.pop(name), attribute(item, "colorscheme")):
                found[name] = colour
        for name in ("label", "xlabel"):
            if "<" in found.get(name, ""):
                label = library.agget(ctypes.c_void_p(int(item)), name.encode())
                if library.aghtmlstr(ctypes.c_void_p(label)):
                    found[f"html {name}"] = found.pop(name)
        return found

    def following(first: Any, step: Any, within: Any = None) -> Iterator[Any]:
        while first is not None:
            yield first
            first = step(within or graph, first)

    def clusters(parent: Any) -> Iterator[tuple[str, list[int]]]:
        for part in following(graphviz.agfstsubg(parent), lambda _, last: graphviz.agnxtsubg(last)):
            title = (graphviz.agnameof(part) or b"").decode(errors="replace")
            if title.lower().startswith("cluster") or (title and attribute(part, "cluster") == "true"):
                members = following(graphviz.agfstnode(part), graphviz.agnxtnode, part)
                yield title, [number[int(node)] for node in members]
            yield from clusters(part)

    graphviz.agattr(None, _NODE, b"label", rb"\N")  # Tells no label from an empty one.
    graph = graphviz.agread(sys.stdin.buffer, None)
    counts = {"node_count": graphviz.agnnodes(graph), "edge_count": graphviz.agnedges(graph)}
    too_many = max(counts.values()) > max_items
    nodes = [] if too_many else list(following(graphviz.agfstnode(graph), graphviz.agnxtnode))
    number = {int(node): i for i, node in enumerate(nodes)}
    edges = [edge for node in nodes for edge in following(graphviz.agfstout(graph, node), graphviz.agnxtout)]
    document = {
        **counts,
        "directed": graphviz.agisdirected(graph),
        "name": attribute(graph, "name"),
        "rankdir": attribute(graph, "rankdir"),
        "clusters": [] if too_many else list(clusters(graph)),
        "nodes": [
            {"id": graphviz.agnameof(node).decode(errors="replace")} | attributes(node, _NODE)
            for node in nodes
        ],
        "edges": [
            [number[int(graphviz.agtail(edge))], number[int(graphviz.aghead(edge))], attributes(edge, _EDGE)]
            for edge in sorted(edges, key=_place_in_file)
        ],
    }
    sys.stdout.buffer.write(json.dumps(document, ensure_ascii=False).encode())


@cache
def _colour(library: ctypes.CDLL, colours: str, scheme: str | None) -> str | None:
    """The first of a list such as `red;0.3:blue`, as Graphviz understands it. None if unknown or clear."""
    first = colours.partition(":")[0].partition(";")[0].strip()
    rgba = ctypes.create_string_buffer(64)  # Room for a gvcolor_t.
    for name in [f"/{scheme}/{first}", first] if scheme else [first]:
        if (
            name
            and hasattr(library, "colorxlate")
            and not library.colorxlate(name.encode(), rgba, _RGBA_BYTE)
        ):
            return f"#{rgba.raw[:3].hex()}" if rgba.raw[3] else None
    return None


def _place_in_file(edge: Any) -> int:
    """The macro AGSEQ of cgraph.h, which pygraphviz does not wrap: the upper 28 bits of the first word."""
    return ctypes.c_uint32.from_address(int(edge)).value >> 4


def _limit_memory(max_bytes: int) -> None:
    if sys.platform == "linux":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > max_bytes:
            resource.setrlimit(resource.RLIMIT_AS, (max_bytes, hard))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
