"""What a search takes over from a stored result."""

from contextlib import suppress
from dataclasses import replace
from operator import ne
from pathlib import Path
from typing import Any

from upk_solve.evidence.audit import checked_at_once
from upk_solve.evidence.checks import Outcome
from upk_solve.evidence.proof import check, recipe_of
from upk_solve.evidence.proof_files import fetch, store
from upk_solve.methods.bounds import Bounds
from upk_solve.search.tally import OF_THE_LOWER_BOUND, status_of
from upk_solve.values.errors import InputError, InvalidProof, LimitExceeded
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.problem import digest
from upk_solve.values.question import Question
from upk_solve.values.result import Result, Status
from upk_solve.verification.stored import holds_proof

_OF_THE_DRAWING = ("circular_order", "crossing_pairs")


def for_the_question_of(start: Result, options: Options) -> Options:
    """A fixed rotation and the outer model belong to the question, so they carry over."""
    stored: dict[str, Any] = {name: value for name, value in start.options.variant.items() if value}
    return replace(options, **stored)


def continued(fresh: Result, start: Result, folder: Path | None) -> Result:
    """`fresh` with the bounds of `start`. Raises `InvalidProof` if its drawing or its count is false.

    Its proof is kept only if that is found and passes, and is then copied to `folder`.
    """
    graph = fresh.graph
    if fresh.k not in (None, start.k):
        raise InputError("only lcr continues from a result")
    if start.status is Status.ERROR or start.graph is None or graph is None:
        raise InputError("the stored result is an error, so there is nothing to continue from")
    stricter = list(zip(start.options.variant.values(), fresh.options.variant.values()))
    asked = (Question.about(one, start.options) for one in (start.graph, graph))
    if any(stored and not now for stored, now in stricter) or ne(*asked):
        raise InputError("the stored result answers another question, so its bounds do not hold")
    for each in checked_at_once(start):
        if each.outcome is Outcome.FAILED:
            raise InvalidProof(f"the stored claim that {each.statement} fails its check: {each.reason}")
    result = replace(fresh, lower=start.lower, obstruction=start.obstruction, method=start.method)
    details = {key: start.details[key] for key in OF_THE_LOWER_BOUND if key in start.details}
    if not (is_same := all(stored == now for stored, now in stricter)):
        details = {key: value for key, value in details.items() if not key.startswith("obstruction_")}
    elif reference := _checked_proof(start, start.graph, folder):
        details["proof"] = reference
    if start.lower:
        details["lower_taken_over"] = True
    if start.drawing is not None and is_same:
        drawing = start.drawing.numbered(start.graph.vertices).renamed(graph.vertices)
        result = replace(result, upper=start.upper, drawing=drawing)
        details |= {key: start.details[key] for key in _OF_THE_DRAWING if key in start.details}
    return replace(result, status=status_of(result.k, result.lower, result.upper), details=details)


def _checked_proof(start: Result, graph: Graph, folder: Path | None) -> dict[str, Any] | None:
    """Where no proof is asked for, it is enough that the files are there and speak of this bound."""
    reference, k = start.details.get("proof"), start.lower - 1
    if not (isinstance(reference, dict) and reference.get("k") == k):
        return None
    with suppress(InvalidProof, LimitExceeded, ValueError, TypeError, RecursionError):
        if proof := fetch(str(reference.get("stem")), Path(str(reference.get("folder")))):
            problem = graph.problem(k, **start.options.variant)
            if folder is not None:
                recipe, _ = check(problem, proof, "built-in")
                return store(proof, folder, start.name, k) | recipe.basis()
            return reference if recipe_of(proof).problem == digest(problem) else None
    return None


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
