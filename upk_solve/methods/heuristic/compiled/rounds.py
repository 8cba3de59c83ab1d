"""Rounds of route moves. Each adds penalties to the edges over capacity, and aims at dear crossings."""

import numpy as np

from upk_solve.methods.heuristic.compiled.costs import Costs, margin, ticks
from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Array, Dag, degree, signed
from upk_solve.methods.heuristic.compiled.move_settings import MoveSettings
from upk_solve.methods.heuristic.compiled.moves import WHOLE_STAR, move
from upk_solve.methods.heuristic.compiled.routes import Search
from upk_solve.methods.heuristic.compiled.sweep_buffer import ABOVE, BELOW, Buffer
from upk_solve.methods.heuristic.compiled.workspace import Workspace
from upk_solve.runtime.compiled import compiled, inner

_HEIGHT, _VERTEX, _EDGE = range(3)
_WORK_OF_ANY_MOVE = 100
_MOVING_PER_OVERHEAD = 10
_MOST_PENALTY = 1000.0
_OWN_WEIGHT = 0.3


@compiled
def reroute(
    dag: Dag,
    buffer: Buffer,
    costs: Costs,
    search: Search,
    space: Workspace,
    settings: MoveSettings,
    budget: int,
    seed: int,
) -> tuple[int, int]:
    """Moves until the budget is spent or no edge is over its capacity.

    Returns the work done, and the fewest edges that were over their capacity at any time.
    """
    np.random.seed(seed)
    work, over, moving, moves = 0, 1, 0, 0
    miss = len(dag.ends)
    while work < budget and (over or settings.wall):
        over = _update_costs(costs, settings)
        miss = min(miss, over)
        if settings.wall:
            _weigh_by_load(costs.load, space.chances)
        else:
            _weigh(buffer, costs, space.chances)
        events = buffer.cut[BELOW] + len(buffer.events) - buffer.cut[ABOVE]
        overhead = 2 * len(dag.ends) + events // 3
        size = int(_MOVING_PER_OVERHEAD * overhead * moves / moving) if moves else 0
        tasks = space.tasks[: max(size, 2)]
        _plan(dag, buffer, settings, space.chances, tasks, 2 * buffer.cut[BELOW] > events)
        work += overhead
        for i in range(len(tasks)):
            if (over or settings.wall) and work < 2 * budget:
                spent, change = move(
                    dag, buffer, costs, search, space, tasks[i, _VERTEX], tasks[i, _EDGE], settings.heat
                )
                work, moving = work + spent + _WORK_OF_ANY_MOVE, moving + spent + _WORK_OF_ANY_MOVE
                over, moves = over + change, moves + 1
                miss = min(miss, over)
    return work, miss


@inner
def _update_costs(costs: Costs, settings: MoveSettings) -> int:
    """Returns the number of edges over their capacity."""
    load, capacity, penalty, toll, shape = costs
    over = 0
    for e in range(len(load)):
        penalty[e] += (1.0 - penalty[e]) * settings.fading
        if load[e] > capacity[e]:
            over += 1
            penalty[e] = min(penalty[e] * settings.penalty_growth + settings.penalty_added, _MOST_PENALTY)
        toll[e] = ticks(penalty[e] * margin(shape, load[e], capacity[e]))
    return over


@inner
def _weigh(buffer: Buffer, costs: Costs, chances: Array) -> None:
    """The running sum of the edges' chances, which grow with what their crossings cost the others."""
    events, toll, border = buffer.events, costs.toll, len(chances)
    for e in range(border):
        chances[e] = float(toll[e]) * costs.load[e] * _OWN_WEIGHT
    for part in (events[: buffer.cut[BELOW]], events[buffer.cut[ABOVE] :]):
        for i in range(len(part)):
            a, b = part[i, 0], part[i, 1]
            if a < border:
                chances[a] += toll[b]
                chances[b] += toll[a]
    total = 0.0
    for e in range(border):
        total += chances[e] * np.sqrt(chances[e])
        chances[e] = total


@inner
def _weigh_by_load(load: Array, chances: Array) -> None:
    total = 0.0
    for e in range(len(chances)):
        total += np.sqrt(load[e])
        chances[e] = total


@inner
def _plan(
    dag: Dag, buffer: Buffer, settings: MoveSettings, chances: Array, tasks: Array, is_falling: bool
) -> None:
    """Draws the moves of a round, and sorts them so that the line passes through the sweep only once."""
    for i in range(len(tasks)):
        is_aimed = np.random.random() < settings.share_aimed
        e = _drawn(chances) if is_aimed else int(np.random.random() * len(chances))
        v = signed(dag.ends[e, int(2 * np.random.random())])
        # To move a hub costs much and seldom pays.
        chance = min(1.0, (settings.hub_degree / (degree(dag, UP, v) + degree(dag, DOWN, v))) ** 2)
        if np.random.random() < settings.share_of_vertex_moves * chance:
            e = WHOLE_STAR
        else:
            v = signed(dag.ends[e, UP])
        height, j = -buffer.where[v] if is_falling else buffer.where[v], i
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
