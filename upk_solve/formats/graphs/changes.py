"""What a user can have done to a graph as it is read: parts, contracted cycles, the transitive reduction."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from upk_solve.formats.graphs.digraphs import Digraph
from upk_solve.formats.read_options import ReadOptions, parts_named
from upk_solve.formats.text.messages import shortened
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show, show_size
from upk_solve.values.notes import excerpt, note
from upk_solve.values.sketch import Sketch
from upk_solve.values.spelling import did_you_mean

_MOST_NAMES_JOINED = 4


def as_dag(graph: Graph, options: ReadOptions, place: str) -> Graph:
    assert isinstance(graph, Digraph)
    before, changed = len(graph.changes), _with_parts(graph, options, place)
    if options.contract_cycles:
        changed = _contracted(changed)
    try:
        dag = changed.checked()
    except InputError as error:
        raise InputError(f"{error}; --contract-cycles makes one vertex of each cycle") from None
    if options.transitive_reduction:
        dag = _reduced(changed).checked()
    for sentence in dag.changes[before:]:
        note(place, shortened(sentence))
    return dag


def _with_parts(graph: Digraph, options: ReadOptions, place: str) -> Digraph:
    only, without = parts_named(options.only), parts_named(options.without)
    if not (only or without):
        if graph.clusters:
            names = shortened(", ".join(map(show, graph.clusters)))
            hint = f"--without cluster:{next(iter(graph.clusters))} leaves one out"
            note(place, f"clusters are part of the graph, without their frames: {names}; {show(hint)}")
        return graph
    kept = _members(graph, only) if only else set(graph.vertices)
    kept -= _members(graph, without)
    edges = [e for e, ends in enumerate(graph.edges) if kept.issuperset(ends)]
    said = [
        f"{verb} {' and '.join(f'{kind}:{show(name)}' for kind, name in parts)}"
        for verb, parts in (("kept only", only), ("left out", without))
        if parts
    ]
    return _recorded(graph, _part(graph, kept, edges), ", and ".join(said))


def _members(graph: Digraph, parts: Iterable[tuple[str, str]]) -> set[Hashable]:
    import networkx as nx

    found: set[Hashable] = set()
    for kind, name in parts:
        if kind == "cluster":
            clusters = {_without_prefix(title): own for title, own in graph.clusters.items()}
            found.update(_named(clusters | dict(graph.clusters), name, "cluster"))
            continue
        labelled = {own.label: v for v, own in graph.looks.vertices.items() if own.label}
        if sum(own.label == name for own in graph.looks.vertices.values()) > 1:
            del labelled[name]
        found.add(v := _named(labelled | {str(v): v for v in graph.vertices}, name, "vertex"))
        if kind != "vertex":
            found |= getattr(nx, kind)(_networkx(graph), v)
    return found


def _without_prefix(title: str) -> str:
    return title.removeprefix("cluster").lstrip("_")


def _named(known: Mapping[str, Any], name: str, kind: str) -> Any:
    if name not in known:
        raise InputError(f"there is no {kind} {excerpt(name)}{did_you_mean(name, known)}")
    return known[name]


def _contracted(graph: Digraph) -> Digraph:
    """Edges that become parallel count once, with the least of their own capacities."""
    import networkx as nx

    new: dict[Hashable, Hashable] = {}
    taken, sentences = set(map(str, graph.vertices)), []
    for component in nx.strongly_connected_components(_networkx(graph)):
        if len(component) > 1:
            names = [str(v) for v in sorted(component, key=graph.index.__getitem__)]
            joined = (
                "+".join(names) if len(names) <= _MOST_NAMES_JOINED else f"{names[0]}+{len(names) - 1} more"
            )
            while joined in taken:
                joined += "'"
            taken.add(joined)
            new |= dict.fromkeys(component, joined)
            sentences.append(f"{show(joined)} stands for {', '.join(map(show, names))}")
    between: dict[Hashable, list[int]] = {}
    for e, (v, w) in enumerate(graph.edges):
        if (ends := (new.get(v, v), new.get(w, w)))[0] != ends[1]:
            between.setdefault(e if ends == (v, w) else ends, []).append(e)
    firsts = [alike[0] for alike in between.values()]
    if not new:
        return _recorded(graph, _part(graph, graph.index, firsts), "contracted the cycles")
    own = ([c for e in alike if (c := graph.capacity[e]) is not None] for alike in between.values())
    contracted = Digraph(
        [[new.get(v, v) for v in graph.edges[e]] for e in firsts],
        [new.get(v, v) for v in graph.vertices],
        [min(each, default=None) for each in own],
        name=graph.name,
        looks=graph.looks.part((v for v in graph.vertices if v not in new), firsts),
    )
    lost = ", which loses the rotation and the positions" * bool(graph.rotation or graph.sketch)
    return _recorded(graph, contracted, f"contracted the cycles{lost}", sentences)


def _reduced(graph: Digraph) -> Digraph:
    import networkx as nx

    needed = set(nx.transitive_reduction(_networkx(graph)).edges)
    first = {ends: e for e, ends in reversed(list(enumerate(graph.edges))) if ends in needed}
    return _recorded(
        graph, _part(graph, graph.index, sorted(first.values())), "took the transitive reduction"
    )


def _part(graph: Digraph, vertices: Collection[Hashable], edges: Sequence[int]) -> Digraph:
    """With what is left of the rotation, the looks and the positions."""
    new, kept = {e: i for i, e in enumerate(edges)}, [v for v in graph.vertices if v in vertices]
    rotation, sketch = graph.rotation, graph.sketch
    if rotation is not None:
        rotation = {v: tuple(new[e] for e in rotation[v] if e in new) for v in kept if v in rotation}
    if sketch is not None:
        positions = {v: at for v, at in sketch.positions.items() if v in vertices}
        sketch = Sketch(positions, [sketch.bends[e] for e in edges])
    ends, capacity = [graph.edges[e] for e in edges], [graph.capacity[e] for e in edges]
    return Digraph(ends, kept, capacity, rotation, graph.name, graph.looks.part(kept, edges), sketch)


def _recorded(old: Digraph, new: Digraph, what: str, details: Sequence[str] = ()) -> Digraph:
    sizes = show_size(old), show_size(new)
    effect = "nothing changed" if sizes[0] == sizes[1] else "{} became {}".format(*sizes)
    return replace(new, changes=(*old.changes, "; ".join([f"{what}: {effect}", *details])))


def _networkx(graph: Graph) -> Any:
    import networkx as nx

    whole: nx.DiGraph[Hashable] = nx.DiGraph()
    whole.add_nodes_from(graph.vertices)
    whole.add_edges_from(graph.edges)
    return whole
