"""What a search takes over from a stored result."""

from dataclasses import replace
from operator import ne
from typing import Any

from upk_solve.evidence.audit import Outcome, checked_at_once
from upk_solve.methods.bounds import Bounds
from upk_solve.search.tally import OF_THE_LOWER_BOUND
from upk_solve.values.errors import InputError, InvalidProof
from upk_solve.values.options import Options
from upk_solve.values.question import Question
from upk_solve.values.result import Result, Status
from upk_solve.verification.stored import holds_proof

_OF_THE_DRAWING = ("circular_order", "crossing_pairs")


def for_the_question_of(start: Result, options: Options) -> Options:
    """A fixed rotation and the outer model belong to the question, so they carry over."""
    stored: dict[str, Any] = {name: value for name, value in start.options.variant.items() if value}
    return replace(options, **stored)


def continued(fresh: Result, start: Result) -> Result:
    """`fresh` with the bounds of `start`. Raises `InvalidProof` if its drawing or its count is false."""
    graph = fresh.graph
    if fresh.k is not None:
        raise InputError("only lcr continues from a result")
    if start.status is Status.ERROR or start.graph is None or graph is None:
        raise InputError("the stored result is an error, so there is nothing to continue from")
    stricter = list(zip(start.options.variant.values(), fresh.options.variant.values()))
    asked = (Question.about(one, start.options) for one in (start.graph, graph))
    if any(stored and not now for stored, now in stricter) or ne(*asked):
        raise InputError("the stored result answers another question, so its bounds do not hold")
    for check in checked_at_once(start):
        if check.outcome is Outcome.FAILED:
            raise InvalidProof(f"the stored claim that {check.statement} fails its check: {check.reason}")
    result = replace(fresh, lower=start.lower, obstruction=start.obstruction, method=start.method)
    details = {key: start.details[key] for key in (*OF_THE_LOWER_BOUND, "proof") if key in start.details}
    if start.lower:
        details["lower_taken_over"] = True
    if start.drawing is not None and all(stored == now for stored, now in stricter):
        drawing = start.drawing.numbered(start.graph.vertices).renamed(graph.vertices)
        result = replace(result, upper=start.upper, drawing=drawing)
        details |= {key: start.details[key] for key in _OF_THE_DRAWING if key in start.details}
    status = Status.OPTIMAL if result.lower == result.upper else Status.BOUNDED
    return replace(result, status=status, details=details)


def bounds_of(question: Question, result: Result, *, explain: bool, proof: bool) -> Bounds:
    """A lower bound without the evidence that is asked for is found again."""
    lacks_evidence = (explain and result.obstruction is None) or (proof and owes_proof(result))
    graph, drawing = result.graph, result.drawing
    numbered = None if graph is None or drawing is None else drawing.numbered(graph.vertices)
    return Bounds(question, 0 if lacks_evidence else result.lower, result.upper, numbered)


def owes_proof(result: Result, proved_k: int | None = None) -> bool:
    stored = result.details.get("proof")
    stored_k = stored.get("k") if isinstance(stored, dict) else None
    return not holds_proof(result.details) and result.lower - 1 not in (-1, proved_k, stored_k)
