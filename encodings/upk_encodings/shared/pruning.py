"""Rules that keep at least one drawing of every yes-instance. `docs/internals/pruning.md` has the proofs.

Proof format 1 freezes what each rule here excludes, and the order of its clauses.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import defaultdict

from upk_solve.model import Context, Problem

_LEAST_FOR_HEIGHTS = 3


def most_crossings(problem: Problem, context: Context, e: int, f: int) -> int:
    """How often two edges may cross each other."""
    low, high = sorted((problem.capacity[e], problem.capacity[f]))
    most = low
    if weights := context.weights:
        most = min(problem.capacity[e] // weights[f], problem.capacity[f] // weights[e])
    is_ample = problem.total is not None and low >= problem.total
    keeps_apart = problem.simple or (
        "adjacent-edges" in context.rules and (high <= 3 or low <= 1 or is_ample)
    )
    if most and keeps_apart and problem.share_an_end(e, f):
        return 0
    if problem.simple or ("single-crossings" in context.rules and (high <= 5 or low <= 2 or is_ample)):
        return min(most, 1)
    return most


def least_positive_capacity(problem: Problem) -> int:
    """0 if no edge may be crossed."""
    return min(filter(None, problem.capacity), default=0)


def symmetry_rule(problem: Problem, context: Context) -> str | None:
    """`heights` or `symmetries`. It takes the place of `twins` and `mirror`, which could contradict it."""
    if context.weights:
        return None
    if "heights" in context.rules and least_positive_capacity(problem) >= _LEAST_FOR_HEIGHTS:
        return "heights"
    return "symmetries" if "symmetries" in context.rules else None


def known_above(problem: Problem, context: Context) -> list[int]:
    """Bit `w` of entry `v` is set if `w` may be taken to lie above `v`."""
    above = list(problem.descendants)
    if symmetry_rule(problem, context):
        return above
    if "twins" in context.rules and not context.weights:
        later: dict[object, int] = defaultdict(int)
        for v in reversed(problem.vertices):
            surroundings = (
                tuple(sorted((problem.edges[e][0], problem.capacity[e]) for e in problem.incoming[v])),
                tuple(sorted((problem.edges[e][1], problem.capacity[e]) for e in problem.outgoing[v])),
            )
            above[v] |= later[surroundings]
            later[surroundings] |= 1 << v
    return above


def interchangeable_edges(problem: Problem, context: Context) -> list[list[int]]:
    """Groups of parallel edges that may be taken to leave their tail in this order, from left to right."""
    if "parallel-edges" not in context.rules:
        return []
    groups = defaultdict(list)
    for e, edge in enumerate(problem.edges):
        if (
            problem.capacity[e] <= 3
        ):  # Others may cross one another, and their order prunes less than it costs.
            groups[edge, problem.capacity[e], context.weights and context.weights[e]].append(e)
    return [group for group in groups.values() if len(group) > 1]


def mirror_pivot(problem: Problem, context: Context) -> tuple[int, int] | None:
    """An edge and a vertex such that the edge may be taken to pass left of the vertex."""
    if "mirror" not in context.rules or symmetry_rule(problem, context):
        return None
    grouped = {e for group in interchangeable_edges(problem, context) for e in group}
    reach = problem.descendants
    for v in sorted(problem.vertices, key=lambda v: -len(problem.incoming[v]) - len(problem.outgoing[v])):
        for e, (tail, head) in enumerate(problem.edges):
            if reach[tail] >> v & 1 and reach[v] >> head & 1 and e not in grouped:
                return e, v
    return None
