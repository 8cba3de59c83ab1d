"""Floor 3: from a graph and options to a result, whatever happens on the way."""

import threading
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

from upk_solve.answering.continuing import continued, known_of, owes_proof
from upk_solve.answering.tally import cut_short, with_finding, with_proof
from upk_solve.backends import backend_named
from upk_solve.evidence.audit import is_counted
from upk_solve.evidence.findings import Proved, findings_with_evidence
from upk_solve.evidence.obstruction import Obstructed
from upk_solve.evidence.proof_files import prepare_folder
from upk_solve.search import check_options, versions_used
from upk_solve.search.findings import drawings, options_of_workers
from upk_solve.search.question import Finding, Question
from upk_solve.values.errors import (
    InputError,
    InternalError,
    UpkError,
)
from upk_solve.values.graph import Graph, is_count
from upk_solve.values.options import Options
from upk_solve.values.result import Result, Status, Stop, traced
from upk_solve.workers.supervisor import Job
from upk_solve.workers.team import Team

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
        question = Question.about(graph, options)
        if start is not None:
            result = traced(continued(result, start), seconds())
            known = known_of(result, explain=explain, proof=proof is not None)
            if known.lower == known.upper:
                return replace(result, seconds=seconds())
            question = replace(question, known=known)
        limited: Callable[..., Job[_News]] = partial(
            Job,
            time_limit=options.time_limit,
            memory_limit=options.memory_limit,
            preload=[backend_named(options.backend).module_name],
            cancel=cancel,
        )
        leading, *helping = options_of_workers(question, k, options, workers)
        job = limited(findings_with_evidence, question, k, leading, explain, proof is not None)
        if helping:
            job = Team([job, *(limited(drawings, question, k, own) for own in helping)])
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
    except (UpkError, KeyboardInterrupt) as error:
        result = cut_short(result, error)
    if (
        proof is not None
        and proved is not None
        and result.status is not Status.ERROR
        and not is_counted(result)
    ):
        result = with_proof(result, proved, proof)
    statistics = {**result.statistics, "peak_memory_mb": round(job.peak_memory_mb, 1)} if job else {}
    if job and job.seconds_compiling:
        statistics["seconds.compile"] = job.seconds_compiling
    return replace(result, seconds=seconds(), statistics=statistics)


def answer_or_raise(graph: Graph, k: int | None, options: Options, **keywords: Any) -> Result:
    """Like `answer`, but bad input, a failed check and Ctrl-C are raised."""
    result = answer(graph, k, options, **keywords)
    if result.stop is Stop.INTERRUPTED:
        raise Interrupted(result)
    if result.stop is Stop.BAD_INPUT:
        raise InputError(result.message)
    if result.stop is Stop.FAILED_CHECK:
        error = InternalError(result.message)
        error.add_note(result.details.get("traceback", ""))
        raise error
    return result


def check_question(k: int | None, options: Options) -> None:
    if k is not None and not is_count(k):
        raise InputError(f"k must be a whole number from 0 up, not {k!r}")
    check_options(options)
