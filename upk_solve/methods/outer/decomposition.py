"""The SPQR tree of a block whose rigid parts are all K4, by series, parallel and K4 reductions."""

from collections.abc import Iterable
from itertools import islice

from upk_solve.methods.outer.pieces import Bundle, Chain, Composite, Edge, Piece, Rigid
from upk_solve.methods.outer.refutation import Fault, Violation
from upk_solve.values.problem import Problem

_WITNESSES_SHOWN = 6

Adjacency = dict[int, dict[int, Piece]]


def decompose(problem: Problem, source: int, edges: Iterable[int]) -> list[Composite]:
    """The nodes, each before its children. The root has `source` as `u`. A bridge has no node."""
    adjacent = _adjacency(problem, edges)
    _reduce(adjacent, source)
    if len(adjacent) > 2:
        raise Violation(Fault.RIGID, *islice(adjacent, _WITNESSES_SHOWN))
    [whole] = adjacent[source].values()
    if not isinstance(whole, Bundle):
        return []
    nodes: list[Composite] = []
    stack = [_root(whole, source)]
    while stack:
        nodes.append(node := stack.pop())
        if isinstance(node, Chain):
            _flatten(node)
        stack.extend([part for part in node.parts if isinstance(part, Composite)])
    return nodes


def _adjacency(problem: Problem, edges: Iterable[int]) -> Adjacency:
    adjacent: Adjacency = {}
    for e in edges:
        tail, head = problem.edges[e]
        at_tail, at_head = adjacent.setdefault(tail, {}), adjacent.setdefault(head, {})
        # An edge that crossed one parallel copy would cross them all.
        crossable = problem.capacity[e] > 0 and head not in at_tail
        at_tail[head] = at_head[tail] = Edge(tail, head, e, crossable)
    return adjacent


def _reduce(adjacent: Adjacency, source: int) -> None:
    """Removes every vertex that it can, but never the source, which so ends up in the root."""
    waiting = list(adjacent)
    while waiting and len(adjacent) > 2:
        x = waiting.pop()
        if x == source or x not in adjacent or len(adjacent[x]) > 3:
            continue
        piece = _cut_series(adjacent, x) if len(adjacent[x]) == 2 else _cut_k4(adjacent, x, source)
        if piece is not None:
            _attach(adjacent, piece)
            waiting += piece.u, piece.v


def _cut_series(adjacent: Adjacency, x: int) -> Chain:
    (u, first), (v, second) = adjacent.pop(x).items()
    del adjacent[u][x], adjacent[v][x]
    return Chain(u, v, [first, second])


def _cut_k4(adjacent: Adjacency, x: int, source: int) -> Rigid | None:
    # A dict that was once large stays slow to walk through until it is copied.
    at_x = adjacent[x] = dict(adjacent[x].items())
    a, b, c = at_x
    for y, u, v in (a, b, c), (b, a, c), (c, a, b):
        at_y = adjacent[y]
        if len(at_y) == 3 and y != source and u in at_y and v in at_y:
            if len(adjacent) == 4 and v not in adjacent[u]:
                return None  # Nothing else joins u and v, so this is no K4.
            if v == source:
                u, v = v, u
            del adjacent[x], adjacent[y], adjacent[u][x], adjacent[u][y], adjacent[v][x], adjacent[v][y]
            return Rigid(u, v, [at_x[u], at_y[u], at_x[y], at_x[v], at_y[v]])
    return None


def _attach(adjacent: Adjacency, piece: Piece) -> None:
    u, v = piece.u, piece.v
    if (present := adjacent[u].get(v)) is not None:
        piece = Bundle(u, v, [*present.parts, piece] if isinstance(present, Bundle) else [present, piece])
        if sum(not isinstance(part, Edge) for part in piece.parts) > 4:
            raise Violation(Fault.CROWDED, u, v)
    adjacent[u][v] = adjacent[v][u] = piece


def _root(whole: Bundle, source: int) -> Composite:
    """Two pieces in parallel are no P-node: they close a K4 or a cycle."""
    if len(whole.parts) > 2:
        return Bundle(source, whole.opposite(source), whole.parts)
    first, second = whole.parts
    if isinstance(first, Edge) and isinstance(second, Rigid):
        return Rigid(source, second.v, [*second.parts, first])
    return Chain(source, source, whole.parts)


def _flatten(chain: Chain) -> None:
    """Replaces the chains within a chain by their parts."""
    stack, chain.parts = chain.parts[::-1], []
    at = chain.u
    while stack:
        part = stack.pop()
        if isinstance(part, Chain):
            stack.extend(reversed(part.parts) if part.u == at else part.parts)
        else:
            chain.parts.append(part)
            at = part.opposite(at)
