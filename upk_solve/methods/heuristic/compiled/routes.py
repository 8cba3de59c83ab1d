"""The cheapest route of one edge through a sweep, in either direction, and putting it in."""

from typing import NamedTuple

import numpy as np

from upk_solve.methods.heuristic.compiled.costs import TAG
from upk_solve.methods.heuristic.compiled.dag import Array, Dag, signed
from upk_solve.methods.heuristic.compiled.fans import own_gaps
from upk_solve.methods.heuristic.compiled.line import insert_fan, last_gap, link, swap
from upk_solve.runtime.compiled import inlined, inner

_FAR = 1 << 62
_PREVIOUS, _TIME, _GAP, _CROSSED = range(4)
_NO_STEP = 0
NO_STEPS, FIRST_STEP = 0, 1
"""The steps used at the start of a search that keeps none, and of one that does."""


class Search(NamedTuple):
    """The line, with the `cost` of reaching each gap. `absent` edges are ignored.

    A search that keeps its steps tags each cost with the last of them; any other, with its crossings.
    A step is a row of `steps`: the step before, the event that comes next, the gap reached and the edge
    crossed. It crosses the border if it only passes a source on the right.
    """

    left: Array
    right: Array
    cost: Array
    steps: Array
    absent: Array


@inlined
def _stepped(steps: Array, used: int, cost: int, time: int, gap: int, crossed: int) -> int:
    """The cost, tagged with a new step if any are kept."""
    if used == NO_STEPS:
        return cost
    row = steps[np.uint64(used)]
    row[_PREVIOUS], row[_TIME], row[_GAP], row[_CROSSED] = cost & TAG, time, gap, crossed
    return cost & ~TAG | used


@inlined
def _spill(search: Search, toll: Array, own: int, rightward: int, leftward: int, time: int, used: int) -> int:
    """Goes sideways from two gaps for as long as that is a cheaper way."""
    left, right, cost, steps, _ = search
    border, kept = len(left) - 1, used != NO_STEPS
    gap = rightward
    while right[gap] != border and cost[gap] + toll[right[gap]] + own < cost[right[gap]]:
        e = right[gap]
        cost[e] = _stepped(steps, used, cost[gap] + toll[e] + own, time, e, e)
        gap, used = e, used + kept
    f = leftward
    while f != border and cost[f] + toll[f] + own < cost[left[f]]:
        beyond = left[f]
        cost[beyond] = _stepped(steps, used, cost[f] + toll[f] + own, time, beyond, f)
        f, used = beyond, used + kept
    return used


@inner
def start(
    dag: Dag,
    search: Search,
    toll: Array,
    own: int,
    d: int,
    line: Array,
    e: int,
    gap: int,
    time: int,
    used: int,
) -> int:
    """Sets out from an end of `e`, which lies in `gap` of a line without its edges. Returns the steps."""
    left, right, cost, steps, absent = search
    link(left, right, line)
    cost[len(left) - 1] = _FAR
    for f in line:
        cost[f] = _FAR
    v = signed(dag.ends[e, d])
    last = insert_fan(left, right, dag.first, dag.fan, absent, d, v, gap, right[gap])
    if dag.is_fixed:
        for f in dag.fan[d, dag.first[d, v] : dag.first[d, v + 1]]:
            cost[f] = _FAR
        for slot in own_gaps(dag, absent, d, e, gap, last):
            cost[slot] = _stepped(steps, used, _NO_STEP, time, slot, slot)
            used = _spill(search, toll, own, slot, slot, time, used + (used != NO_STEPS))
        return used
    slot, is_done = left[gap], False
    while not is_done:
        slot = right[slot]
        cost[slot] = _stepped(steps, used, _NO_STEP, time, slot, slot)
        used, is_done = used + (used != NO_STEPS), slot == last
    return _spill(search, toll, own, last, gap, time, used)


@inner
def advance(
    dag: Dag, search: Search, toll: Array, own: int, d: int, events: Array, time: int, goal: int, used: int
) -> tuple[int, int]:
    """Goes on until the events end or the vertex `goal` comes next. Returns that time and the steps used.

    The time is -1 if there are more steps than fit.
    """
    left, right, cost, steps, absent = search
    first, fan, border, kept = dag.first, dag.fan, len(left) - 1, used != NO_STEPS
    while time < len(events):
        a, b = events[np.uint64(time), 0], events[np.uint64(time), 1]
        if a < border:
            before = swap(left, right, a, b)
            from_left, from_right = cost[before] + toll[b], cost[b] + toll[a]
            crossed = a + (signed(b) - a) * (from_left < from_right)  # A branch here is a toss-up.
            time += 1
            cost[a] = cost[b]
            cost[b] = _stepped(steps, used, min(from_left, from_right) + own, time, b, crossed)
            used += kept
            continue
        v = a - border - 1
        if v == goal:
            break
        if used + len(events) - time + 2 * len(left) > len(steps):
            return -1, used
        gone = last_gap(first, fan, absent, 1 - d, v, b)
        born = insert_fan(left, right, first, fan, absent, d, v, b, right[gone])
        if born == b:
            cost[b] = min(cost[b], cost[gone])
        else:
            e = right[b]
            while e != born:
                cost[e] = _FAR
                e = right[e]
            cost[born] = cost[gone]
            if gone == b:
                cost[born] = _stepped(steps, used, cost[b], time, born, border)
                used += kept
        time += 1
        used = _spill(search, toll, own, b, born, time, used)
    return time, used


@inner
def arrive(dag: Dag, search: Search, d: int, e: int, gap: int, path: Array) -> int:
    """Writes the steps of the cheapest route of `e` into `path`, the last first, and returns their number."""
    last = last_gap(dag.first, dag.fan, search.absent, 1 - d, dag.ends[e, 1 - d], gap)
    if dag.is_fixed:
        own, other = own_gaps(dag, search.absent, 1 - d, e, gap, last)
        least = min(search.cost[own], search.cost[other])
    else:
        least = search.cost[gap]
        while gap != last:
            gap = search.right[gap]
            least = min(least, search.cost[gap])
    step, length = least & TAG, 0
    while step != _NO_STEP:
        path[length] = step
        step, length = search.steps[step, _PREVIOUS], length + 1
    return length


@inner
def splice(
    dag: Dag, search: Search, d: int, e: int, path: Array, events: Array, time: int, stop: int, crossed: Array
) -> tuple[int, int, int]:
    """Puts `e` into the events from `time` to `stop`, which then begin earlier by its crossings.

    Returns their number, with the edges in `crossed`, and the gaps in which `e` sets out and arrives.
    """
    first, fan, steps, absent = dag.first, dag.fan, search.steps, search.absent
    border = len(search.left) - 1
    count = 0
    for i in range(len(path) - 1):
        if steps[path[i], _CROSSED] != border:
            crossed[count] = steps[path[i], _CROSSED]
            count += 1
    gap = origin = steps[path[len(path) - 1], _GAP]
    ahead, out = len(path) - 2, time - count
    for now in range(time, stop + 1):
        passes_right = False
        while ahead >= 0 and steps[path[ahead], _TIME] == now:
            f, reached = steps[path[ahead], _CROSSED], steps[path[ahead], _GAP]
            if f == border:
                passes_right = True
            else:
                events[out, 0], events[out, 1] = (e, f) if f == reached else (f, e)
                gap, out = reached, out + 1
            ahead -= 1
        if now == stop:
            break
        a, b = events[np.uint64(now), 0], events[np.uint64(now), 1]
        if a < border:
            gap = a if gap == b else gap
        elif gap == b and not passes_right:
            b = e
        elif gap == last_gap(first, fan, absent, 1 - d, a - border - 1, b):
            gap = last_gap(first, fan, absent, d, a - border - 1, b)
        events[np.uint64(out), 0], events[np.uint64(out), 1] = a, b
        out += 1
    return count, signed(origin), signed(gap)
