"""Checking a stored result, claim by claim, without searching again."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass
from enum import StrEnum
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from upk_solve.evidence.checking import NoVerdict, Progress
from upk_solve.evidence.proof import Recipe, check
from upk_solve.evidence.proof_files import fetch
from upk_solve.values.errors import InputError, InvalidDrawing, InvalidProof, LimitExceeded
from upk_solve.values.graph import Graph, is_count, show
from upk_solve.values.result import Result, Status
from upk_solve.verification.crossings import with_crossings
from upk_solve.verification.drawings import check_drawing
from upk_solve.verification.stored import holds_proof, proof_in


class Outcome(StrEnum):
    VERIFIED = "verified"
    UNCHECKED = "unchecked"
    FAILED = "failed"


@dataclass(frozen=True)
class Check:
    statement: str
    outcome: Outcome
    reason: str


@dataclass(frozen=True)
class Audit:
    """True if no check failed. Only `verified` says that every claim was checked as well."""

    claims: tuple[Check, ...]

    def __bool__(self) -> bool:
        return all(claim.outcome is not Outcome.FAILED for claim in self.claims)

    @property
    def verified(self) -> bool:
        return bool(self.claims) and all(claim.outcome is Outcome.VERIFIED for claim in self.claims)


def verify_drawing(result: Result) -> Audit:
    """Checks the drawing alone, if there is one."""
    if result.drawing is None or result.graph is None or result.upper is None:
        return Audit(())
    return Audit((_upper_bound(result, result.graph, result.upper),))


def checked_at_once(result: Result) -> Iterator[Check]:
    """The claims that need no file: that the bounds agree, the drawing, and a certificate."""
    if contradiction := _contradiction(result):
        yield Check(f"the status is {result.status}", Outcome.FAILED, contradiction)
    yield from verify_drawing(result).claims
    if result.graph is not None and (certified := _certified(result, result.graph)):
        yield certified[0]


@dataclass(frozen=True)
class Auditor:
    folder: str | PathLike[str] | None
    checker: str | None
    progress: Progress = lambda _: None

    def audit(self, result: Result) -> Audit:
        if result.status is Status.ERROR or result.graph is None:
            return Audit(())
        return Audit(tuple(self._claims(result, result.graph)))

    def _claims(self, result: Result, graph: Graph) -> Iterator[Check]:
        if contradiction := _contradiction(result):
            yield Check(f"the status is {result.status}", Outcome.FAILED, contradiction)
        if result.upper is not None:
            yield _upper_bound(result, graph, result.upper)
        if result.crossings is not None:
            yield _listed_crossings(result)
        used = None
        if certified := _certified(result, graph):
            yield certified[0]
            used = certified[1]
        elif result.lower > 0 and (recipe := (yield from self._lower_bound(result, graph))):
            used = _Used(recipe.edges_in(graph.problem(0)), recipe.edges is not None)
        if result.obstruction is not None:
            yield Check("the obstruction is a no", *_obstruction(result, used))

    def _lower_bound(self, result: Result, graph: Graph) -> Generator[Check, None, Recipe | None]:
        """Returns the recipe of the proof if that passes, and is for the bound claimed."""

        def claim(k: int, outcome: Outcome, reason: str) -> Check:
            return Check(f"no drawing has k = {k}", outcome, reason)

        k, reference = result.lower - 1, result.details.get("proof")
        if not isinstance(reference, dict):
            source = result.details.get("taken_on_trust")
            remark = f"; it is taken on trust from {show(source)}" if source else ""
            yield claim(k, Outcome.UNCHECKED, f"no proof is stored{remark}")
            return None
        cut_short = result.k is None and result.stop is not None
        if cut_short and is_count(reference.get("k")) and reference["k"] < k:
            yield claim(k, Outcome.UNCHECKED, "a limit cut its proof short")
            k = reference["k"]
        where = Path(self.folder or str(reference.get("folder")))
        try:
            if (stored := fetch(str(reference.get("stem")), where)) is None:
                advice = "name the folder with --proof"
                yield claim(k, Outcome.UNCHECKED, f"its proof is not in {show(where)}; {advice}")
                return None
            problem = graph.problem(k, **result.options.variant)
            recipe, checkers = check(problem, stored, self.checker, self.progress)
        except NoVerdict as error:
            yield claim(k, Outcome.UNCHECKED, str(error))
        except (InputError, InvalidProof, LimitExceeded) as error:
            yield claim(k, Outcome.FAILED, f"the proof fails: {error}")
        else:
            yield claim(k, Outcome.VERIFIED, f"CNF rebuilt, DRAT proof checked by {checkers}")
            return recipe if k == result.lower - 1 else None
        return None


class _Used(NamedTuple):
    """The edges on which a verified lower bound rests, and whether they were chosen for it."""

    edges: list[int]
    are_chosen: bool


def _certified(result: Result, graph: Graph) -> tuple[Check, _Used | None] | None:
    """None unless the lower bound has a certificate that is a proof."""
    if not (result.lower and holds_proof(result.details)):
        return None
    statement = f"no drawing has k = {result.lower - 1}"
    try:
        certificate = proof_in(result.details)
        reason = certificate.check(graph.problem(result.lower - 1))
    except InvalidProof as error:
        return Check(statement, Outcome.FAILED, f"the certificate fails: {error}"), None
    return Check(statement, Outcome.VERIFIED, reason), _Used(certificate.edges() or [], are_chosen=True)


def _obstruction(result: Result, used: _Used | None) -> tuple[Outcome, str]:
    if used is not None and (result.k is None or result.k < result.lower):
        if set(used.edges) <= set(result.obstruction or ()):
            return Outcome.VERIFIED, "that proof uses no other edges"
        if used.are_chosen and result.stop is None:
            return Outcome.FAILED, "that proof is for other edges"
    return Outcome.UNCHECKED, "no proof of it is checked; --explain with --proof stores one"


def _contradiction(result: Result) -> str | None:
    status, k, lower, upper = result.status, result.k, result.lower, result.upper
    if upper is not None and upper < lower:
        return f"the lower bound {lower} is above the upper bound {upper}"
    if upper is None and result.drawing is not None:
        return "there is a drawing but no upper bound"
    if (k is None) != (status in (Status.OPTIMAL, Status.BOUNDED)):
        return "k is missing" if k is None else "only a result of solve has a k"
    if status is Status.OPTIMAL and lower != upper:
        return f"the bounds {lower} and {upper} differ"
    if k is not None and status is Status.YES and (upper is None or upper > k):
        return f"no drawing within k = {k} is claimed"
    if k is not None and status is Status.NO and lower <= k:
        return f"the lower bound {lower} does not rule out k = {k}"
    return None


def _listed_crossings(result: Result) -> Check:
    statement = "the listed pairs are the crossings"
    if result.drawing is None:
        return Check(statement, Outcome.UNCHECKED, "no drawing is stored")
    try:
        listed, found = (
            sorted(map(sorted, each.crossings or ())) for each in (result, with_crossings(result))
        )
    except InvalidDrawing as error:
        return Check(statement, Outcome.FAILED, str(error))
    if listed != found:
        return Check(statement, Outcome.FAILED, "the coordinates show others")
    return Check(statement, Outcome.VERIFIED, "read off the coordinates again")


def _upper_bound(result: Result, graph: Graph, k: int) -> Check:
    statement = f"a drawing has k = {k}"
    if result.drawing is None:
        return Check(statement, Outcome.UNCHECKED, "no drawing is stored")
    try:
        problem = graph.problem(k, **result.options.variant)
        seen = check_drawing(problem, result.drawing, graph.vertices)
    except (InputError, InvalidDrawing) as error:
        return Check(statement, Outcome.FAILED, str(error))
    return Check(
        statement, Outcome.VERIFIED, f"crossings recounted from the coordinates: {sum(seen.counts) // 2}"
    )
