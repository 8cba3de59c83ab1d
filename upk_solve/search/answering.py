"""From a graph and options to a result, whatever happens on the way."""

import threading
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

from upk_solve.backends import backend_named
from upk_solve.drawing.sides import upward_sketch
from upk_solve.evidence.proof_files import prepare_folder
from upk_solve.methods.bounds import Bounds
from upk_solve.runtime.signals import reacting
from upk_solve.search.continuing import bounds_of, continued, owes_proof
from upk_solve.search.findings import Finding, drawings
from upk_solve.search.obstructions import Obstructed
from upk_solve.search.options import check_question, versions_used
from upk_solve.search.tally import cut_short, with_finding, with_proof
from upk_solve.search.teamwork import Teamwork
from upk_solve.search.with_evidence import Proved, findings_with_evidence
from upk_solve.search.workers.supervisor import Job
from upk_solve.search.workers.team import Team
from upk_solve.values.errors import (
    InputError,
    InternalError,
    UpkError,
)
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.question import Question
from upk_solve.values.result import Result, Status, Stop, traced
from upk_solve.verification.stored import holds_proof

_News = Finding | Proved | Obstructed


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` holds the bounds and the drawing so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(f"{result.lower} <= least k <= {result.upper}")
        self.result = result


@dataclass(kw_only=True)
class _Search:
    """The keywords of `answer`, and what it has found so far."""

    result: Result
    explain: bool = False
    proof: Path | None = None
    start: Result | None = None
    """An earlier result for this graph, from whose bounds the search goes on."""
    workers: int = 1
    cubes: Path | None = None
    first_worker: int = 0
    watch: Callable[[Result], None] | None = None
    """It sees the result so far at each change."""
    cancel: threading.Event | None = None
    """To set it is like Ctrl-C."""

    def __post_init__(self) -> None:
        self._began = perf_counter()
        self._job: Job[_News] | Team[_News] | None = None
        self._proved: Proved | None = None
        self._is_interrupted = False

    def answer(self, graph: Graph) -> Result:
        with reacting(self._interrupt):
            try:
                with reacting(None):
                    bounds = self._first_bounds(graph)
                if bounds.is_open:
                    self._search(graph, bounds)
                if self.result.k is None and self.result.lower > bounds.question.highest:
                    raise InputError("no k is enough: the edges' own capacities rule out every drawing")
            except (UpkError, KeyboardInterrupt) as error:
                self.result = cut_short(self.result, error)
            result, proved = self.result, self._proved
            if (
                self.proof
                and proved
                and result.status is not Status.ERROR
                and not holds_proof(result.details)
            ):
                result = with_proof(result, proved, self.proof)
            if self._is_interrupted and result.stop is None:
                result = cut_short(result, KeyboardInterrupt())
            return replace(result, seconds=self._seconds(), statistics=self._statistics())

    def _interrupt(self) -> None:
        self._is_interrupted = True
        if self._job:
            self._job.interrupt()

    def _seconds(self) -> float:
        return perf_counter() - self._began - (self._job.seconds_compiling if self._job else 0)

    def _first_bounds(self, graph: Graph) -> Bounds:
        k, options = self.result.k, self.result.options
        check_question(k, options)
        if self.proof is not None:
            prepare_folder(self.proof)
        self.result = replace(self.result, versions=versions_used(options))
        question = Question.about(graph, options, k)
        if self.start is None:
            return Bounds(question, start=upward_sketch(graph))
        self.result = traced(continued(self.result, self.start, self.proof), self._seconds())
        return bounds_of(question, self.result, explain=self.explain, proof=self.proof is not None)

    def _search(self, graph: Graph, bounds: Bounds) -> None:
        teamwork = Teamwork(bounds.question, self.result.options, self.workers, self.cubes, self.first_worker)
        self._job = job = self._job_of(teamwork, bounds)
        if self._is_interrupted:
            job.interrupt()
        with closing(teamwork), closing(iter(job)) as found:
            for finding in found:
                if isinstance(finding, Proved):
                    self._proved = finding
                else:
                    self.result = traced(with_finding(self.result, graph, finding), self._seconds())
                    teamwork.tell(self.result)
                if self.watch:
                    self.watch(self.result)
                if isinstance(job, Team) and self._is_complete():
                    break

    def _job_of(self, teamwork: Teamwork, bounds: Bounds) -> "Job[_News] | Team[_News]":
        options, (leading, *helping) = self.result.options, teamwork.shares
        limited: Callable[..., Job[_News]] = partial(
            Job,
            time_limit=options.time_limit,
            memory_limit=options.memory_limit,
            preload=[backend_named(options.backend).module_name],
            cancel=self.cancel,
        )
        job = limited(findings_with_evidence, bounds, *leading, self.explain, self.proof is not None)
        if not helping:
            return job
        rest = options.time_limit and options.time_limit - teamwork.delay
        helpers = (limited(drawings, bounds, *share, time_limit=rest) for share in helping)
        return Team([job, *helpers], teamwork.delay)

    def _is_complete(self) -> bool:
        result, proved = self.result, self._proved
        owes_obstruction = self.explain and result.lower > 0 and result.obstruction is None
        owes_evidence = owes_obstruction or (self.proof and owes_proof(result, proved.k if proved else None))
        return result.status in (Status.OPTIMAL, Status.YES) and not owes_evidence

    def _statistics(self) -> dict[str, float]:
        if (job := self._job) is None:
            return {}
        helpers = job.started - 1 if isinstance(job, Team) else 0
        return {
            **self.result.statistics,
            "peak_memory_mb": round(job.peak_memory_mb, 1),
            "cpu_seconds": round(job.cpu_seconds, 6),
            "threads": max(self.result.statistics.get("threads", 0), 1) + helpers,
            **({"seconds.compile": job.seconds_compiling} if job.seconds_compiling else {}),
        }


def answer(graph: Graph, k: int | None, options: Options, **keywords: Any) -> Result:
    """Decides `k`, or finds the least one if it is None. Faults and Ctrl-C end up in `Result.stop`."""
    status = Status.BOUNDED if k is None else Status.UNKNOWN
    blank = Result(name=graph.name, graph=graph, status=status, k=k, options=options)
    return _Search(result=blank, **keywords).answer(graph)


def answer_or_raise(graph: Graph, k: int | None, options: Options, **keywords: Any) -> Result:
    return raise_for(answer(graph, k, options, **keywords))


def raise_for(result: Result) -> Result:
    """Raises bad input, a failed check and Ctrl-C."""
    if result.stop is Stop.INTERRUPTED:
        raise Interrupted(result)
    if result.stop is Stop.BAD_INPUT:
        raise InputError(result.message)
    if result.stop is Stop.FAILED_CHECK:
        error = InternalError(result.message)
        error.add_note(result.details.get("traceback", ""))
        raise error
    return result
