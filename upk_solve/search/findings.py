"""The workers' jobs for `solve` and `lcr`: search, and pass on each finding as soon as it is made."""

from collections.abc import Iterator
from dataclasses import replace
from time import monotonic

from upk_solve.search.bracket import Bracket
from upk_solve.search.heuristics import uses_heuristic
from upk_solve.search.lower_bounds import lower_bound_tasks
from upk_solve.search.minimum import lower_upper_bound, minimise, settle
from upk_solve.search.momentum import Momentum
from upk_solve.search.question import Finding, Question, Statistics, StatisticsOfFinding
from upk_solve.search.run import Run, Task, race
from upk_solve.values.errors import UpkError
from upk_solve.values.options import Options
from upk_solve.workers.worker import Holding

_SECONDS_BETWEEN_STATISTICS = 0.2
_MOST_EDGES_WITH_A_WORKER_FOR_NOES = 300
_SEEDS = 2**31
_SEED_STRIDE = 1_000_003
_PATIENCE_OF_A_HELPER = 1_000_000


def findings(question: Question, k: int | None, options: Options) -> Iterator[Finding | Holding]:
    run = Run(options, large=question.is_large)
    bracket = Bracket(question, run)
    due = monotonic() + _SECONDS_BETWEEN_STATISTICS
    for finding in _news(bracket, minimise(bracket, run) if k is None else _settle(bracket, k, run)):
        if isinstance(finding, Finding) or monotonic() > due:
            yield (Statistics if finding is None else StatisticsOfFinding)(dict(run.statistics))
            due = monotonic() + _SECONDS_BETWEEN_STATISTICS
        if finding is not None:
            yield finding


def drawings(question: Question, k: int | None, options: Options) -> Iterator[Finding | Holding]:
    """A helping worker's job: ever better drawings by the heuristic alone, or the first that fits `k`."""
    run = Run(options, large=question.is_large)
    bracket, momentum = Bracket(question, run), Momentum(options)

    def until_spent() -> Task[None]:
        for effort in lower_upper_bound(bracket, run, momentum, k):
            yield effort
            if momentum.is_spent() and (question.is_large or momentum.idle > _PATIENCE_OF_A_HELPER):
                return

    return filter(None, _news(bracket, until_spent()))


def options_of_workers(question: Question, k: int | None, options: Options, workers: int) -> list[Options]:
    """Those for `findings`, then those for each worker on `drawings`."""
    if workers == 1 or not uses_heuristic(options) or (k is not None and not question.is_large):
        return [options]
    seeded = [replace(options, seed=(options.seed + i * _SEED_STRIDE) % _SEEDS) for i in range(workers)]
    if len(question.base.edges) > _MOST_EDGES_WITH_A_WORKER_FOR_NOES:
        return seeded
    return [replace(options, rules=f"{options.rules or 'default'},-heuristic"), *seeded[:-1]]


def _news(bracket: Bracket, task: Task[None]) -> Iterator[Finding | Holding | None]:
    """Runs the task, with a None at each pause. However it ends, the best drawing gets out."""
    obstacle = None
    try:
        for _ in task:
            yield from bracket.news()
            yield None
    except UpkError as error:
        obstacle = error
    bracket.hurry()
    yield from bracket.news()
    if obstacle:
        raise obstacle


def _settle(bracket: Bracket, k: int, run: Run) -> Task[None]:
    contenders = [settle(bracket, k, run)]
    if k and run.large:
        contenders += lower_bound_tasks(bracket, lambda: k if bracket.lower <= k else None, run)
    yield from race(contenders)
