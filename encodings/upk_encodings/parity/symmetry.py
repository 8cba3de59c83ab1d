"""One labelling of each drawing: the rule `symmetries`. `docs/internals/pruning.md` has the proof.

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
    """Pairs of edges, in their order at their one common end."""


def normal_form(problem: Problem, *, near_hubs: bool = False) -> NormalForm:
    """What some automorphism, after a reflection if need be, makes true of any drawing."""
    degree = [len(problem.incoming[v]) + len(problem.outgoing[v]) for v in problem.vertices]
    copies = Counter(problem.edges)
    # Parallel edges are left to their own rule.
    single = {edge: e for e, edge in enumerate(problem.edges) if copies[edge] == 1}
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
    fans = ([e for e in fan if e in pivots] for fan in (*problem.incoming, *problem.outgoing))
    if len(fan := max(fans, key=len, default=[])) > 1:
        fan.sort(key=lambda e: -sum(degree[v] for v in problem.edges[e]))
        form.further_left.append((fan[0], fan[1]))
    return form
