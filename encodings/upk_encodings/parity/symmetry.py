"""One labelling of each drawing: the rules `symmetries` and `heights` of `docs/internals/pruning.md`.

Proof format 1 freezes the normal form chosen here, and its order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import Counter
from typing import NamedTuple

from upk_encodings.parity.orbits import Automorphisms
from upk_solve.model import Problem


class NormalForm(NamedTuple):
    lower: list[tuple[int, int]]
    """Pairs of vertices, the lower one first."""
    further_left: list[tuple[int, int]]
    """Pairs of edges with one common end, the left one first."""


def normal_form(problem: Problem, *, near_hubs: bool = False) -> NormalForm:
    """What some automorphism and reflection make true of any drawing. Edges are ordered where they meet."""
    degree, single = _degrees(problem), _single_edges(problem)
    between = single | {(head, tail): e for (tail, head), e in single.items()}
    automorphisms = Automorphisms(problem)
    form = NormalForm([], [])
    for v, others, fixed in automorphisms.orbits(near_hubs=near_hubs):
        # A drawing has many vertical orders but one rotation, so the rotation prunes more.
        if hubs := sorted(u for u in fixed if (u, v) in between):
            hub = max(hubs, key=degree.__getitem__)
            form.further_left.extend((between[hub, v], between[hub, w]) for w in others)
        else:
            form.lower.extend((v, w) for w in others)
    pivots = {
        e for edge, e in single.items() if not form.further_left or automorphisms.fixed.issuperset(edge)
    }
    form.further_left.extend(_mirror_pair(problem, pivots))
    return form


def form_by_heights(problem: Problem) -> NormalForm:
    """The same without the rotation, which a crossing can undo. Edges are ordered where they part."""
    orbits = Automorphisms(problem).orbits(near_hubs=True)
    lower = [(v, w) for v, others, _ in orbits for w in others]
    return NormalForm(lower, _mirror_pair(problem, set(_single_edges(problem).values())))


def _degrees(problem: Problem) -> list[int]:
    return [len(problem.incoming[v]) + len(problem.outgoing[v]) for v in problem.vertices]


def _single_edges(problem: Problem) -> dict[tuple[int, int], int]:
    """Parallel edges are left to their own rule."""
    copies = Counter(problem.edges)
    return {edge: e for e, edge in enumerate(problem.edges) if copies[edge] == 1}


def _mirror_pair(problem: Problem, pivots: set[int]) -> list[tuple[int, int]]:
    """Two of the largest fan, if it has two."""
    degree = _degrees(problem)
    fans = ([e for e in fan if e in pivots] for fan in (*problem.incoming, *problem.outgoing))
    fan: list[int] = max(fans, key=len, default=[])
    fan.sort(key=lambda e: -sum(degree[v] for v in problem.edges[e]))
    return [(fan[0], fan[1])] if len(fan) > 1 else []
