"""The sweep line as a ring of edges, and the events that change it in either direction.

With m edges, the ring is closed by m, the border. A gap is known by the edge on its left. An event is
`left, right` for a crossing, and `m + 1 + vertex, gap` for a vertex.
"""

from upk_solve.methods.heuristic.compiled.dag import Array
from upk_solve.runtime.compiled import inlined


@inlined
def link(left: Array, right: Array, line: Array) -> None:
    border = previous = len(left) - 1
    for e in line:
        right[previous], left[e] = e, previous
        previous = e
    right[previous], left[border] = border, previous


@inlined
def swap(left: Array, right: Array, e: int, f: int) -> int:
    """Returns the gap on the left of both."""
    before, beyond = left[e], right[f]
    right[before], right[f], right[e] = f, e, beyond
    left[f], left[e], left[beyond] = before, f, e
    return before  # type: ignore[no-any-return]


@inlined
def last_gap(first: Array, fan: Array, absent: Array, d: int, v: int, gap: int) -> int:
    """The gap right of the edges that leave `v` in direction `d`, if `gap` is the one on their left."""
    i = first[d, v + 1] - 1
    while i >= first[d, v] and absent[fan[d, i]]:
        i -= 1
    return fan[d, i] if i >= first[d, v] else gap


@inlined
def insert_fan(
    left: Array, right: Array, first: Array, fan: Array, absent: Array, d: int, v: int, gap: int, beyond: int
) -> int:
    """Puts the edges that leave `v` in direction `d` between `gap` and `beyond`. Returns the last gap."""
    for i in range(first[d, v], first[d, v + 1]):
        e = fan[d, i]
        if not absent[e]:
            right[gap], left[e] = e, gap
            gap = e
    right[gap], left[beyond] = beyond, gap
    return gap
