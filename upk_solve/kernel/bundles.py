"""Bundles of parallel edges: finding them, drawing each as one edge, and making large ones uncrossable.

Proof format 1 freezes the problem that this rule returns, with its numbering.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import defaultdict
from collections.abc import Sequence

from upk_solve.drawing.sweep import BORDER, Cross, Place, Sweep
from upk_solve.kernel.step import Step, quotient
from upk_solve.values.problem import Problem

Bundle = list[int]


def harden_bundles(problem: Problem) -> Step | None:
    """Bundles that keep an uncrossed copy in every drawing become one edge of capacity 0."""
    found = sorted(bundles(problem), key=len, reverse=True)
    chosen = [bundle for bundle in found if any(problem.capacity[e] == 0 for e in bundle)]
    chosen = chosen or found[: _count_large(problem, found)]
    if not chosen:
        return None
    return merge(problem, chosen, [0] * len(chosen))[0]


def bundles(problem: Problem) -> list[Bundle]:
    """Sets of two or more parallel edges that can run side by side, each listed from left to right."""
    if len(set(problem.edges)) == len(problem.edges):
        return []
    if problem.rotation is None:
        parallel = defaultdict(list)
        for e, edge in enumerate(problem.edges):
            parallel[edge].append(e)
        return [bundle for bundle in parallel.values() if len(bundle) > 1]
    follows = {
        (v, around[i - 1]): e for v, around in enumerate(problem.rotation) for i, e in enumerate(around)
    }
    right_of = {
        e: f
        for e, (tail, head) in enumerate(problem.edges)
        if (f := follows[head, e]) != e and problem.edges[f] == (tail, head) and follows[tail, f] == e
    }
    inner = set(right_of.values())
    found = []
    # A bundle that is a whole component closes a ring and has no leftmost edge; those come last.
    for start in sorted(right_of, key=inner.__contains__):
        bundle = [start]
        while (f := right_of.pop(bundle[-1], start)) != start:
            bundle.append(f)
        if len(bundle) > 1:
            found.append(bundle)
    return found


def merge(problem: Problem, chosen: Sequence[Bundle], capacity: Sequence[int]) -> tuple[Step, list[int]]:
    """Each chosen bundle becomes one edge of the given capacity. Also returns the width of each new edge."""
    bundled = {e for bundle in chosen for e in bundle}
    single = [e for e in range(len(problem.edges)) if e not in bundled]
    groups = [*([e] for e in single), *chosen]

    def lift(sweep: Sweep) -> Sweep:
        lifted: Sweep = []
        for event in sweep:
            if isinstance(event, Cross):
                lifted += [Cross(e, f) for e in reversed(groups[event.left]) for f in groups[event.right]]
            else:
                outgoing = tuple(e for merged in event.outgoing for e in groups[merged])
                after = BORDER if event.after == BORDER else groups[event.after][-1]
                lifted.append(Place(event.vertex, outgoing, after))
        return lifted

    smaller = quotient(problem, problem.vertices, groups, [*(problem.capacity[e] for e in single), *capacity])
    return Step(smaller, lift), [len(group) for group in groups]


def _count_large(problem: Problem, by_size: Sequence[Bundle]) -> int:
    """The greatest t for which the t largest bundles pass the counting test."""
    spoilers = sum(problem.capacity)
    reach = best = 0
    for t, bundle in enumerate(by_size, 1):
        spoilers -= sum(problem.capacity[e] for e in bundle)
        reach = max(reach, *(problem.capacity[e] for e in bundle))
        if all(len(bundle) - spoilers // (picked + 1) > picked * reach for picked in range(t)):
            best = t
    return best
