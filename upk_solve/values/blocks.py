"""Biconnected components, by Hopcroft and Tarjan's search with a stack of its own."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import chain

from upk_solve.values.problem import Problem

_END = -1


def blocks(problem: Problem, roots: Iterable[int]) -> Iterator[tuple[int, list[int]]]:
    """Each block's vertex nearest to a root, and its edges, after the blocks that hang from it."""
    # Flat arrays, since the search jumps about and would otherwise spend its time waiting for memory.
    # Edge e has darts 2e and 2e + 1, and those not yet scanned at a vertex form a linked list.
    vertex_of = array("i", chain.from_iterable(problem.edges))
    unscanned = array("i", [_END]) * problem.vertex_count
    following = array("i")
    for dart, v in enumerate(vertex_of):
        following.append(unscanned[v])
        unscanned[v] = dart
    depth = array("i", [0]) * problem.vertex_count
    pending: list[int] = []
    for root in roots:
        if depth[root]:
            continue
        depth[root] = 1
        path, lows, marks = [root], [1], [0]
        while path:
            v = path[-1]
            if (dart := unscanned[v]) != _END:
                unscanned[v] = following[dart]
                w = vertex_of[dart ^ 1]
                if not (reached := depth[w]):
                    path.append(w)
                    depth[w] = len(path)
                    lows.append(len(path))
                    marks.append(len(pending))
                elif reached < len(path):
                    pending.append(dart // 2)
                    lows[-1] = min(lows[-1], reached)
                continue
            path.pop()
            low, mark = lows.pop(), marks.pop()
            if low < len(path):
                lows[-1] = min(lows[-1], low)
            elif path:
                yield path[-1], pending[mark:]
                del pending[mark:]
