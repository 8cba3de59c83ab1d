"""Refuting the whole by a piece of it: by counting, or by the exact solver on a small part.

Each task aims at `goal()`, the k to refute next, and ends when that is None.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import count, takewhile
from math import ceil
from random import Random
from typing import TYPE_CHECKING

from upk_solve.bounds.regions import Core
from upk_solve.drawing.sweep import crossing_counts
from upk_solve.kernel import kernel_of
from upk_solve.search.bracket import Bracket
from upk_solve.search.heuristics import may_load_compiled_code
from upk_solve.search.momentum import Momentum
from upk_solve.search.run import Run, Task, Verdict, at_most, instalments
from upk_solve.search.strategy import decision
from upk_solve.values.components import components
from upk_solve.values.errors import Inconclusive, LimitExceeded, Unsupported
from upk_solve.values.problem import Problem

if TYPE_CHECKING:
    from upk_solve.bounds.parts import Part

Goal = Callable[[], int | None]

_WAITING = 200
_HEAD_START, _LONG_HEAD_START = 2000, 20_000
_AREA_AT_PAR, _PRICE_BESIDE_THE_WHOLE = 100 * 160, 6
_PRICE_OF_COUNTING, _PRICE_OF_PARTS = 1.5, 1.3
_PATIENCE_OF_COUNTING, _PATIENCE_OF_PARTS = 8000, 40_000
_FEWEST_EDGES_WITH_PARTS = 130
_NEIGHBOURHOOD = 300
_PART_SIZES = (50, 60, 70, 85)
_CANDIDATES = 2
_NEARLY = 2
_K_FOR_COUNTING = 5
_FIRST_EFFORT, _GROWTH = 15_000, 1.4


def lower_bound_tasks(bracket: Bracket, goal: Goal, run: Run) -> list[Task[None]]:
    if run.options.outer:
        return []
    is_beyond = beyond_the_exact_search(bracket, run)
    tasks = []
    if "counting" in run.rules:
        counting = by_counting(bracket, goal, run)
        tasks.append(_in_its_turn(counting, is_beyond, lambda: (goal() or 0) >= _K_FOR_COUNTING))
    if "parts" in run.rules and may_load_compiled_code(run):
        tasks.append(_in_its_turn(by_parts(bracket, goal, run), is_beyond, lambda: False))
    return tasks


def while_aimed_at(k: int, goal: Goal, task: Task[None]) -> Task[None]:
    """The task is given up at the first pause after another has refuted k."""
    while goal() == k and (effort := next(task, None)) is not None:
        yield effort


def overload(problem: Problem, run: Run) -> float:
    """How far the problem is beyond the exact search, by vertices times edges: 1 if it is not."""
    if not run.large:
        return 1
    with run.timed("kernel"):
        parts = components(kernel_of(problem, run.rules).problem)
    return max([1, *(len(vertices) * len(edges) / _AREA_AT_PAR for vertices, edges in parts)])


def beyond_the_exact_search(bracket: Bracket, run: Run) -> Callable[[], bool]:
    """The answer takes a kernel, so it waits for the first call."""
    return cache(lambda: overload(bracket.question.at(1), run) > 1)


def _in_its_turn(
    task: Task[None], is_beyond: Callable[[], bool], is_urgent: Callable[[], bool]
) -> Task[None]:
    """Where the exact search may cope with the whole, it gets a long start and the greater share."""
    yield _HEAD_START
    if is_beyond():
        return (yield from task)
    yield from takewhile(lambda _: not is_urgent(), instalments(_LONG_HEAD_START))
    for effort in task:
        yield effort * (1 if is_urgent() else _PRICE_BESIDE_THE_WHOLE)


def by_counting(bracket: Bracket, goal: Goal, run: Run) -> Task[None]:
    question, momentum = bracket.question, Momentum(run.options)

    def is_hopeless(k: int) -> bool:
        """Planarity is tested faster, and a count seldom gets beyond half of a drawing."""
        return not k or (bracket.upper is not None and bracket.upper < 2 * k + 3)

    if not (yield from _wait(goal, is_hopeless, momentum)):
        return
    with run.timed("load"):
        from upk_solve.bounds.counting import routings
    for effort, stars in run.timing("bounds", routings(question.at(0), question.per_k, run.options.seed)):
        k = goal() or 0
        momentum.note(effort, gained=stars is not None and stars.level > k)
        if stars is not None and stars.level > k:
            k = max(k, min(ceil(stars.level) - 1, question.ample_k))
            biclique = stars.biclique()
            # The search is in floating point; only this count decides.
            if biclique.count(question.at(k)).refutes:
                bracket.record(k, Verdict(None, "counting", {"lower_bound": biclique.as_evidence()}))
        yield ceil(effort * _PRICE_OF_COUNTING * momentum.price(_PATIENCE_OF_COUNTING))
        if not (yield from _wait(goal, is_hopeless, momentum)):
            return
    raise Inconclusive("there is nothing to count")


def by_parts(bracket: Bracket, goal: Goal, run: Run) -> Task[None]:
    momentum, rng = Momentum(run.options), Random(run.options.seed)
    yield _HEAD_START
    with run.timed("bounds"):
        core = Core(bracket.question.base)
    if sum(map(len, core.around)) // 2 < _FEWEST_EDGES_WITH_PARTS:
        raise Inconclusive("the whole is as small as a part")
    centres = core.centres(rng, bias=2)
    while (yield from _wait(goal, lambda k: not k, momentum)):
        k = goal()
        assert k is not None
        attempts = _refute_a_part(bracket, k, core, centres, rng, run.without("heuristic"))
        for effort in while_aimed_at(k, goal, attempts):
            momentum.note(effort, gained=False)
            yield ceil(effort * _PRICE_OF_PARTS * momentum.price(_PATIENCE_OF_PARTS))
            if momentum.is_spent():
                break
        else:
            momentum.note(0, gained=True)


def _wait(goal: Goal, is_hopeless: Callable[[int], bool], momentum: Momentum) -> Task[bool]:
    """Returns False once there is no goal. Drops out of the race when it has been in vain for too long."""
    while (k := goal()) is not None and not momentum.is_spent():
        if not is_hopeless(k):
            return True
        momentum.note(_WAITING // 4, gained=False)
        yield _WAITING
    if k is not None:
        raise Inconclusive("no piece of the graph gives a better bound")
    return False


def _refute_a_part(
    bracket: Bracket, k: int, core: Core, centres: Iterator[int], rng: Random, run: Run
) -> Task[None]:
    """Ever new candidates, of which the most promising gets ever more effort. Ends with a refutation."""
    with run.timed("load"):
        from upk_solve.bounds.parts import Part, hard_core
    question = bracket.question
    own, at_k = question.at(0), question.at(k)
    tried = 0
    for attempt in count():
        size, found = _PART_SIZES[attempt % len(_PART_SIZES)], []
        crowded = [v for v in _crowded(bracket, k) if core.around[v]]
        for _ in range(_CANDIDATES):
            centre = rng.choice(crowded) if crowded and rng.random() < 0.5 else next(centres, None)
            if centre is None:
                raise Inconclusive("the graph has no dense part")
            with run.timed("bounds"):
                part = Part.of(own, question.per_k, core.neighbourhood(centre, _NEIGHBOURHOOD))
            yield _NEIGHBOURHOOD // 2
            if hard := (yield from run.timing("bounds", hard_core(part, k, size, rng))):
                found.append(hard)
        if found:
            edges = min(found, key=lambda part: _difficulty(part, k, size)).edges()
            effort, tried = int(_FIRST_EFFORT * _GROWTH**tried), tried + 1
            with suppress(Inconclusive, LimitExceeded, Unsupported):
                verdict = yield from at_most(effort, decision(at_k.spanned_by(edges), run))
                if verdict is not None and verdict.sweep is None:
                    evidence = {"method": "part", "edges": edges}
                    bracket.record(k, Verdict(None, "parts", {"lower_bound": evidence}))
                    return
                tried -= verdict is not None


def _crowded(bracket: Bracket, k: int) -> list[int]:
    """If the best drawing nearly fits k, the ends of the few edges that are crossed too often."""
    if bracket.best is None or bracket.upper is None or bracket.upper > k + _NEARLY:
        return []
    from upk_solve.drawing.packed import unpacked

    problem, sweep = bracket.question.at(k), bracket.best().sweep
    assert sweep is not None
    counts = crossing_counts(problem, sweep if isinstance(sweep, list) else unpacked(problem, sweep))
    return problem.ends_of([e for e, count in enumerate(counts) if count > problem.capacity[e]])


def _difficulty(part: "Part", k: int, size: int) -> float:
    """A refutation is short where there are few edges, and these are far too full."""
    return max(part.size, size) / (sum(part.fullness(k)) / part.size) ** 2
