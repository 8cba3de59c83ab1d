"""Checking a stored result, statement by statement, without searching again."""

from collections.abc import Callable, Generator, Iterator, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from upk_solve.evidence.checking import NoVerdict, Progress
from upk_solve.evidence.checks import Audit, Check, Outcome
from upk_solve.evidence.fields import checks_of_fields, fields_not_checked
from upk_solve.evidence.proof import Proof, basis_in_words, check
from upk_solve.evidence.proof_files import fetch
from upk_solve.values.details import TOTAL_PROOF
from upk_solve.values.errors import InputError, InvalidDrawing, InvalidProof, LimitExceeded
from upk_solve.values.graph import Graph, is_count, show
from upk_solve.values.result import Result, Status
from upk_solve.values.wording import conditions
from upk_solve.verification.certificates import Subgraph
from upk_solve.verification.crossings import crossings_by_euler
from upk_solve.verification.drawings import check_drawing
from upk_solve.verification.stored import holds_proof, proof_in


class _Used(NamedTuple):
    """The edges on which a verified lower bound rests, and whether they were chosen for it."""

    edges: list[int]
    are_chosen: bool


def verify_drawing(result: Result) -> Audit:
    """Checks the drawing alone, if there is one."""
    if result.drawing is None or result.graph is None or result.upper is None:
        return Audit(())
    return Audit((_upper_bound(result, result.graph, result.upper),))


def checked_at_once(result: Result) -> Iterator[Check]:
    """What needs no file: that the bounds agree, the drawing, and a certificate."""
    if contradiction := _contradiction(result):
        yield Check(f"the status is {result.status}", Outcome.FAILED, contradiction)
    yield from verify_drawing(result).claims
    if result.graph is not None and result.lower and holds_proof(result.details):
        yield from _certified(result, result.graph)


@dataclass(frozen=True)
class Auditor:
    folder: str | PathLike[str] | None
    checker: str | None
    progress: Progress = lambda _: None

    def audit(self, result: Result) -> Audit:
        if result.status is Status.ERROR or result.graph is None:
            return Audit((Check("the result is an error", Outcome.UNCHECKED, "nothing in it is checked"),))
        return Audit(tuple(self._checks(result, result.graph)), fields_not_checked(result))

    def by_proof(
        self, statement: str, reference: Mapping[str, Any], checked: Callable[[Proof], str]
    ) -> Check:
        """`checked` raises if the proof fails, and else says how it was checked."""
        where = Path(self.folder or str(reference.get("folder")))
        try:
            if (proof := fetch(str(reference.get("stem")), where)) is None:
                advice = "name the folder with --proof"
                return Check(statement, Outcome.UNCHECKED, f"its proof is not in {show(where)}; {advice}")
            return Check(statement, Outcome.VERIFIED, checked(proof))
        except NoVerdict as error:
            return Check(statement, Outcome.UNCHECKED, str(error))
        except (InputError, InvalidProof, LimitExceeded) as error:
            return Check(statement, Outcome.FAILED, f"the proof fails: {error}")

    def _checks(self, result: Result, graph: Graph) -> Iterator[Check]:
        if contradiction := _contradiction(result):
            yield Check(f"the status is {result.status}", Outcome.FAILED, contradiction)
        if result.upper is not None:
            yield _upper_bound(result, graph, result.upper)
        used = None
        if result.lower:
            used = yield from (_certified if holds_proof(result.details) else self.lower_bound)(result, graph)
        if result.obstruction is not None:
            k = result.lower - 1 if result.k is None else max(result.k, result.lower - 1)
            statement = f"the obstruction is a no for k = {k}{conditions(graph, result.options)}"
            yield Check(statement, *_is_a_no(result, result.obstruction, used))
        if "lower_bound" in result.details and not (result.lower and holds_proof(result.details)):
            yield from _part(result, graph, used)
        if result.total_crossings is not None:
            yield from self._total(result, graph, *result.total_crossings, has_lower=used is not None)
        yield from checks_of_fields(result, graph)

    def _total(
        self, result: Result, graph: Graph, lower: int, upper: int, *, has_lower: bool
    ) -> Iterator[Check]:
        """`has_lower` says that the lower bound on k is verified."""
        k, reference = (result.upper or 0) if result.k is None else result.k, result.details.get(TOTAL_PROOF)
        among = f"k = {k}{conditions(graph, result.options)}"
        statement = f"{upper} crossings in all are enough for {among}"
        if result.drawing is None:
            yield Check(statement, Outcome.UNCHECKED, "no drawing is stored")
        else:
            try:
                seen = check_drawing(
                    graph.problem(k, **result.options.variant), result.drawing, graph.vertices
                )
                outcome = Outcome.VERIFIED if lower <= upper == sum(seen.counts) // 2 else Outcome.FAILED
                yield Check(
                    statement,
                    outcome,
                    f"the drawing has {sum(seen.counts) // 2}, the bounds are {lower} and {upper}",
                )
            except (InputError, InvalidDrawing) as error:
                yield Check(statement, Outcome.FAILED, str(error))
        statement = f"at least {lower} crossings in all are needed for {among}"

        def checked(proof: Proof) -> str:
            assert isinstance(reference, dict)
            if not (is_count(reference.get("k")) and reference["k"] >= k):
                raise InvalidProof("it is for a smaller k")
            problem = replace(graph.problem(reference["k"], **result.options.variant), total=lower - 1)
            recipe, checkers = check(problem, proof, self.checker, self.progress)
            return f"CNF rebuilt, DRAT proof checked by {checkers}; {basis_in_words(recipe.basis())}"

        if isinstance(reference, dict):
            yield self.by_proof(statement, reference, checked)
        elif lower > max(crossings_by_euler(graph.problem(0)), result.lower * has_lower):
            yield Check(statement, Outcome.UNCHECKED, "no proof is stored")
        elif lower:
            yield Check(statement, Outcome.VERIFIED, "by the lower bound on k, or by Euler's formula")

    def lower_bound(self, result: Result, graph: Graph) -> Generator[Check, None, _Used | None]:
        """By its stored proof. Returns what that rests on, if it passes and is for the bound claimed."""
        k, reference = result.lower - 1, result.details.get("proof")
        if not isinstance(reference, dict):
            source = result.details.get("taken_on_trust")
            remark = f"; it is taken on trust from {show(source)}" if source else ""
            yield Check(_refuted(result, k), Outcome.UNCHECKED, f"no proof is stored{remark}")
            return None
        cut_short = result.k is None and result.stop is not None
        if cut_short and is_count(reference.get("k")) and reference["k"] < k:
            yield Check(_refuted(result, k), Outcome.UNCHECKED, "a limit cut its proof short")
            k = reference["k"]
        used = None

        def checked(proof: Proof) -> str:
            nonlocal used
            problem = graph.problem(k, **result.options.variant)
            recipe, checkers = check(problem, proof, self.checker, self.progress)
            if any(reference.get(key, value) != value for key, value in {"k": k, **recipe.basis()}.items()):
                raise InvalidProof("the result describes another one")
            used = _Used(recipe.edges_in(problem), recipe.edges is not None)
            return f"CNF rebuilt, DRAT proof checked by {checkers}; {basis_in_words(recipe.basis())}"

        yield self.by_proof(_refuted(result, k), reference, checked)
        return used if k == result.lower - 1 else None


def _refuted(result: Result, k: int) -> str:
    return f"no drawing has k = {k}{conditions(result.graph, result.options)}"


def _certified(result: Result, graph: Graph) -> Generator[Check, None, _Used | None]:
    """For a lower bound whose certificate is a proof."""
    statement = _refuted(result, result.lower - 1)
    try:
        certificate = proof_in(result.details)
        reason = certificate.check(graph.problem(result.lower - 1))
    except InvalidProof as error:
        yield Check(statement, Outcome.FAILED, f"the certificate fails: {error}")
        return None
    yield Check(statement, Outcome.VERIFIED, reason)
    return _Used(certificate.edges() or [], are_chosen=True)


def _part(result: Result, graph: Graph, used: _Used | None) -> Iterator[Check]:
    """It gets a line of its own only where it fares worse than the lower bound."""
    statement, stored = "the part in details.lower_bound is a no", result.details["lower_bound"]
    try:
        if not (result.lower and isinstance(stored, dict) and isinstance(stored.get("edges"), list)):
            raise InvalidProof("there is no lower bound, or no list of edges")
        Subgraph(stored["edges"]).check(graph.problem(0))
    except InvalidProof as error:
        yield Check(statement, Outcome.FAILED, str(error))
        return
    if used is not None and not set(used.edges) <= set(stored["edges"]):
        outcome = Outcome.FAILED if used.are_chosen else Outcome.UNCHECKED
        yield Check(statement, outcome, "the proof uses other edges")


def _is_a_no(result: Result, edges: tuple[int, ...], used: _Used | None) -> tuple[Outcome, str]:
    if used is not None and (result.k is None or result.k < result.lower):
        if set(used.edges) <= set(edges):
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


def _upper_bound(result: Result, graph: Graph, k: int) -> Check:
    statement = f"a drawing has k = {k}{conditions(graph, result.options)}"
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
