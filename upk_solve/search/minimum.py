"""The least k: refute from below while drawings improve from above."""

from collections.abc import Callable
from functools import partial
from itertools import takewhile

from upk_solve.drawing.sides import sweep_like
from upk_solve.kernel import Kernel, kernel_of
from upk_solve.search.bracket import Bracket
from upk_solve.search.heuristics import MOST_EDGES, Step, check_size, descent, uses_heuristic
from upk_solve.search.lower_bounds import beyond_the_exact_search, lower_bound_tasks, overload, while_aimed_at
from upk_solve.search.momentum import Momentum
from upk_solve.search.run import Run, Task, Verdict, instalments, race
from upk_solve.search.strategy import decision
from upk_solve.values.components import components
from upk_solve.values.errors import Inconclusive, InputError, LimitExceeded, Unsupported

_RULES_FOR_ALL_K = frozenset({"trees", "through-vertices"})
"""They leave the same graph for every k."""
_HEURISTIC_SHARE = 0.7
_PLAIN_PATIENCE = 4000
_PRICE_WHEN_STUCK, _PRICE_WHEN_FAR_OFF = 8, 10
_PATIENCE_PER_EDGE = 15
_LOWEST_PRICE, _HIGHEST_PRICE = 0.25, 3


def minimise(bracket: Bracket, run: Run) -> Task[None]:
    heuristic, refusal, momentum = None, None, Momentum(run.options)
    if uses_heuristic(run.options):
        try:
            # Its first step gives a drawing, so that there is an upper bound whatever comes after.
            yield next(started := lower_upper_bound(bracket, run, momentum), 0)
            heuristic, run = started, run.without("heuristic")
        except LimitExceeded as error:
            refusal = error
            _check_size_of_parts(bracket, run)
    contenders = [
        _raise_lower_bound(bracket, run, momentum.is_spent if heuristic else lambda: True),
        *lower_bound_tasks(bracket, bracket.open_k, run),
    ]
    if any(own is not None for own in bracket.question.capacity) and not run.options.outer:
        contenders.append(_rule_out_every_k(bracket, run))
    try:
        in_turn = [_with_nothing_held(bracket, task) for task in contenders]
        yield from race(in_turn, heuristic, _HEURISTIC_SHARE, momentum.is_spent)
    except LimitExceeded as error:
        raise refusal or error from None
    if bracket.lower > bracket.question.ample_k:
        raise InputError("no k is enough: the edges' own capacities rule out every drawing")


def lower_upper_bound(
    bracket: Bracket, run: Run, momentum: Momentum, enough: int | None = None
) -> Task[None]:
    """The heuristic. It ends when the bounds meet, or with a drawing for `enough`, its only offer."""
    question = bracket.question

    def kernel_at(k: int) -> Kernel:
        return kernel_of(question.at(k), run.rules & _RULES_FOR_ALL_K)

    def lifted(step: Step) -> Verdict:
        assert step.sweep is not None
        return Verdict(kernel_at(step.level).lift(step.sweep), "heuristic")

    check_size(own := kernel_at(0).problem)
    per_k = [at_one - at_zero for at_one, at_zero in zip(kernel_at(1).problem.capacity, own.capacity)]
    start, is_beyond = None, beyond_the_exact_search(bracket, run)
    if question.known.drawing is not None:
        with run.timed("heuristic"):
            start = kernel_at(0).shrink(sweep_like(question.base, question.known.drawing))
    for step in descent(own, per_k, question.ample_k, run, start):
        momentum.note(step.effort, gained=step.sweep is not None)
        if step.sweep is not None and (enough is None or step.level <= enough):
            bracket.offer(step.level, partial(lifted, step))
        if bracket.upper is not None and bracket.upper <= (enough or bracket.lower):
            return
        yield max(int(step.effort * _price(bracket, momentum, step, is_beyond)), 1)


def _price(bracket: Bracket, momentum: Momentum, step: Step, is_beyond: Callable[[], bool]) -> float:
    """What the heuristic's effort counts for. It is cheap while it gains, and while there is much to gain."""
    if bracket.upper is None:
        return _LOWEST_PRICE
    gap = bracket.upper - bracket.lower
    patience = _PATIENCE_PER_EDGE * len(bracket.question.capacity)
    if gap <= 2 and step.is_far_off and momentum.idle > (patience if step.compiled else _PLAIN_PATIENCE):
        return _PRICE_WHEN_FAR_OFF / max(gap, 1)
    is_opening = not step.compiled or not bracket.lower
    if gap == 1 and momentum.idle > _PLAIN_PATIENCE and (is_opening or not is_beyond()):
        return _PRICE_WHEN_STUCK
    if is_opening:
        return 1
    return min(max(_LOWEST_PRICE, 1 / max(gap, 1)) * momentum.price(patience), _HIGHEST_PRICE)


def _check_size_of_parts(bracket: Bracket, run: Run) -> None:
    """The solvers take one component at a time, with more reductions, and may yet succeed."""
    problem = bracket.question.at(0)
    if len(problem.edges) > MOST_EDGES:
        check_size(kernel_of(problem.subproblem(*components(problem)[-1]), run.rules).problem)


def _with_nothing_held(bracket: Bracket, task: Task[None]) -> Task[None]:
    """A solver's turn may be long, and cannot be interrupted to deliver a drawing."""
    while True:
        while bracket.hurry():
            yield 0
        if (effort := next(task, None)) is None:
            return
        yield effort


def _raise_lower_bound(bracket: Bracket, run: Run, is_last_hope: Callable[[], bool]) -> Task[None]:
    """The exact search on the whole graph. It gives up a k that another method has refuted."""
    while (k := bracket.open_k()) is not None:
        price = overload(bracket.question.at(k), run) ** min((1 + k) / 2, 2) if k else 1
        try:
            yield from while_aimed_at(
                k, bracket.open_k, _priced(settle(bracket, k, run), price, is_last_hope)
            )
        except Unsupported as error:
            if k == 0:
                raise
            raise Inconclusive(f"k = {k} cannot be tried: {error}") from error
        yield 1


def _priced(task: Task[None], price: float, is_waived: Callable[[], bool]) -> Task[None]:
    """The surcharge is paid bit by bit, since the task may be given up meanwhile."""
    for effort in task:
        yield effort
        yield from takewhile(lambda _: not is_waived(), instalments(int(effort * (price - 1))))


def settle(bracket: Bracket, k: int, run: Run) -> Task[None]:
    bracket.record(k, (yield from decision(bracket.question.at(k), run)))


def _rule_out_every_k(bracket: Bracket, run: Run) -> Task[None]:
    """Edges with capacities of their own can make every k fail, which no search from below would find out."""
    k = bracket.question.ample_k
    yield 1000
    if bracket.upper is None:
        yield from settle(bracket, k, run)
        yield 1
    if bracket.upper is not None and bracket.lower < bracket.upper:
        raise Inconclusive("some k is enough")
