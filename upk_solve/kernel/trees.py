"""Hanging trees go: each fits, uncrossed, right beside the vertex that it hangs from.

Proof format 1 freezes the problem that this rule returns, with its numbering.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import defaultdict
from typing import TYPE_CHECKING

from upk_solve.drawing.sweep import BORDER, Place, Sweep, followed, renumbered
from upk_solve.kernel.step import Step
from upk_solve.values.problem import Problem

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep


def peeled_leaves(problem: Problem) -> list[tuple[int, int | None]]:
    """The vertices as they go when leaves are removed again and again, each with the edge that it hung on.

    The last vertex of a tree has none.
    """
    # Once a vertex has a single edge left, the sum of its edges is that edge.
    degree, edge_sum = [0] * problem.vertex_count, [0] * problem.vertex_count
    for e, (tail, head) in enumerate(problem.edges):
        degree[tail] += 1
        degree[head] += 1
        edge_sum[tail] += e
        edge_sum[head] += e
    leaves = [v for v, count in enumerate(degree) if count <= 1]
    stems = []
    for leaf in leaves:
        stems.append(stem := edge_sum[leaf] if degree[leaf] else None)
        if stem is not None:
            parent = sum(problem.edges[stem]) - leaf
            degree[parent] -= 1
            edge_sum[parent] -= stem
            if degree[parent] == 1:
                leaves.append(parent)
    return list(zip(leaves, stems))


def prune_hanging_trees(problem: Problem) -> Step | None:
    if problem.rotation is not None:
        return None
    stem = {leaf: e for leaf, e in peeled_leaves(problem) if e is not None}
    if not stem:
        return None
    hanging: dict[int, list[int]] = defaultdict(list)
    for leaf, e in stem.items():
        hanging[sum(problem.edges[e]) - leaf].append(e)
    vertices = [v for v in problem.vertices if v not in stem]
    edges = [e for e, (tail, head) in enumerate(problem.edges) if tail not in stem and head not in stem]

    if problem.outer and edges:  # Only a forest is sure to have its gaps in the outer face.
        return None

    def with_trees(root: Place) -> list[Place]:
        """Every vertex of the trees goes into the gap left of the root, at the left end of that gap."""
        events = []
        pending = [(root.vertex, root.outgoing, False)]
        while pending:
            v, outgoing, ready = pending.pop()
            if ready or v not in hanging:
                events.append(Place(v, outgoing, root.after))
                continue
            upward = [e for e in hanging[v] if problem.edges[e][0] == v]
            downward = [e for e in hanging[v] if problem.edges[e][1] == v]
            pending += [(problem.edges[e][1], (), False) for e in reversed(upward)]
            pending.append((v, (*upward, *outgoing), True))
            pending += [(problem.edges[e][0], (e,), False) for e in downward]
        return events

    def lift(sweep: Sweep) -> Sweep:
        lifted: Sweep = []
        for event in renumbered(sweep, vertices, edges):
            lifted += with_trees(event) if isinstance(event, Place) and event.vertex in hanging else [event]
        return lifted

    def lift_packed(sweep: "PackedSweep") -> "PackedSweep":
        from upk_solve.kernel.packed_lifting import with_hanging_trees

        trees = {v: with_trees(Place(v, (), BORDER)) for v in vertices if v in hanging}
        return with_hanging_trees(problem, sweep, vertices, edges, trees)

    def shrink(sweep: Sweep) -> Sweep:
        return followed(problem, sweep, vertices, [[e] for e in edges])

    return Step(problem.subproblem(vertices, edges), lift, lift_packed, shrink)
