"""From a graph and options to a result, whatever happens on the way."""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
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
from upk_solve.search.findings import Finding, Statistics, drawings
from upk_solve.search.obstructions import Obstructed
from upk_solve.search.options import check_question, versions_used
from upk_solve.search.starting import covering_methods
from upk_solve.search.tally import cut_short, with_finding, with_proof
from upk_solve.search.teamwork import Teamwork
from upk_solve.search.totals import first_bounds, total_findings, with_total
from upk_solve.search.with_evidence import Proved, findings_with_evidence
from upk_solve.search.workers.supervisor import Job
from upk_solve.search.workers.team import Team
from upk_solve.values.details import TOTAL_PROOF
from upk_solve.values.errors import (
    InputError,
    InternalError,
    UpkError,
)
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.question import Question, TotalQuestion
from upk_solve.values.result import Result, Status, Stop, traced
from upk_solve.values.wording import conditions
from upk_solve.verification.stored import holds_proof

_News = Finding | Proved | Obstructed
_SHARE_OF_THE_TOTAL = 0.4
"""Of the time limit, what the search for the least k leaves to that for the fewest crossings."""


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
        self._jobs: list[Job[_News] | Team[_News]] = []
        self._counters: list[Mapping[str, float]] = []
        """The statistics of each job."""
        self._proofs: dict[str, tuple[int, Proved]] = {}
        """Under its key in `details`, each with the k of its capacities."""
        self._is_interrupted = False

    def answer(self, graph: Graph) -> Result:
        with reacting(self._interrupt):
            with self._noting_faults():
                self._find_k(graph)
            goes_on = self.result.stop in (None, Stop.TIME_LIMIT, Stop.SIZE_LIMIT, Stop.INCONCLUSIVE)
            if (
                self.result.options.fewest_crossings
                and self.result.drawing
                and self.result.status is not Status.ERROR
            ):
                with self._noting_faults():
                    self._find_total(graph, searches=goes_on)
            result = traced(self.result, self._seconds())
            if self.proof and result.status is not Status.ERROR:
                for key, (k, proved) in self._proofs.items():
                    if key != "proof" or not holds_proof(result.details):
                        result = with_proof(result, key, k, proved.proof, self.proof)
            if self._is_interrupted and result.stop is None:
                result = cut_short(result, KeyboardInterrupt())
            return replace(result, seconds=self._seconds(), statistics=self._statistics())

    @contextmanager
    def _noting_faults(self) -> Iterator[None]:
        try:
            yield
        except (UpkError, KeyboardInterrupt) as error:
            self.result = cut_short(self.result, error)

    def _find_k(self, graph: Graph) -> None:
        with reacting(None):
            bounds = self._first_bounds(graph)
        options = self.result.options
        if bounds.is_open:
            self._search(graph, bounds, findings_with_evidence)
        if self.result.k is None and self.result.lower > bounds.question.highest:
            cause = (
                "no drawing is simple"
                if options.simple
                else "the edges' own capacities rule out every drawing"
            )
            more = ", since parallel edges have two points in common" * bounds.question.base.is_impossible
            beside = conditions(graph, replace(options, simple=False)) * options.simple
            raise InputError(f"no k is enough: {cause}{more or beside}")

    def _find_total(self, graph: Graph, *, searches: bool) -> None:
        self._k_of_total = k = (self.result.upper or 0) if self.result.k is None else self.result.k
        bounds = first_bounds(self.result, graph, k)
        self.result = replace(self.result, total_crossings=(bounds.lower, bounds.question.highest))
        if searches and bounds.is_open:
            self._search(graph, bounds, total_findings)

    def _interrupt(self) -> None:
        self._is_interrupted = True
        for job in self._jobs:
            job.interrupt()

    def _seconds(self) -> float:
        return perf_counter() - self._began - sum(job.seconds_compiling for job in self._jobs)

    def _first_bounds(self, graph: Graph) -> Bounds:
        k, options = self.result.k, self.result.options
        check_question(k, options)
        if self.proof is not None:
            prepare_folder(self.proof)
        self.result = replace(self.result, versions=versions_used(options))
        question = Question.about(graph, options, k)
        if options.fewest_crossings:
            covering_methods(TotalQuestion.within(question.at(question.lowest), 1), options)
        if self.start is None:
            return Bounds(question, start=upward_sketch(graph))
        self.result = traced(continued(self.result, self.start, self.proof), self._seconds())
        return bounds_of(question, self.result, explain=self.explain, proof=self.proof is not None)

    def _search(self, graph: Graph, bounds: Bounds, leading: Callable[..., Iterator[Any]]) -> None:
        is_total = leading is total_findings
        teamwork = Teamwork(bounds.question, self.result.options, self.workers, self.cubes, self.first_worker)
        self._jobs.append(job := self._job_of(teamwork, bounds, leading))
        self._counters.append({})
        if self._is_interrupted:
            job.interrupt()
        with closing(teamwork), closing(iter(job)) as found:
            for finding in found:
                if isinstance(finding, Statistics):
                    self._counters[-1] = finding.values
                if isinstance(finding, Proved):
                    key, k = (TOTAL_PROOF, self._k_of_total) if is_total else ("proof", finding.k)
                    self._proofs[key] = k, finding
                elif is_total and not isinstance(finding, Obstructed):
                    self.result = with_total(self.result, graph, finding)
                else:
                    self.result = traced(with_finding(self.result, graph, finding), self._seconds())
                    teamwork.tell(self.result)
                if self.watch:
                    self.watch(self.result)
                if isinstance(job, Team) and self._is_complete():
                    break

    def _job_of(
        self, teamwork: Teamwork, bounds: Bounds, leading: Callable[..., Iterator[Any]]
    ) -> "Job[_News] | Team[_News]":
        options, (own, *helping) = self.result.options, teamwork.shares
        limited: Callable[..., Job[_News]] = partial(
            Job,
            time_limit=options.time_limit,
            memory_limit=options.memory_limit,
            preload=[backend_named(options.backend).module_name],
            cancel=self.cancel,
        )
        saved = self._seconds() if leading is total_findings else 0
        if options.fewest_crossings and not (saved or bounds.question.has_one_k):
            saved = (options.time_limit or 0) * _SHARE_OF_THE_TOTAL
        job = limited(leading, bounds, *own, self.explain, self.proof is not None, less=saved)
        helpers = [limited(drawings, bounds, *share, less=saved + teamwork.delay) for share in helping]
        return Team([job, *helpers], teamwork.delay) if helpers else job

    def _is_complete(self) -> bool:
        result, proved = self.result, self._proofs.get("proof")
        if result.total_crossings:
            return len(set(result.total_crossings)) == 1 and not self.proof
        owes_obstruction = self.explain and result.lower > 0 and result.obstruction is None
        owes_evidence = owes_obstruction or (self.proof and owes_proof(result, proved[0] if proved else None))
        return result.status in (Status.OPTIMAL, Status.YES) and not owes_evidence

    def _statistics(self) -> dict[str, float]:
        if not (jobs := self._jobs):
            return {}
        first, *later = self._counters
        summed = {
            **first,
            **{key: first.get(key, 0) + value for each in later for key, value in each.items()},
        }
        helpers = max(job.started - 1 if isinstance(job, Team) else 0 for job in jobs)
        compiling = sum(job.seconds_compiling for job in jobs)
        return summed | {
            "peak_memory_mb": round(max(job.peak_memory_mb for job in jobs), 1),
            "cpu_seconds": round(sum(job.cpu_seconds for job in jobs), 6),
            "threads": max(1, *(each.get("threads", 0) for each in self._counters)) + helpers,
            **({"seconds.compile": compiling} if compiling else {}),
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
