"""A sweep that can be changed anywhere at the cost of the events in between: a gap buffer with a cursor."""

from typing import NamedTuple

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag
from upk_solve.methods.heuristic.compiled.line import insert_fan, last_gap, swap
from upk_solve.runtime.compiled import inner

BELOW, ABOVE = 0, 1


class Buffer(NamedTuple):
    """The sweep is `events[: cut[BELOW]]` and then `events[cut[ABOVE] :]`; the line lies between the two.

    Vertex `v` is the event `where[v]`. The fans of the dag are kept in order from left to right.
    """

    events: Array
    cut: Array
    where: Array
    left: Array
    right: Array
    none_absent: Array


@inner
def seek(dag: Dag, buffer: Buffer, index: int) -> int:
    """Moves the line to just below the event that is now at `index`. Returns the number of events passed."""
    events, cut, where, left, right, absent = buffer
    first, fan, border = dag.first, dag.fan, len(left) - 1
    d = UP if index >= cut[ABOVE] else DOWN
    count = index - cut[ABOVE] if d == UP else cut[BELOW] - index
    step = 1 - 2 * d
    source, target = (cut[ABOVE], cut[BELOW]) if d == UP else (cut[BELOW] - 1, cut[ABOVE] - 1)
    for _ in range(count):
        a, b = events[source, 0], events[source, 1]
        events[target, 0], events[target, 1] = a, b
        if a < border:
            swap(left, right, b if d else a, a if d else b)
        else:
            v = a - border - 1
            where[v] = target
            insert_fan(
                left, right, first, fan, absent, d, v, b, right[last_gap(first, fan, absent, 1 - d, v, b)]
            )
        source, target = source + step, target + step
    cut[BELOW] += step * count
    cut[ABOVE] += step * count
    return count  # type: ignore[no-any-return]
