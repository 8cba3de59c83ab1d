"""Planar embeddings, and drawings without crossings that follow from them. See `docs/internals/search.md`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from upk_solve.drawing.embedding import Embedding, Fans
from upk_solve.drawing.rising import rising_sweep
from upk_solve.drawing.sweep import Sweep
from upk_solve.values.components import components
from upk_solve.values.problem import Problem

Rotation = tuple[tuple[int, ...], ...]
Face = list[tuple[int, int, int]]
"""Its corners: a vertex, and the two edges there in counterclockwise order."""

_FEWEST_EDGES_NOT_PLANAR = 9
_OUTER_FACES_TRIED = 3


def is_planar(edges: Iterable[tuple[int, int]]) -> bool:
    if len(pairs := set(edges)) < _FEWEST_EDGES_NOT_PLANAR:
        return True
    import rustworkx

    graph: rustworkx.PyGraph[None, None] = rustworkx.PyGraph()
    graph.extend_from_edge_list(list(pairs))
    return rustworkx.is_planar(graph)


def has_planar_rotation(problem: Problem) -> bool:
    """By Euler's formula. Expects no isolated vertex."""
    return problem.vertex_count - len(problem.edges) + len(_faces(problem)) == 2 * len(components(problem))


def bimodal_rotation(problem: Problem) -> Rotation | None:
    """One that is planar, if there is any: a vertex is split into an edge between its two fans."""
    n, m = problem.vertex_count, len(problem.edges)
    split = [v for v in problem.vertices if len(problem.incoming[v]) > 1 < len(problem.outgoing[v])]
    top = {v: n + i for i, v in enumerate(split)}
    around = _planar_rotation(n + len(top), [*((top.get(u, u), v) for u, v in problem.edges), *top.items()])
    if around is None:
        return None
    for e, (v, w) in enumerate(top.items(), m):
        around[v] = [*_after(around[v], e), *_after(around[w], e)]
    return tuple(map(tuple, around[:n]))


def planar_sweep(problem: Problem) -> Sweep | None:
    """Of a connected graph. None proves nothing, since one embedding or two are tried."""
    if problem.rotation is not None:
        fans = _upward_fans(problem)
    elif not is_planar(problem.edges):
        return None
    elif problem.outer:
        fans = _upward_fans(replace(problem, rotation=_outerplanar_rotation(problem)))
    else:
        fans = _fans_between_poles(problem) or _upward_fans(
            replace(problem, rotation=bimodal_rotation(problem))
        )
    return rising_sweep(Embedding(problem, fans, ())) if fans else None


def _fans_between_poles(problem: Problem) -> list[Fans] | None:
    """If it stays planar with a vertex below all sources, one above all sinks, and an edge between them."""
    bottom, top, m = problem.vertex_count, problem.vertex_count + 1, len(problem.edges)
    added = [(bottom, v) for v in problem.vertices if not problem.incoming[v]]
    added += [(v, top) for v in problem.vertices if not problem.outgoing[v]]
    whole = Problem(top + 1, (*problem.edges, *added, (bottom, top)), ())
    if (around := _planar_rotation(whole.vertex_count, whole.edges)) is None:
        return None
    fans = map(replace(whole, rotation=tuple(map(tuple, around))).fans, problem.vertices)
    return [([e for e in below if e < m], [e for e in above if e < m]) for below, above in fans]


def _outerplanar_rotation(problem: Problem) -> Rotation | None:
    apex, m = problem.vertex_count, len(problem.edges)
    around = _planar_rotation(apex + 1, [*problem.edges, *((v, apex) for v in problem.vertices)])
    return None if around is None else tuple(tuple(_after(around[v], m + v)) for v in problem.vertices)


def _planar_rotation(count: int, edges: Sequence[tuple[int, int]]) -> list[list[int]] | None:
    if not is_planar(edges):
        return None
    import networkx as nx

    parallel = defaultdict(list)
    for e, edge in enumerate(edges):
        parallel[edge].append(e)
    graph: nx.Graph[int] = nx.empty_graph(count)
    graph.add_edges_from(parallel)
    embedding: Any = nx.check_planarity(graph)[1]
    return [
        [e for w in embedding.neighbors_cw_order(v) for e in parallel.get((v, w)) or parallel[w, v][::-1]]
        for v in range(count)
    ]


def _after(around: Sequence[int], e: int) -> list[int]:
    at = around.index(e)
    return [*around[at + 1 :], *around[:at]]


def _faces(problem: Problem) -> list[Face]:
    rotation = problem.rotation or ()
    following = {(v, around[i - 1]): e for v, around in enumerate(rotation) for i, e in enumerate(around)}
    faces = []
    for v, e in list(following):
        face = []
        while (f := following.pop((v, e), None)) is not None:
            face.append((v, e, f))
            v, e = sum(problem.edges[f]) - v, f
        faces += [face] * bool(face)
    return faces


def _upward_fans(problem: Problem) -> list[Fans] | None:
    """Each source and sink opens into a face. One with 2n tops and bottoms takes n - 1, the outer n + 1."""
    edges, faces = problem.edges, _faces(problem)
    if problem.rotation is None or problem.vertex_count - len(edges) + len(faces) != 2:
        return None
    turns = [[v for v, e, f in face if (edges[e][0] == v) == (edges[f][0] == v)] for face in faces]
    demand = [len(own) // 2 - 1 for own in turns]
    poles = {v for v in problem.vertices if not (problem.incoming[v] and problem.outgoing[v])}
    if sum(demand) + 2 != len(poles):  # The rotation is not bimodal.
        return None
    offers = {(v, i): e for i, face in enumerate(faces) for v, _, e in face if v in poles}
    everywhere = (i for i, face in enumerate(faces) if len({v for v, _, _ in face}) == problem.vertex_count)
    for outer in list(everywhere if problem.outer else _outer_faces(offers, demand))[:_OUTER_FACES_TRIED]:
        face_of = _assigned(offers, [count + 2 * (i == outer) for i, count in enumerate(demand)])
        if len(face_of) == len(poles):
            fans: list[Fans] = list(map(problem.fans, problem.vertices))
            for v, face in face_of.items():
                around = [offers[v, face], *_after(problem.rotation[v], offers[v, face])]
                fans[v] = (around, ()) if problem.incoming[v] else ((), around[::-1])
            return fans
    return None


def _outer_faces(offers: Iterable[tuple[int, int]], demand: list[int]) -> Iterator[int]:
    """Those that both poles can reach which are left over when all faces count as inner ones."""
    face_of, faces_at, poles_in = _assigned(offers, demand), defaultdict(list), defaultdict(list)
    for v, face in offers:
        faces_at[v].append(face)
    for v, face in face_of.items():
        poles_in[face].append(v)
    if len(face_of) < sum(demand):
        return
    common = set(range(len(demand)))
    for start in faces_at.keys() - face_of.keys():
        reached, queue = set[int](), [start]
        for v in queue:
            for face in set(faces_at[v]) - reached:
                reached.add(face)
                queue += poles_in[face]
        common &= reached
    yield from sorted(common, key=lambda face: -demand[face])


def _assigned(offers: Iterable[tuple[int, int]], demand: list[int]) -> dict[int, int]:
    """A face for as many vertices as possible, by a maximum flow."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import maximum_flow

    first = len(demand) + 2
    source, target = first - 2, first - 1
    arcs = [(first + v, face, 1) for v, face in offers]
    arcs += [(source, v, 1) for v in {tail for tail, _, _ in arcs}]
    arcs += [(face, target, count) for face, count in enumerate(demand) if count]
    tails, heads, capacity = zip(*arcs)
    network = coo_array((capacity, (tails, heads)), (max(tails) + 1,) * 2, dtype="int32").tocsr()
    tails, heads = (maximum_flow(network, source, target).flow > 0).nonzero()
    return {v - first: face for v, face in zip(tails.tolist(), heads.tolist()) if v >= first}
