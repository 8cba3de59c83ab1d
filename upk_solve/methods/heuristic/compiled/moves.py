"""A route move: take out one edge, or a vertex with its edges, and put it back where that is cheapest."""

import numpy as np

from upk_solve.methods.heuristic.compiled.costs import Costs, charge, own_toll
from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, signed
from upk_solve.methods.heuristic.compiled.fans import shift
from upk_solve.methods.heuristic.compiled.routes import FIRST_STEP, Search, advance, arrive, splice, start
from upk_solve.methods.heuristic.compiled.sweep_buffer import BELOW, Buffer
from upk_solve.methods.heuristic.compiled.vertex_place import choose_place
from upk_solve.methods.heuristic.compiled.window import erase, open_window, write_back
from upk_solve.methods.heuristic.compiled.workspace import MOST_SAMPLES, Workspace
from upk_solve.runtime.compiled import inner

WHOLE_STAR = -1
_NOISE = 0.4
_SHARE_EXPECTED = 0.9
"""A move is given up if even this share of what its samples expect would add too much."""


@inner
def move(
    dag: Dag, buffer: Buffer, costs: Costs, search: Search, space: Workspace, v: int, edge: int, heat: float
) -> tuple[int, int]:
    """Moves `v`, or only its outgoing `edge`, unless that adds more energy than the heat allows.

    Returns the work done, and the change in the number of edges over their capacity.
    """
    star = space.star[: _gather(dag, space.star, v, edge)]
    samples = min(len(star), MOST_SAMPLES) if edge == WHOLE_STAR else 0
    high, passed = open_window(dag, buffer, star, v, edge == WHOLE_STAR)
    for i, e in enumerate(star):
        search.absent[e] = True
        space.expected[i] = costs.load[e] * (1.0 + _NOISE * (np.random.random() - 0.5))
    length, lost, gap = erase(dag, buffer, search, space, v, samples, high)
    added, over = charge(costs, space.lost[:lost], signed(-1))
    allowed = 1e-9 - heat * np.log(1.0 - np.random.random())
    work, moment, before, may_gain = passed // 2 + 2 * length, 0, 0, True
    if samples:
        moment, place, spent = choose_place(dag, costs, search, space, v, len(star), length, heat)
        gap = signed(space.moment_lines[moment, place - 1]) if place else len(dag.ends)
        work, before = work + spent, space.moments[moment]
        may_gain = added + space.totals[moment, place] * _SHARE_EXPECTED <= allowed

    line, end = space.moment_lines[moment, : space.moment_widths[moment]], space.window.shape[1]
    upper, lower = end - (length - before), end - before
    won = routed = 0
    while may_gain and routed < len(star) and added <= allowed:
        d = UP if dag.ends[star[routed], UP] == v else DOWN
        count, spent = _route(
            dag, costs, search, space, routed, d, line, gap, lower if d else upper, space.won[won:]
        )
        if count < 0:
            break
        more, more_over = charge(costs, space.won[won : won + 2 * count], signed(1))
        added, over, won = added + more, over + more_over, won + 2 * count
        upper, lower = (upper, lower - count) if d else (upper - count, lower)
        routed, work = routed + 1, work + spent

    begin = high - (end - upper) - (end - lower)
    if routed == len(star) and added <= allowed and begin >= buffer.cut[BELOW]:
        write_back(buffer, space.window[DOWN, lower:], v, gap, space.window[UP, upper:], begin)
        return work, over
    charge(costs, space.won[:won], signed(-1))
    charge(costs, space.lost[:lost], signed(1))
    for i in range(routed - 1, -1, -1):
        for d in range(2):
            _put_at(dag, d, signed(star[i]), space.slots[i, d])
    for e in star:
        search.absent[e] = False
    return work, 0


@inner
def _gather(dag: Dag, star: Array, v: int, edge: int) -> int:
    """In random order. Returns their number."""
    if edge != WHOLE_STAR:
        star[0] = edge
        return 1
    size = 0
    for d in range(2):
        for i in range(dag.first[d, v], dag.first[d, v + 1]):
            other = int(np.random.random() * (size + 1))
            star[size] = star[other]
            star[other] = dag.fan[d, i]
            size += 1
    return size


@inner
def _route(
    dag: Dag,
    costs: Costs,
    search: Search,
    space: Workspace,
    i: int,
    d: int,
    line: Array,
    gap: int,
    time: int,
    won: Array,
) -> tuple[int, int]:
    """Puts edge `i` of the star into the window, from `gap` of the line that comes before the event `time`.

    Returns its crossings, or -1 if they do not fit, and the work done.
    """
    e, events = signed(space.star[i]), space.window[d]
    w = signed(dag.ends[e, 1 - d])
    own = own_toll(costs, e, space.expected[i])
    used = start(dag, search, costs.toll, own, d, line, e, gap, time, signed(FIRST_STEP))
    stop, _ = advance(dag, search, costs.toll, own, d, events, time, w, used)
    if stop < 0:
        return -1, 0
    path = space.path[: arrive(dag, search, d, e, signed(events[stop, 1]), space.path)]
    if len(path) >= time or 2 * len(path) > len(won):
        return -1, 0
    count, origin, arrival = splice(dag, search, d, e, path, events, time, stop, won)
    for j in range(count):
        won[count + j] = e
    space.slots[i, d] = _put_after(dag, search.absent, d, e, origin)
    space.slots[i, 1 - d] = _put_after(dag, search.absent, 1 - d, e, arrival)
    search.absent[e] = False
    return count, 3 * (stop - time + len(line)) // 2


@inner
def _put_after(dag: Dag, absent: Array, d: int, e: int, gap: int) -> int:
    """Moves `e` in its fan to the right of the edge `gap`, or else to the far left. Returns where it was."""
    v = dag.ends[e, d]
    fan = dag.fan[d, dag.first[d, v] : dag.first[d, v + 1]]
    index, old, is_first = signed(0), signed(-1), True
    for i in range(len(fan)):
        if fan[i] == e:
            old = i
        elif not absent[fan[i]]:
            is_first &= old >= 0
            index = i + (old < 0) if fan[i] == gap else index
    if dag.is_fixed:  # It stays, unless it changes sides at a source or a sink.
        index = old if is_first == (index == 0) else (len(fan) - 1) * is_first
    return _put_at(dag, d, e, index)


@inner
def _put_at(dag: Dag, d: int, e: int, index: int) -> int:
    """Under a fixed rotation, by a cyclic shift."""
    v, old = dag.ends[e, d], 0
    fan = dag.fan[d, dag.first[d, v] : dag.first[d, v + 1]]
    while fan[old] != e:
        old += 1
    if dag.is_fixed:
        shift(fan, (old - index + len(fan)) % len(fan))
    elif old < index:
        shift(fan[old : index + 1], signed(1))
    else:
        shift(fan[index : old + 1], old - index)
    return old
