"""The heuristic's move: take a vertex out with its edges, and put it back where that is cheapest."""

from collections.abc import Callable, Sequence
from random import Random

from upk_solve.methods.heuristic.plain.editable import LEFT, RIGHT, EditableDrawing
from upk_solve.methods.heuristic.plain.routes import CROSSING, Change, Routes

_MOMENTS_TRIED = 20
_REACH_OF_A_SOURCE_OR_SINK = 25


def reinsert(
    drawing: EditableDrawing, v: int, tolls: Callable[[list[int]], Sequence[int]], rng: Random
) -> int:
    """Returns the number of steps that it took.

    `tolls` gets the crossings of each edge once `v` is out. To cross two edges costs the sum of their tolls.
    """
    problem = drawing.problem
    low, high = _heights_at_stake(drawing, v)
    bottom, upward, loads = _without(drawing, v, low, high)
    toll = tolls(loads)
    # Moment t lies between the changes t - 1 and t.
    lines = [bottom, *[change[3] for change in upward]]
    when = {change[4]: t for t, change in enumerate(upward)}
    tails = {e: when[problem.edges[e][0]] for e in problem.incoming[v]}
    heads = {e: when[problem.edges[e][1]] for e in problem.outgoing[v]}
    earliest, latest = max(tails.values(), default=-1) + 1, min(heads.values(), default=len(upward))
    downward = [
        (at, born, gone, line, w) for (at, gone, born, _, w), line in zip(upward[earliest:], lines[earliest:])
    ]
    rising = {e: Routes(upward[t:latest], toll, toll[e]) for e, t in tails.items()}
    falling = {e: Routes(downward[t - earliest :: -1], toll, toll[e]) for e, t in heads.items()}

    # For each edge and each feasible moment, the cost of each gap.
    count = latest + 1 - earliest
    costs = [r.cost[-count:] for r in rising.values()] + [r.cost[: -count - 1 : -1] for r in falling.values()]
    by_moment = list(enumerate(zip(*costs), earliest)) or [(earliest, ([0],))]
    totals = [
        (t, list(map(sum, zip(*rows))))
        for t, rows in rng.sample(by_moment, min(_MOMENTS_TRIED, len(by_moment)))
    ]
    moment, total = min(totals, key=lambda item: min(item[1]))
    cheapest = min(total)
    gap = rng.choice([i for i, cost in enumerate(total) if cost == cheapest])

    for e, routes in (rising | falling).items():
        for w, on_the_left in routes.sides(moment - tails[e] - 1 if e in tails else heads[e] - moment, gap):
            drawing.side[w][e] = LEFT if on_the_left else RIGHT
    for i, e in enumerate(lines[moment]):
        drawing.side[v][e] = LEFT if i < gap else RIGHT
    drawing.order.remove(v)
    drawing.order.insert(low + sum([change[4] != CROSSING for change in upward[:moment]]), v)
    for w in (v, *{problem.edges[e][0] for e in tails}):
        drawing.comb(w)
    drawing.redraw(low, high + 1)
    return 3 * len(upward) + sum(len(routes.cost) for routes in (*rising.values(), *falling.values()))


def _heights_at_stake(drawing: EditableDrawing, v: int) -> tuple[int, int]:
    problem, height = drawing.problem, drawing.order.index
    below = [height(problem.edges[e][0]) for e in problem.incoming[v]]
    above = [height(problem.edges[e][1]) for e in problem.outgoing[v]]
    return (
        min(below, default=max(height(v) - _REACH_OF_A_SOURCE_OR_SINK, 0)),
        max(above, default=min(height(v) + _REACH_OF_A_SOURCE_OR_SINK, problem.vertex_count - 1)),
    )


def _without(
    drawing: EditableDrawing, v: int, low: int, high: int
) -> tuple[list[int], list[Change], list[int]]:
    """With `v` and its edges erased: the line below `low`, the changes up to `high`, and all crossings."""
    problem = drawing.problem
    star = {*problem.incoming[v], *problem.outgoing[v]}
    bottom = line = drawing.line_below(low)
    changes: list[Change] = []
    loads = drawing.crossings.copy()
    for w in drawing.order[low : high + 1]:
        for e, f in drawing.swaps[w]:
            if e in star or f in star:
                loads[e] -= 1
                loads[f] -= 1
            else:
                line = line.copy()
                at = line.index(e)
                line[at], line[at + 1] = f, e
                changes.append((at, 2, 2, line, CROSSING))
        if w != v:
            before, line = line, drawing.line[w]
            at, born = drawing.start[w], len(drawing.outgoing[w])
            if erased := star.intersection(line):
                line = line.copy()
                for e in erased:
                    del line[i := line.index(e)]
                    at, born = (at - 1, born) if i < at else (at, born - (i < at + born))
            changes.append((at, len(before) + born - len(line), born, line, w))
    return bottom, changes, loads
