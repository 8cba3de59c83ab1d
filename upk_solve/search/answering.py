"""From a graph and options to a result, whatever happens on the way."""

import threading
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

from upk_solve.backends import backend_named
from upk_solve.drawing.sides import upward_sketch
from upk_solve.evidence.proof_files import prepare_folder
from upk_solve.methods.bounds import Bounds
from upk_solve.search.continuing import bounds_of, continued, owes_proof
from upk_solve.search.findings import Finding, drawings, options_of_workers
from upk_solve.search.obstructions import Obstructed
from upk_solve.search.options import check_question, versions_used
from upk_solve.search.tally import cut_short, with_finding, with_proof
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


def answer(
    graph: Graph,
    k: int | None,
    options: Options,
    *,
    explain: bool = False,
    proof: Path | None = None,
    start: Result | None = None,
    workers: int = 1,
    watch: Callable[[Result], None] | None = None,
    cancel: threading.Event | None = None,
) -> Result:
    """Decides `k`, or finds the least one if it is None. Faults and Ctrl-C end up in `Result.stop`.

    The search for the least k goes on from the bounds of `start`, an earlier result for this graph.
    Of several `workers`, one searches as if alone or for the lower bound, and the others look for drawings.
    `watch` sees the result so far at each change. Setting `cancel` is like Ctrl-C.
    """
    began = perf_counter()
    open_status = Status.BOUNDED if k is None else Status.UNKNOWN
    result = Result(name=graph.name, graph=graph, status=open_status, k=k, options=options)
    job: Job[_News] | Team[_News] | None = None
    proved: Proved | None = None

    def seconds() -> float:
        return perf_counter() - began - (job.seconds_compiling if job else 0)

    def owes_evidence() -> bool:
        owes_obstruction = explain and result.lower > 0 and result.obstruction is None
        return owes_obstruction or (proof is not None and owes_proof(result, proved.k if proved else None))

    try:
        check_question(k, options)
        if proof is not None:
            prepare_folder(proof)
        result = replace(result, versions=versions_used(options))
        bounds = Bounds(question := Question.about(graph, options, k), start=upward_sketch(graph))
        if start is not None:
            result = traced(continued(result, start, proof), seconds())
            bounds = bounds_of(question, result, explain=explain, proof=proof is not None)
            if bounds.lower == bounds.upper:
                return replace(result, seconds=seconds())
        limited: Callable[..., Job[_News]] = partial(
            Job,
            time_limit=options.time_limit,
            memory_limit=options.memory_limit,
            preload=[backend_named(options.backend).module_name],
            cancel=cancel,
        )
        leading, *helping = options_of_workers(question, options, workers)
        job = limited(findings_with_evidence, bounds, leading, explain, proof is not None)
        if helping:
            job = Team([job, *(limited(drawings, bounds, own) for own in helping)])
        with closing(iter(job)) as found:
            for finding in found:
                if isinstance(finding, Proved):
                    proved = finding
                else:
                    result = traced(with_finding(result, graph, finding), seconds())
                if watch:
                    watch(result)
                if helping and result.status in (Status.OPTIMAL, Status.YES) and not owes_evidence():
                    break
        if k is None and result.lower > question.highest:
            raise InputError("no k is enough: the edges' own capacities rule out every drawing")
    except (UpkError, KeyboardInterrupt) as error:
        result = cut_short(result, error)
    if proof and proved and result.status is not Status.ERROR and not holds_proof(result.details):
        result = with_proof(result, proved, proof)
    statistics = dict(result.statistics) if job else {}
    if job:
        statistics |= {
            "peak_memory_mb": round(job.peak_memory_mb, 1),
            "cpu_seconds": round(job.cpu_seconds, 6),
        }
        statistics["threads"] = max(statistics.get("threads", 0), 1) + len(helping)
        statistics |= {"seconds.compile": job.seconds_compiling} if job.seconds_compiling else {}
    return replace(result, seconds=seconds(), statistics=statistics)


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
