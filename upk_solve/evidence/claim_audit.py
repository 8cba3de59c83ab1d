"""Checking a stored answer of `ask` or `states`: each example from its coordinates, the rest by its proof."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from upk_solve.evidence.audit import Audit, Auditor, Check, Outcome
from upk_solve.evidence.checking import NoVerdict
from upk_solve.evidence.claim_proof import check_no_other_state
from upk_solve.evidence.proof_files import fetch
from upk_solve.model.claims.language import Query, State
from upk_solve.model.claims.observation import values_in
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.values.answers import Answer, States, Verdict
from upk_solve.values.errors import InputError, InvalidDrawing, InvalidProof, LimitExceeded
from upk_solve.values.graph import show
from upk_solve.values.problem import Problem
from upk_solve.values.result import Result
from upk_solve.verification.drawings import check_drawing

# Whether an answer has an example, and whether it has a counterexample.
_EXAMPLES = {
    Verdict.ALWAYS: (True, False),
    Verdict.NEVER: (False, True),
    Verdict.SOMETIMES: (True, True),
    Verdict.NO_DRAWING: (False, False),
}


def audit_any(item: Result | Answer | States, auditor: Auditor) -> Audit:
    if isinstance(item, Result):
        return auditor.audit(item)
    try:
        return Audit(tuple(_InquiryAudit(item, auditor).claims()))
    except InputError as error:
        return Audit((Check("the question is well put", Outcome.FAILED, str(error).partition("\n")[0]),))


class _InquiryAudit:
    def __init__(self, item: Answer | States, auditor: Auditor) -> None:
        self._item = item
        self._auditor = auditor
        options = item.options
        if options.outer:
            raise InputError("claims are not about the outer model")
        self._problem: Problem = item.graph.problem(item.k, **options.variant)
        parse = Vocabulary(item.graph).parse
        self._query = Query(
            parse(item.given), parse([item.claim] if isinstance(item, Answer) else item.claims)
        )

    def claims(self) -> Iterator[Check]:
        return self._of_answer(self._item) if isinstance(self._item, Answer) else self._of_states(self._item)

    def _of_answer(self, item: Answer) -> Iterator[Check]:
        text = show(item.claim)
        examples = {True: item.example, False: item.counterexample}
        present = tuple(example is not None for example in examples.values())
        if _EXAMPLES.get(item.answer, present) != present:
            yield Check(f"the answer is {item.answer}", Outcome.FAILED, "its examples do not fit that")
        for value, example in examples.items():
            if example is not None:
                yield self._example(f"{text} is {str(value).lower()} in a drawing", example, (value,))
        anything, (claim,) = Query(self._query.given), self._query.claims
        if item.answer is Verdict.NO_DRAWING:
            yield self._refutation("there is no drawing", anything, [])
        elif item.answer in (Verdict.ALWAYS, Verdict.NEVER):
            missing = item.answer is Verdict.NEVER
            statement = f"{text} is {str(missing).lower()} in no drawing"
            yield self._refutation(statement, anything.where(claim, missing), [])

    def _of_states(self, item: States) -> Iterator[Check]:
        for values, example in item.states:
            state = ", ".join(str(value).lower() for value in values)
            yield self._example(f"a drawing has the state {state}", example, values)
        if item.complete:
            statement = "no drawing has another state" if item.states else "there is no drawing"
            yield self._refutation(statement, self._query, [values for values, _ in item.states])

    def _example(self, statement: str, example: Result, state: State) -> Check:
        graph, drawing = self._item.graph, example.drawing
        if drawing is None:
            return Check(statement, Outcome.UNCHECKED, "no drawing is stored")
        try:
            if example.graph != graph:
                raise InvalidDrawing("the example is of another graph")
            seen = check_drawing(self._problem, drawing, graph.vertices)
            for text, is_true in zip(self._item.given, values_in(graph, drawing, seen, self._query.given)):
                if not is_true:
                    raise InvalidDrawing(f"the given {show(text)} is false in it")
            if values_in(graph, drawing, seen, self._query.claims) != state:
                raise InvalidDrawing("its coordinates show otherwise")
        except InvalidDrawing as error:
            return Check(statement, Outcome.FAILED, str(error))
        faults = (claim for claim in self._auditor.audit(example).claims if claim.outcome is Outcome.FAILED)
        return next(faults, Check(statement, Outcome.VERIFIED, "evaluated from the coordinates"))

    def _refutation(self, statement: str, query: Query, states: Sequence[State]) -> Check:
        reference, auditor = self._item.proof, self._auditor
        if reference is None:
            return Check(statement, Outcome.UNCHECKED, "no proof is stored")
        where = Path(auditor.folder or str(reference.get("folder")))
        try:
            if (proof := fetch(str(reference.get("stem")), where)) is None:
                advice = "name the folder with --proof"
                return Check(statement, Outcome.UNCHECKED, f"its proof is not in {show(where)}; {advice}")
            checkers = check_no_other_state(
                self._problem, query, states, proof, auditor.checker, auditor.progress
            )
        except NoVerdict as error:
            return Check(statement, Outcome.UNCHECKED, str(error))
        except (InputError, InvalidProof, LimitExceeded) as error:
            return Check(statement, Outcome.FAILED, f"the proof fails: {error}")
        return Check(statement, Outcome.VERIFIED, f"CNF rebuilt, DRAT proof checked by {checkers}")
