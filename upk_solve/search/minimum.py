"""The least k: refute from below while drawings improve from above."""

from collections.abc import Iterator
from contextlib import suppress

from upk_solve.drawing.sweep import Sweep
from upk_solve.errors import InputError, LimitExceeded, Unsupported
from upk_solve.options import Options
from upk_solve.search.bracket import Bracket
from upk_solve.search.heuristic import LocalSearch
from upk_solve.search.kernel import Kernel, kernel_of
from upk_solve.search.rules import active_rules
from upk_solve.search.run import Inconclusive, Run, Task, Verdict, race
from upk_solve.search.strategy import decision

_HEURISTIC_SHARE = 0.7
_PATIENCE = 4000
_PRICE_WHEN_STUCK = 5
_EFFORT_PER_VERIFIED_EVENT = 2


def uses_heuristic(options: Options) -> bool:
    return "heuristic" in active_rules(options) and not options.outer


def minimise(bracket: Bracket, run: Run) -> Task[None]:
    heuristic = None
    if uses_heuristic(run.options):
        with suppress(LimitExceeded):
            # Its first step gives a drawing, so that there is an upper bound whatever comes after.
            yield next(started := lower_upper_bound(bracket, run))
            heuristic, run = started, run.without("heuristic")
    contenders = [_raise_lower_bound(bracket, run)]
    if any(own is not None for own in bracket.question.capacity) and not run.options.outer:
        contenders.append(_rule_out_every_k(bracket, run))
    yield from race(contenders, heuristic, _HEURISTIC_SHARE)
    if bracket.lower > bracket.question.ample_k:
        raise InputError("no k is enough: the edges' own capacities rule out every drawing")


def _raise_lower_bound(bracket: Bracket, run: Run) -> Task[None]:
    while (k := bracket.lower) != bracket.upper and k <= bracket.question.ample_k:
        try:
            bracket.record(k, (yield from decision(bracket.question.at(k), run)))
        except Unsupported as error:
            if k == 0:
                raise
            raise Inconclusive(f"k = {k} cannot be tried: {error}") from error
        yield 1


def lower_upper_bound(bracket: Bracket, run: Run) -> Task[None]:
    """The heuristic. It ends only when the bounds meet."""
    question = bracket.question

    def kernel_at(k: int) -> Kernel:
        """These two rules leave the same graph for every k."""
        return kernel_of(question.at(k), run.rules & {"trees", "through-vertices"})

    own = kernel_at(0).problem
    per_k = [at_one - at_zero for at_one, at_zero in zip(kernel_at(1).problem.capacity, own.capacity)]
    search = LocalSearch(own, run)

    def fitting(k: int) -> Iterator[int]:
        return search.fitting([capacity + k * step for capacity, step in zip(own.capacity, per_k)])

    def attained() -> int:
        excess = [count - capacity for count, capacity in zip(search.layout.crossings, own.capacity)]
        return max([0, *(-(-over // step) for over, step in zip(excess, per_k) if step)])

    best = question.ample_k
    moves = fitting(best)
    unrecorded: Sweep | None = None
    pause = stuck = 0
    while bracket.lower != bracket.upper:
        if (effort := next(moves, None)) is None:
            best, unrecorded = attained(), search.layout.sweep()
            moves, stuck = fitting(max(best - 1, 0)), 0
        pause -= effort or 0
        if unrecorded is not None and (pause <= 0 or best <= bracket.lower):
            bracket.record(best, Verdict(kernel_at(best).lift(unrecorded), "heuristic"))
            # A tangled drawing takes long to verify, so not every small gain is worth it at once.
            pause, unrecorded = _EFFORT_PER_VERIFIED_EVENT * len(unrecorded), None
        # One step from the lower bound, a long stall suggests that this drawing is the best there is.
        stuck += (effort := effort or 1)
        yield effort * (_PRICE_WHEN_STUCK if stuck > _PATIENCE and best == bracket.lower + 1 else 1)


def _rule_out_every_k(bracket: Bracket, run: Run) -> Task[None]:
    """Edges with capacities of their own can make every k fail, which no search from below would find out."""
    k = bracket.question.ample_k
    yield 1000
    if bracket.upper is None:
        bracket.record(k, (yield from decision(bracket.question.at(k), run)))
    if bracket.upper is not None and bracket.lower < bracket.upper:
        raise Inconclusive("some k is enough")
