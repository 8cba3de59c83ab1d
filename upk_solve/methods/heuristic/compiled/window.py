"""The events that a move may change: copying them out without the moving edges, and writing them back."""

import numpy as np

from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, signed
from upk_solve.methods.heuristic.compiled.line import insert_fan, last_gap, swap
from upk_solve.methods.heuristic.compiled.routes import Search
from upk_solve.methods.heuristic.compiled.sweep_buffer import ABOVE, BELOW, Buffer, seek
from upk_solve.methods.heuristic.compiled.workspace import Workspace
from upk_solve.runtime.compiled import inlined, inner

_LEAST_REACH = 20


@inner
def open_window(dag: Dag, buffer: Buffer, star: Array, v: int, is_free: bool) -> tuple[int, int]:
    """Brings the line below all that the move can touch. Returns the last such event, and the events passed.

    A source or sink that `is_free` may also move outward, by a random share of its edges' span.
    """
    where, lowest, highest = buffer.where, v, v
    for e in star:
        tail, head = dag.ends[e, UP], dag.ends[e, DOWN]
        lowest = tail if where[tail] < where[lowest] else lowest
        highest = head if where[head] > where[highest] else highest
    passed = seek(dag, buffer, where[lowest])
    reach = int((where[highest] - where[lowest] + _LEAST_REACH) * np.random.random() ** 2) * is_free
    if lowest == v and reach and buffer.cut[BELOW]:
        passed += seek(dag, buffer, max(buffer.cut[BELOW] - reach, 0))
    return min(where[highest] + reach * (highest == v), len(buffer.events) - 1), passed


@inner
def erase(
    dag: Dag, buffer: Buffer, search: Search, space: Workspace, v: int, samples: int, high: int
) -> tuple[int, int, int]:
    """Fills the window, without `v` and the absent edges. Returns its length, the loads lost, and v's gap.

    It notes the line at each sample's far end, or at `v` if there are no samples.
    """
    left, right, absent, none = search.left, search.right, search.absent, buffer.none_absent
    events, first, fan, ends, lost = buffer.events, dag.first, dag.fan, dag.ends, space.lost
    border, downward = len(left) - 1, space.window[DOWN]
    e = right[border] = buffer.right[border]
    left[border] = buffer.left[border]
    while e != border:
        right[e], left[e] = buffer.right[e], buffer.left[e]
        e = right[e]
    out, count, old_gap = len(downward), 0, 0
    for time in range(buffer.cut[ABOVE], high + 1):
        a, b = events[np.uint64(time), 0], events[np.uint64(time), 1]
        if a < border:
            swap(left, right, a, b)
            if absent[a] | absent[b]:
                lost[count], lost[count + 1] = a, b
                count += 2
            else:
                out -= 1
                downward[np.uint64(out), 0], downward[np.uint64(out), 1] = b, a
            continue
        w = a - border - 1
        insert_fan(left, right, first, fan, none, UP, w, b, right[last_gap(first, fan, none, DOWN, w, b)])
        gap = _present_gap(left, absent, b)
        if w == v:
            old_gap = gap
            if not samples:
                space.moment_widths[0] = copy_line(dag, search, w, space.moment_lines[0])
            continue
        for i in range(samples):
            if ends[space.star[i], UP] == w or ends[space.star[i], DOWN] == w:
                space.widths[i] = copy_line(dag, search, w, space.lines[i])
                space.times[i] = len(downward) - out
        out -= 1
        downward[out, 0], downward[out, 1] = a, gap
    _reverse(downward[out:], space.window[UP, out:], border)
    return len(downward) - out, count, old_gap


@inner
def copy_line(dag: Dag, search: Search, v: int, line: Array) -> int:
    """The line without the absent edges and those that leave `v` upward. Returns its width."""
    right, border, width = search.right, len(search.right) - 1, 0
    e = right[border]
    while e != border:
        line[np.uint64(width)] = e
        width += (not search.absent[e]) & (dag.ends[e, UP] != v)
        e = right[e]
    return width


@inner
def write_back(buffer: Buffer, below: Array, v: int, gap: int, above: Array, begin: int) -> None:
    """The events from `v` downward, `v`, and those from it upward become the first above the line."""
    events, border, middle = buffer.events, len(buffer.left) - 1, begin + len(below)
    buffer.cut[ABOVE] = begin
    _reverse(below, events[begin:middle], border)
    events[middle, 0], events[middle, 1] = border + 1 + v, gap
    target = events[middle + 1 :]
    for i in range(len(above)):
        target[i, 0], target[i, 1] = above[i, 0], above[i, 1]
    written = events[begin : middle + 1 + len(above)]
    for i in range(len(written)):
        if written[i, 0] > border:
            buffer.where[written[i, 0] - border - 1] = begin + i


@inlined
def _present_gap(left: Array, absent: Array, gap: int) -> int:
    present = signed(gap)
    while absent[present]:
        present = signed(left[present])
    return present


@inner
def _reverse(events: Array, target: Array, border: int) -> None:
    for i in range(len(events)):
        j = np.uint64(len(events) - 1 - i)
        a, b = events[j, 0], events[j, 1]
        target[i, 0], target[i, 1] = (b, a) if a < border else (a, b)
