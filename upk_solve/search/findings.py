"""The workers' job for `solve` and `lcr`: search, and pass on each finding as soon as it is made."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from time import monotonic

from upk_solve.methods.bounds import Bounds, Refuted
from upk_solve.methods.choice import method_names
from upk_solve.methods.heuristic import Heuristic, may_compile
from upk_solve.search.delivery import Delivery, Verified
from upk_solve.search.starting import obstacle_of, run_for, scheduler_for
from upk_solve.search.workers.worker import Holding, Preface
from upk_solve.values.errors import UpkError
from upk_solve.values.options import AUTO, Options
from upk_solve.values.question import Question
from upk_solve.values.rules import active_rules

_SECONDS_BETWEEN_STATISTICS, _EFFORT_BEFORE_A_LONG_CALL = 0.2, 100
_MOST_EDGES_WITH_A_WORKER_FOR_NOES = 300
_SEEDS, _SEED_STRIDE = 2**31, 1_000_003
_WHERE_A_HELPER_GIVES_UP = {"scheduler.give_up": 1_000_000}


@dataclass(frozen=True)
class Statistics:
    values: Mapping[str, float]


Finding = Verified | Refuted | Statistics


def findings(bounds: Bounds, options: Options) -> Iterator[Finding | Holding | Preface]:
    """However it ends, the best drawing gets out."""
    run = run_for(bounds.question, options)
    scheduler, delivery = scheduler_for(bounds, run), Delivery(bounds, run)

    def statistics() -> dict[str, float]:
        return run.statistics | {f"effort.{name}": effort for name, effort in scheduler.effort.items()}

    def news(*, hurry: bool) -> Iterator[Finding | Holding | Preface]:
        for finding in delivery.news(hurry=hurry):
            if not isinstance(finding, Holding):
                # They go first: they name the solver, and the job may be ended at any finding.
                yield Preface(Statistics(statistics()))
            yield finding

    due, obstacle = monotonic() + _SECONDS_BETWEEN_STATISTICS, None
    try:
        for pause in scheduler.pauses():
            # Any other method's slice may be long, and cannot be interrupted to deliver a drawing.
            yield from news(hurry=type(pause.next) is not Heuristic)
            # A call that nothing interrupts may outlast the time limit.
            if monotonic() > due or (run.has_one_solver and pause.effort > _EFFORT_BEFORE_A_LONG_CALL):
                yield Statistics(statistics())
                due = monotonic() + _SECONDS_BETWEEN_STATISTICS
    except UpkError as error:
        obstacle = error
    yield from news(hurry=True)
    if obstacle or bounds.is_open:
        yield Preface(Statistics(statistics()))
        raise obstacle or obstacle_of(bounds)


def drawings(bounds: Bounds, options: Options) -> Iterator[Verified | Holding]:
    """A helping worker's job."""
    return (finding for finding in findings(bounds, options) if isinstance(finding, Verified | Holding))


def options_of_workers(question: Question, options: Options, workers: int) -> list[Options]:
    """Those of the leading worker, and then of each helper, which runs the heuristic on a seed of its own."""
    if workers == 1 or Heuristic.name not in method_names(options) or question.features - Heuristic.handles:
        return [options]
    if not (is_large := may_compile(question.base, options)) and question.has_one_k:
        return [options]
    parameters = {**({} if is_large else _WHERE_A_HELPER_GIVES_UP), **options.method_parameters}
    rules = ",".join(["none", *active_rules(options)])
    helper = replace(options, encoding=AUTO, rules=rules, methods="heuristic", method_parameters=parameters)
    helpers = [replace(helper, seed=(options.seed + i * _SEED_STRIDE) % _SEEDS) for i in range(workers)]
    if len(question.per_k) > _MOST_EDGES_WITH_A_WORKER_FOR_NOES or len(method_names(options)) == 1:
        return [options, *helpers[1:]]
    return [replace(options, methods=f"{options.methods or 'default'},-{Heuristic.name}"), *helpers[:-1]]
