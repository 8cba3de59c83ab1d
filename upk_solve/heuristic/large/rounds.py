"""Rounds of route moves. Each round blames the edges over their room, and aims at the dearest crossings."""

import numpy as np

from upk_solve.heuristic.large.bench import Bench
from upk_solve.heuristic.large.moves import WHOLE_STAR, move
from upk_solve.heuristic.large.net import DOWN, UP, Array, Net, degree, signed
from upk_solve.heuristic.large.prices import Prices, margin, ticks
from upk_solve.heuristic.large.routes import Flood
from upk_solve.heuristic.large.tempers import Temper
from upk_solve.heuristic.large.weave import ABOVE, BELOW, Weave
from upk_solve.runtime.compiled import compiled, inner

_HEIGHT, _VERTEX, _EDGE = range(3)
_WORK_OF_ANY_MOVE = 100
_MOVING_PER_OVERHEAD = 10
_MOST_BLAME = 1000.0
_OWN_WEIGHT = 0.3


@compiled
def reroute(
    net: Net, weave: Weave, prices: Prices, flood: Flood, bench: Bench, temper: Temper, budget: int, seed: int
) -> tuple[int, int]:
    """Moves until the budget is spent or no edge is over its room.

    Returns the work done, and the fewest edges that were over their room at any time.
    """
    np.random.seed(seed)
    work, over, moving, moves = 0, 1, 0, 0
    miss = len(net.ends)
    while work < budget and over:
        over = _reprice(prices, temper)
        miss = min(miss, over)
        _weigh(weave, prices, bench.pull)
        events = weave.cut[BELOW] + len(weave.events) - weave.cut[ABOVE]
        overhead = 2 * len(net.ends) + events // 3
        size = int(_MOVING_PER_OVERHEAD * overhead * moves / moving) if moves else 0
        tasks = bench.tasks[: max(size, 2)]
        _plan(net, weave, temper, bench.pull, tasks, 2 * weave.cut[BELOW] > events)
        work += overhead
        for i in range(len(tasks)):
            if over and work < 2 * budget:
                spent, change = move(
                    net, weave, prices, flood, bench, tasks[i, _VERTEX], tasks[i, _EDGE], temper.heat
                )
                work, moving = work + spent + _WORK_OF_ANY_MOVE, moving + spent + _WORK_OF_ANY_MOVE
                over, moves = over + change, moves + 1
                miss = min(miss, over)
    return work, miss


@inner
def _reprice(prices: Prices, temper: Temper) -> int:
    """Returns the number of edges over their room."""
    load, room, blame, toll, shape = prices
    over = 0
    for e in range(len(load)):
        blame[e] += (1.0 - blame[e]) * temper.forgiveness
        if load[e] > room[e]:
            over += 1
            blame[e] = min(blame[e] * temper.blame_growth + temper.blame_added, _MOST_BLAME)
        toll[e] = ticks(blame[e] * margin(shape, load[e], room[e]))
    return over


@inner
def _weigh(weave: Weave, prices: Prices, pull: Array) -> None:
    """The running sum of the edges' chances, which grow with what their crossings cost the others."""
    events, toll, border = weave.events, prices.toll, len(pull)
    for e in range(border):
        pull[e] = float(toll[e]) * prices.load[e] * _OWN_WEIGHT
    for part in (events[: weave.cut[BELOW]], events[weave.cut[ABOVE] :]):
        for i in range(len(part)):
            a, b = part[i, 0], part[i, 1]
            if a < border:
                pull[a] += toll[b]
                pull[b] += toll[a]
    total = 0.0
    for e in range(border):
        total += pull[e] * np.sqrt(pull[e])
        pull[e] = total


@inner
def _plan(net: Net, weave: Weave, temper: Temper, pull: Array, tasks: Array, is_falling: bool) -> None:
    """Draws the moves of a round, and sorts them so that the line passes through the sweep only once."""
    for i in range(len(tasks)):
        e = _drawn(pull) if np.random.random() < temper.share_aimed else int(np.random.random() * len(pull))
        v = signed(net.ends[e, int(2 * np.random.random())])
        # To move a hub costs much and seldom pays.
        chance = min(1.0, (temper.hub_degree / (degree(net, UP, v) + degree(net, DOWN, v))) ** 2)
        if np.random.random() < temper.share_of_vertex_moves * chance:
            e = WHOLE_STAR
        else:
            v = signed(net.ends[e, UP])
        height, j = -weave.where[v] if is_falling else weave.where[v], i
        while j and tasks[j - 1, _HEIGHT] > height:
            for column in range(3):
                tasks[j, column] = tasks[j - 1, column]
            j -= 1
        tasks[j, _HEIGHT], tasks[j, _VERTEX], tasks[j, _EDGE] = height, v, e


@inner
def _drawn(running_sum: Array) -> int:
    low, high, aim = 0, len(running_sum) - 1, np.random.random() * running_sum[-1]
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if running_sum[middle] < aim else (low, middle)
    return low
