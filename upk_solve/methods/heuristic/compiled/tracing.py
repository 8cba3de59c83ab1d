"""From the places of the vertices to a sweep, with edges that pass each vertex as straight ones would."""

from typing import NamedTuple

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, degree
from upk_solve.runtime.compiled import compiled


class Traced(NamedTuple):
    """A drawing: the dag with its fans in order, events as in `line.py`, and each edge's crossings."""

    dag: Dag
    events: Array
    load: Array


@compiled
def trace(dag: Dag, x: Array, y: Array, order: Array, events: Array, load: Array) -> int:
    """Writes the events, while they fit, and sorts free fans. Returns their number, or too large a one.

    Rounding can only cost crossings: whatever it says, each vertex finds its incoming edges side by side.
    """
    ends, first, fan = dag.ends, dag.first, dag.fan
    border = len(ends)
    line, side, slot = np.empty(border, np.uint32), np.empty(border, np.int32), np.empty(border, np.int32)
    slope, offset = np.empty(border), np.empty(border)
    for e in range(border):
        tail, head = ends[e, UP], ends[e, DOWN]
        slope[e] = (np.float64(x[head]) - x[tail]) / max(np.float64(y[head]) - y[tail], 1e-9)
        offset[e] = x[tail] - slope[e] * y[tail]
        load[e], slot[fan[DOWN, e]] = 0, e * dag.is_fixed
    count = width = 0
    for v in order:
        start = 0
        for i in range(width):
            e = line[i]
            own = slot[e] if ends[e, DOWN] == v else -1 if offset[e] + slope[e] * y[v] < x[v] else border
            start += own < 0
            j = i
            while j and side[j - 1] > own:
                if count < len(events):
                    events[count, 0], events[count, 1] = line[j - 1], e
                count += 1
                load[e] += 1
                load[line[j - 1]] += 1
                line[j], side[j] = line[j - 1], side[j - 1]
                j -= 1
            line[j], side[j] = e, own
        if count >= len(events):
            return count + 1
        events[count, 0], events[count, 1] = border + 1 + v, line[start - 1] if start else border
        count += 1
        gone, born = degree(dag, DOWN, v), degree(dag, UP, v)
        for i in range(gone):
            fan[DOWN, first[DOWN, v] + i] = line[start + i]
        if born > gone:
            for i in range(width - 1, start + gone - 1, -1):
                line[i + born - gone] = line[i]
        else:
            for i in range(start + gone, width):
                line[i + born - gone] = line[i]
        for i in range(born):
            e, j = fan[UP, first[UP, v] + i], start + i
            while j > start and not dag.is_fixed and slope[line[j - 1]] > slope[e]:
                line[j] = line[j - 1]
                j -= 1
            line[j] = e
        for i in range(born):
            fan[UP, first[UP, v] + i] = line[start + i]
        width += born - gone
    return count
