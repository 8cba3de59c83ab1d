"""The workers' job for `solve` and `lcr`: search, and pass on each finding as soon as it is made."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from time import monotonic

from upk_solve.methods.bounds import Bounds, Refuted
from upk_solve.methods.heuristic import Heuristic
from upk_solve.methods.run import Sharing
from upk_solve.search.delivery import Delivery, Verified
from upk_solve.search.starting import obstacle_of, run_for, scheduler_for
from upk_solve.search.workers.worker import Holding, Preface
from upk_solve.values.errors import UpkError
from upk_solve.values.options import Options

_SECONDS_BETWEEN_STATISTICS, _EFFORT_BEFORE_A_LONG_CALL = 0.2, 100


@dataclass(frozen=True)
class Statistics:
    values: Mapping[str, float]


Finding = Verified | Refuted | Statistics


def findings(
    bounds: Bounds, options: Options, sharing: Sharing | None = None
) -> Iterator[Finding | Holding | Preface]:
    """However it ends, the best drawing gets out."""
    run = run_for(bounds.question, options)
    run.sharing = sharing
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
                if sharing and sharing.bounds:
                    yield from news(hurry=True)
                    _adopt(bounds, sharing.bounds, leads=sharing.leads)
                due = monotonic() + _SECONDS_BETWEEN_STATISTICS
    except UpkError as error:
        obstacle = error
    yield from news(hurry=True)
    if obstacle or bounds.is_open:
        yield Preface(Statistics(statistics()))
        raise obstacle or obstacle_of(bounds)


def drawings(bounds: Bounds, options: Options, sharing: Sharing | None) -> Iterator[Verified | Holding]:
    """A helping worker's job."""
    return (each for each in findings(bounds, options, sharing) if isinstance(each, Verified | Holding))


def _adopt(bounds: Bounds, path: Path, *, leads: bool) -> None:
    """The bounds that the parent has. The leading worker finds the lower one itself, for its evidence."""
    with suppress(OSError, ValueError):
        lower, upper = json.loads(path.read_bytes())
        if upper is not None and upper < bounds.open_ks.stop:
            bounds.upper = upper
        if not leads:
            bounds.lower = max(bounds.lower, lower)
