"""The tester: blocks, their SPQR trees, and a consistent choice of acyclic skeleton embeddings."""

from dataclasses import replace

from upk_solve.drawing.diagram import Diagram, check_outer_model, draw
from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.outer.choice import choose
from upk_solve.methods.outer.circle import Pair, around_circle
from upk_solve.methods.outer.decomposition import decompose
from upk_solve.methods.outer.refutation import Refutation, Violation
from upk_solve.values.blocks import blocks
from upk_solve.values.collector import collector_paused
from upk_solve.values.components import components, sources
from upk_solve.values.errors import Unsupported
from upk_solve.values.problem import Problem


def check(problem: Problem) -> None:
    """Raises `Unsupported` where the tester does not apply."""
    check_outer_model(problem)
    if problem.rotation is not None:
        raise Unsupported("it does not cover a fixed rotation")
    if (total := len(sources(problem))) == 1:
        return
    for members, _ in components(problem):
        if (count := sum(not problem.incoming[v] for v in members)) > 1:
            where = "this graph" if count == total else "a component of this graph"
            raise Unsupported(f"it needs a single source, and {where} has {count}")


def decide(problem: Problem) -> Sweep | Refutation:
    """An upward outer drawing, or the reason why there is none."""
    found = arrange(problem)
    return found if isinstance(found, Refutation) else draw(problem, found)


@collector_paused()
def arrange(problem: Problem) -> Diagram | Refutation:
    """Decides the problem without drawing it."""
    check(problem)
    crossings: list[Pair] = []
    following: dict[int, list[int]] = {}
    for source, edges in blocks(problem, sources(problem)):
        try:
            order = _arrange_block(problem, source, edges, crossings)
        except Violation as violation:
            condition, reason = violation.fault.value
            members = {v for e in edges for v in problem.edges[e]}
            block = tuple(v for v in problem.vertices if v in members)
            return Refutation(condition, reason, block, violation.witness)
        following.setdefault(source, []).extend(order)
    # A block goes right after its source, where no edge of another block is in its way.
    order = []
    stack = sources(problem)[::-1]
    while stack:
        order.append(v := stack.pop())
        stack += reversed(following.get(v, ()))
    return Diagram(order, crossings)


def fails_undirected(problem: Problem) -> bool:
    """Is there no outer drawing, whatever the directions and the rotation? False proves nothing."""
    if max(problem.capacity, default=0) > 1:
        return False
    rank: dict[int, int] = {}
    for root in problem.vertices:
        stack = [root]
        while stack:
            if (v := stack.pop()) not in rank:
                rank[v] = len(rank)
                stack += (sum(problem.edges[e]) - v for e in (*problem.incoming[v], *problem.outgoing[v]))
    edges = tuple((u, v) if rank[u] < rank[v] else (v, u) for u, v in problem.edges)
    found = arrange(replace(problem, edges=edges, rotation=None))
    return isinstance(found, Refutation) and found.condition in ("C1", "C3", "C4")


def _arrange_block(problem: Problem, source: int, edges: list[int], crossings: list[Pair]) -> list[int]:
    nodes = decompose(problem, source, edges) if len(edges) > 1 else []
    if not nodes:
        return [problem.edges[edges[0]][1]]
    choose(nodes, source)
    return around_circle(nodes[0], crossings)
