"""Upward k-planarity by trying every sweep. It uses no solver and assumes nothing about good drawings.

A state is the vertices placed, and the `line`: its edges, each with the crossings that it has left.
"""

from functools import cache
from itertools import pairwise, permutations
from math import inf


def placings(problem):
    """A function that lists each way to place one more vertex: `(v, start, below, above)`.

    The edges `below` end at `v` and stand on the line from `start` on. The entries `above` take their place.
    """
    incoming = [{e for e, edge in enumerate(problem.edges) if edge[1] == v} for v in problem.vertices]
    outgoing = [[e for e, edge in enumerate(problem.edges) if edge[0] == v] for v in problem.vertices]

    def allowed(v, below, above):
        if problem.rotation is None or not (below or above):
            return True
        seen, wanted = [*below, *reversed(above)], list(problem.rotation[v])
        return any(seen[i:] + seen[:i] == wanted for i in range(len(seen)))

    def ways(placed, line):
        edges = [e for e, _ in line]
        for v in set(problem.vertices) - placed:
            width = len(incoming[v])
            for start in range(len(line) - width + 1):
                if set(below := edges[start : start + width]) == incoming[v]:
                    for above in permutations(outgoing[v]):
                        if allowed(v, below, above):
                            yield v, start, below, tuple((e, problem.capacity[e]) for e in above)

    return ways


def swaps(line):
    """Each way for two neighbours to cross: where they stand, and the entries that take their place."""
    for start, ((e, e_left), (f, f_left)) in enumerate(pairwise(line)):
        if e_left and f_left:
            yield start, ((f, f_left - 1), (e, e_left - 1))


def spliced(line, start, width, entries):
    return line[:start] + entries + line[start + width :]


def fewest_crossings(problem):
    """Or None if there is no drawing. `met` are the pairs on the line that have crossed, if needed."""
    ways, ends = placings(problem), problem.edges
    if problem.simple and len(set(ends)) < len(ends):
        return None

    @cache
    def least(placed, line, met):
        if len(placed) == problem.vertex_count:
            return 0
        totals = [
            least(
                placed | {v},
                spliced(line, start, len(below), above),
                frozenset(p for p in met if p.isdisjoint(below)),
            )
            for v, start, below, above in ways(placed, line)
        ]
        for start, pair in swaps(line):
            both = frozenset(e for e, _ in pair)
            if not (problem.simple and (both in met or len({v for e in both for v in ends[e]}) < 4)):
                totals.append(
                    1 + least(placed, spliced(line, start, 2, pair), met | {both} if problem.simple else met)
                )
        return min(totals, default=inf)

    return None if (total := least(frozenset(), (), frozenset())) == inf else total


def drawable(problem):
    if problem.simple or problem.total is not None:
        total = fewest_crossings(problem)
        return total is not None and (problem.total is None or total <= problem.total)
    ways = placings(problem)

    @cache
    def completes(placed, line):
        return (
            len(placed) == problem.vertex_count
            or any(
                completes(placed | {v}, spliced(line, start, len(below), above))
                for v, start, below, above in ways(placed, line)
            )
            or any(completes(placed, spliced(line, start, 2, pair)) for start, pair in swaps(line))
        )

    return completes(frozenset(), ())
