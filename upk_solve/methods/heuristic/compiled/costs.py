"""The energy that route moves lower, and the toll that it puts on crossing each edge."""

from typing import NamedTuple

from upk_solve.methods.heuristic.compiled.dag import Array
from upk_solve.runtime.compiled import inlined, inner

TAG_BITS = 26
"""The low bits of a cost are a tag that one comparison carries along: a count of crossings, or a step."""
TAG = (1 << TAG_BITS) - 1
TICKS = 512.0
"""Costs are whole numbers; this many make one unit of energy."""
_DEAREST = 2.0**22
_STEEPEST_AT = 1.3


class Costs(NamedTuple):
    """An edge with `load[e] > capacity[e]` is over capacity. `penalty` grows on those that stay so.

    `shape` weighs the powers 1, 2, 4 and 8 of an edge's fullness in its energy, then its load, and what
    of that is over capacity.
    """

    load: Array
    capacity: Array
    penalty: Array
    toll: Array
    shape: Array


@inlined
def energy(shape: Array, load: float, capacity: float) -> float:
    fullness = load / (capacity + 1.0)
    r = min(fullness, _STEEPEST_AT)
    r2 = r * r
    r4 = r2 * r2
    curve = shape[1] * r2 + shape[2] * r4 + shape[3] * r4 * r4
    excess = fullness - r
    steep = shape[0] * fullness + curve * (1.0 + excess * (6.0 + excess * 10.0))
    return steep + shape[4] * load + shape[5] * max(load - capacity, 0.0)  # type: ignore[no-any-return]


@inlined
def ticks(amount: float) -> int:
    return (int(min(amount * TICKS, _DEAREST)) + 1) << TAG_BITS


@inlined
def margin(shape: Array, load: float, capacity: float) -> float:
    """The energy of one more crossing."""
    return energy(shape, load + 1.0, capacity) - energy(shape, load, capacity)


@inlined
def own_toll(costs: Costs, e: int, expected: float) -> int:
    """What `e` itself pays for each crossing, if it is going to have that many."""
    load = min(expected - 0.5, costs.capacity[e] - 1.0) if costs.shape[5] else expected - 0.5
    return ticks(costs.penalty[e] * margin(costs.shape, max(load, 0.0), costs.capacity[e]))


@inner
def charge(costs: Costs, edges: Array, change: int) -> tuple[float, int]:
    """Changes the load of the edges. Returns the change in energy and in edges over capacity."""
    load, capacity, penalty, toll, shape = costs
    gained, over = 0.0, 0
    for e in edges:
        before, after = load[e], load[e] + change
        load[e] = after
        now = energy(shape, after, capacity[e])
        gained += penalty[e] * (now - energy(shape, before, capacity[e]))
        over += (after > capacity[e]) - (before > capacity[e])
        toll[e] = ticks(penalty[e] * (energy(shape, after + 1, capacity[e]) - now))
    return gained, over
