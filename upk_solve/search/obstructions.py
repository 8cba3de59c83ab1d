"""Why a no holds: a subgraph that is already a no, and stops being one without any of its edges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import chain, islice

from upk_solve.drawing.certified import certified_drawing
from upk_solve.methods.heuristic.parameters import DEFAULTS
from upk_solve.methods.heuristic.plain import LocalSearch
from upk_solve.search import decide
from upk_solve.values.options import AUTO, Options
from upk_solve.values.problem import Problem
from upk_solve.values.result import Drawing

_MOST_EDGES_PICTURED = 400
_MOVES_FOR_A_PICTURE = 300


@dataclass(frozen=True)
class Obstructed:
    """`drawing` shows these edges, some of them over capacity; its vertices are keyed as in the problem."""

    edges: tuple[int, ...]
    minimal: bool
    drawing: Drawing | None
    k: int


def obstructions(
    problem: Problem, options: Options, within: Sequence[int] | None = None, k: int = 0
) -> Iterator[Obstructed]:
    """Ever smaller no-subgraphs of a no-instance, or `within` a part that is one. The last is edge-minimal.

    Removing edges never turns a yes into a no, so an edge that was once needed stays needed.
    """
    options = replace(options, encoding=AUTO, methods=None)
    needed: list[int] = []
    edges = range(len(problem.edges)) if within is None else within
    # Sparse parts go first: what stays is small and quick to refute.
    untried = [edges[i] for i in _peeling_order(problem.subproblem(problem.vertices, edges))]
    yield obstructed(problem, untried, options, k, minimal=False)
    batch = max(len(untried) // 4, 1)
    while untried:
        rest = untried[batch:]
        smaller = problem.spanned_by(sorted(needed + rest))
        if (sweep := decide(smaller, options)) is None:
            untried, batch = rest, batch * 2
            yield obstructed(problem, needed + untried, options, k, minimal=False)
            continue
        certified_drawing(smaller, sweep)
        if batch == 1:
            needed.append(untried.pop(0))
        batch = max(min(batch, len(untried)) // 2, 1)
    yield obstructed(problem, needed, options, k, minimal=True)


def _peeling_order(problem: Problem) -> list[int]:
    """The edges as they go when a vertex of least degree is removed again and again."""
    edges_at = [{*problem.incoming[v], *problem.outgoing[v]} for v in problem.vertices]
    queue = sorted((len(edges), 0, v) for v, edges in enumerate(edges_at))
    order: list[int] = []
    while queue:
        v = heappop(queue)[-1]
        for e in sorted(edges_at[v]):
            order.append(e)
            w = sum(problem.edges[e]) - v
            edges_at[w].remove(e)
            # Among equals the latest goes first, so that what stays is in one piece.
            heappush(queue, (len(edges_at[w]), -len(order), w))
        edges_at[v].clear()
    return order


def obstructed(
    problem: Problem, edges: Sequence[int], options: Options, k: int, *, minimal: bool
) -> Obstructed:
    kept = tuple(sorted(edges))
    if len(kept) > _MOST_EDGES_PICTURED:
        return Obstructed(kept, minimal, None, k)
    part, vertices = problem.spanned_by(kept), problem.ends_of(kept)
    search = LocalSearch(part, options.seed, penalty=DEFAULTS.plain_penalty)
    moves = islice(search.fitting(part.capacity), _MOVES_FOR_A_PICTURE * minimal)
    counts, sweep = min(
        ((tuple(search.drawing.crossings), search.drawing.sweep()) for _ in chain([None], moves)),
        key=lambda seen: (
            sum(max(count - limit, 0) for count, limit in zip(seen[0], part.capacity)),
            sum(seen[0]),
        ),
    )
    drawing, _ = certified_drawing(replace(part, capacity=counts, outer=False, simple=False), sweep)
    return Obstructed(kept, minimal, drawing.renamed(vertices), k)
