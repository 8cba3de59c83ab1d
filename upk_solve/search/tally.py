"""A result so far, and what each finding, proof or obstacle makes of it."""

from dataclasses import replace
from pathlib import Path

from upk_solve.evidence.proof import Proof, recipe_of
from upk_solve.evidence.proof_files import store
from upk_solve.methods.bounds import Refuted, check_bounds
from upk_solve.methods.run import solvers_in
from upk_solve.search.delivery import Verified
from upk_solve.search.findings import Finding, Statistics
from upk_solve.search.obstructions import Obstructed
from upk_solve.search.workers.process import Stopped
from upk_solve.values.details import TOTAL_PROOF, drawing_to_json, json_names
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

_OF_THE_TESTER = ("condition", "reason", "block", "witness")
_OF_THE_OBSTRUCTION = ("obstruction_minimal", "obstruction_drawing")
OF_THE_LOWER_BOUND = ("lower_bound", "lower_taken_over", "taken_on_trust", *_OF_THE_OBSTRUCTION)


def with_finding(result: Result, graph: Graph, finding: Finding | Obstructed) -> Result:
    if isinstance(finding, Obstructed):
        return _with_obstruction(result, graph, finding) if finding.k + 1 >= result.lower else result
    if isinstance(finding, Statistics):
        solvers = {"solvers": called} if (called := solvers_in(finding.values)) else {}
        return replace(result, statistics=finding.values, details={**result.details, **solvers})
    if isinstance(finding, Verified):
        is_better = result.upper is None or finding.k < result.upper
        return _with_drawing(result, graph, finding) if is_better else result
    return _with_refutation(result, graph, finding) if finding.k + 1 >= result.lower else result


def _with_drawing(result: Result, graph: Graph, found: Verified) -> Result:
    details = dict(result.details)
    if found.outer:
        names, (order, pairs) = list(json_names(graph).values()), found.outer
        details |= {"crossing_pairs": pairs, "circular_order": [names[v] for v in order]}
    drawing, status = found.drawing.renamed(graph.vertices), status_of(result.k, result.lower, k := found.k)
    return replace(result, status=status, upper=k, drawing=drawing, method=found.method, details=details)


def _with_refutation(result: Result, graph: Graph, found: Refuted) -> Result:
    outdated = {*OF_THE_LOWER_BOUND, *_OF_THE_TESTER, *["proof"] * (found.k >= result.lower)}
    details = {key: value for key, value in result.details.items() if key not in outdated}
    details |= found.certificate.details(list(json_names(graph).values()))
    details |= {"taken_on_trust": found.trusted} if found.trusted else {}
    status = status_of(result.k, lower := found.k + 1, result.upper)
    return replace(result, status=status, lower=lower, obstruction=None, method=found.method, details=details)


def status_of(k: int | None, lower: int, upper: int | None) -> Status:
    check_bounds(lower, upper)
    if k is None:
        return Status.OPTIMAL if lower == upper else Status.BOUNDED
    return Status.NO if lower > k else Status.UNKNOWN if upper is None else Status.YES


def _with_obstruction(result: Result, graph: Graph, found: Obstructed) -> Result:
    details = {**result.details, "obstruction_minimal": found.minimal}
    if found.drawing is not None:
        details["obstruction_drawing"] = drawing_to_json(
            found.drawing, dict(enumerate(json_names(graph).values()))
        )
    return replace(result, obstruction=found.edges, details=details)


def with_proof(result: Result, key: str, k: int, proof: Proof, folder: Path) -> Result:
    try:
        reference = store(proof, folder, result.name + "-total" * (key == TOTAL_PROOF), k)
    except InputError as error:  # The answer stands all the same.
        return replace(result, stop=Stop.BAD_INPUT, message=str(error))
    return replace(result, details={**result.details, key: reference | recipe_of(proof).basis()})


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
            result,
            status=Status.ERROR,
            lower=0,
            upper=None,
            drawing=None,
            total_crossings=None,
            trace=(),
            stop=Stop.FAILED_CHECK,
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
