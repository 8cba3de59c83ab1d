"""A result so far, and what each finding, proof or obstacle makes of it."""

from dataclasses import replace
from pathlib import Path

from upk_solve.evidence.findings import Proved
from upk_solve.evidence.obstruction import Obstructed
from upk_solve.evidence.proof_files import store
from upk_solve.search.bracket import check_bounds
from upk_solve.search.question import Drawn, Finding, Refuted, Statistics
from upk_solve.search.run import solvers_in
from upk_solve.values.details import drawing_to_json, json_names
from upk_solve.values.errors import (
    InputError,
    InternalError,
    InvalidProof,
    LimitExceeded,
    SolverFault,
    SolverLimit,
    Unsupported,
)
from upk_solve.values.graph import Graph
from upk_solve.values.result import Result, Status, Stop
from upk_solve.workers.process import Stopped

_OF_ONE_LOWER_BOUND = ("lower_bound", "lower_taken_over", "obstruction_minimal", "obstruction_drawing")


def with_finding(result: Result, graph: Graph, finding: Finding | Obstructed) -> Result:
    if isinstance(finding, Obstructed):
        return _with_obstruction(result, graph, finding) if finding.k + 1 >= result.lower else result
    if isinstance(finding, Statistics):
        solvers = {"solvers": called} if (called := solvers_in(finding.values)) else {}
        return replace(result, statistics=finding.values, details={**result.details, **solvers})
    if isinstance(finding, Drawn) and result.upper is not None and result.upper <= finding.k:
        return result
    if isinstance(finding, Refuted) and finding.k + 1 < result.lower:
        return result
    lower, upper, drawing, obstruction = result.lower, result.upper, result.drawing, result.obstruction
    details = dict(result.details)
    if isinstance(finding, Drawn):
        upper, drawing = finding.k, finding.drawing.renamed(graph.vertices)
    else:
        for outdated in (*_OF_ONE_LOWER_BOUND, *["proof"] * (finding.k >= lower)):
            details.pop(outdated, None)
        lower, obstruction = finding.k + 1, None
    check_bounds(lower, upper)
    details |= finding.details
    if finding.vertex_sets:
        names = list(json_names(graph).values())
        details |= {key: [names[v] for v in vertices] for key, vertices in finding.vertex_sets.items()}
    if result.k is None:
        status = Status.OPTIMAL if lower == upper else Status.BOUNDED
    else:
        status = Status.YES if isinstance(finding, Drawn) else Status.NO
    return replace(
        result,
        status=status,
        lower=lower,
        upper=upper,
        drawing=drawing,
        obstruction=obstruction,
        method=finding.method,
        details=details,
    )


def _with_obstruction(result: Result, graph: Graph, found: Obstructed) -> Result:
    details = {**result.details, "obstruction_minimal": found.minimal}
    if found.drawing is not None:
        details["obstruction_drawing"] = drawing_to_json(
            found.drawing, dict(enumerate(json_names(graph).values()))
        )
    return replace(result, obstruction=found.edges, details=details)


def with_proof(result: Result, proved: Proved, folder: Path) -> Result:
    try:
        reference = store(proved.proof, folder, result.name, proved.k)
    except InputError as error:  # The answer stands all the same.
        return replace(result, stop=Stop.BAD_INPUT, message=str(error))
    return replace(result, details={**result.details, "proof": reference})


def cut_short(result: Result, error: BaseException) -> Result:
    message = str(error)
    if isinstance(error, Unsupported) and result.status is Status.NO:  # Only its evidence is missing.
        return replace(result, stop=Stop.INCONCLUSIVE, message=f"no evidence: {message}")
    if isinstance(error, InputError):
        return replace(result, status=Status.ERROR, stop=Stop.BAD_INPUT, message=message)
    if isinstance(error, InvalidProof):
        return replace(result, status=Status.ERROR, stop=Stop.FAILED_CHECK, message=message)
    if isinstance(error, InternalError):
        # No bound is to be trusted after a failed check.
        failed = replace(
            result, status=Status.ERROR, lower=0, upper=None, drawing=None, trace=(), stop=Stop.FAILED_CHECK
        )
        trace = {"traceback": "".join(error.__notes__)} if hasattr(error, "__notes__") else {}
        return replace(failed, message=f"internal error: {message}", details=trace)
    if isinstance(error, KeyboardInterrupt):
        return replace(result, stop=Stop.INTERRUPTED, message="interrupted")
    if isinstance(error, Stopped):
        return replace(result, stop=error.stop, message=message)
    if isinstance(error, SolverFault):
        return replace(result, stop=Stop.CRASHED, message=message)
    if isinstance(error, SolverLimit):
        return replace(result, stop=Stop.SOLVER_LIMIT, message=message)
    stop = Stop.SIZE_LIMIT if isinstance(error, LimitExceeded) else Stop.INCONCLUSIVE
    return replace(result, stop=stop, message=message)
