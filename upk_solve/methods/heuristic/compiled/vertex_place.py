"""Where a vertex should go: search from its neighbours, and add up the costs in every gap at some moments."""

import numpy as np

from upk_solve.methods.heuristic.compiled.costs import TAG, TAG_BITS, TICKS, Costs, energy, own_toll
from upk_solve.methods.heuristic.compiled.dag import DOWN, UP, Dag, signed
from upk_solve.methods.heuristic.compiled.routes import NO_STEPS, Search, advance, start
from upk_solve.methods.heuristic.compiled.window import copy_line
from upk_solve.methods.heuristic.compiled.workspace import MOST_MOMENTS, MOST_SAMPLES, Workspace
from upk_solve.runtime.compiled import inner

_NO_VERTEX = -1
_MOMENTS_PER_WIDTH = 6


@inner
def choose_place(
    dag: Dag, costs: Costs, search: Search, space: Workspace, v: int, size: int, length: int, heat: float
) -> tuple[int, int, int]:
    """Returns the moment, the number of edges left of the place then, and the work done."""
    earliest, latest = _moments_allowed(dag, space, v, size, length)
    allowed = latest + 1 - earliest
    # A face lasts for about as many events as the line is wide.
    tried = min(2 + _MOMENTS_PER_WIDTH * allowed // (space.widths[0] + 1), MOST_MOMENTS, allowed)
    for i in range(tried):
        space.moments[i] = earliest + min(int((i + np.random.random()) * allowed / tried), allowed - 1)
    samples, work = min(size, MOST_SAMPLES), 0
    for sample in range(samples):
        work += _sample(dag, costs, search, space, v, sample, length, tried)
    best, moment, place = np.inf, 0, 0
    for i in range(tried):
        for j in range(space.moment_widths[i] + 1):
            # The least sum with Gumbel noise is a draw from the Boltzmann distribution.
            if space.totals[i, j] < best + 6 * heat:
                offer = space.totals[i, j] + heat * np.log(1e-300 - np.log(1.0 - np.random.random()))
                if offer < best:
                    best, moment, place = offer, i, j
    for sample in range(samples):
        space.expected[sample] = (space.expected[sample] + space.counts[sample, moment, place]) / 2
    return moment, place, work


@inner
def _sample(
    dag: Dag, costs: Costs, search: Search, space: Workspace, v: int, sample: int, length: int, tried: int
) -> int:
    e, cost, toll, shape = space.star[sample], search.cost, costs.toll, costs.shape
    d = UP if dag.ends[e, DOWN] == v else DOWN
    events, none, nobody = space.window[d], signed(NO_STEPS), signed(_NO_VERTEX)
    time = len(events) - (space.times[sample] if d else length - 1 - space.times[sample])
    own = own_toll(costs, e, space.expected[sample]) + 1
    line = space.lines[sample, : space.widths[sample]]
    start(dag, search, toll, own, d, line, signed(e), signed(events[time - 1, 1]), time, none)
    penalty, capacity, work = costs.penalty[e], costs.capacity[e], len(line)
    for j in range(tried):
        i = tried - 1 - j if d else j
        stop = len(events) - (space.moments[i] if d else length - space.moments[i])
        advance(dag, search, toll, own, d, events[:stop], time, nobody, none)
        if not sample:
            space.moment_widths[i] = copy_line(dag, search, nobody, space.moment_lines[i])
        there, totals, counts = space.moment_lines[i], space.totals[i], space.counts[sample, i]
        for place in range(space.moment_widths[i] + 1):
            price = cost[there[place - 1] if place else len(cost) - 1]
            count = counts[place] = price & TAG
            on_others = ((price - count * own) >> TAG_BITS) / TICKS
            totals[place] = (
                (totals[place] if sample else 0.0) + on_others + penalty * energy(shape, count, capacity)
            )
        work, time = work + stop - time + space.moment_widths[i], stop
    return work


@inner
def _moments_allowed(dag: Dag, space: Workspace, v: int, size: int, length: int) -> tuple[int, int]:
    """A moment is the number of events of the window that come before it."""
    earliest, latest, border = 0, length, len(dag.ends)
    if size <= MOST_SAMPLES:
        for i in range(size):
            if dag.ends[space.star[i], UP] == v:
                latest = min(latest, space.times[i])
            else:
                earliest = max(earliest, space.times[i] + 1)
        return earliest, latest
    events = space.window[UP, space.window.shape[1] - length :]
    for time in range(length):
        if events[time, 0] > border:
            w = events[time, 0] - border - 1
            for i in range(dag.first[UP, w], dag.first[UP, w + 1]):
                if dag.ends[dag.fan[UP, i], DOWN] == v:
                    earliest = time + 1
            for i in range(dag.first[DOWN, w], dag.first[DOWN, w + 1]):
                if dag.ends[dag.fan[DOWN, i], UP] == v:
                    return earliest, time
    return earliest, latest
