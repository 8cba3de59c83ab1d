"""Checking a stored answer of `ask` or `states`: each example from its coordinates, the rest by its proof."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace

from upk_solve.evidence.audit import Auditor
from upk_solve.evidence.checks import Audit, Check, Outcome
from upk_solve.evidence.claim_proof import check_no_other_state
from upk_solve.evidence.proof import Proof
from upk_solve.evidence.same_graph import first_difference
from upk_solve.model.claims.language import Query, State
from upk_solve.model.claims.observation import values_in
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.values.answers import Answer, States, Verdict
from upk_solve.values.errors import InputError, InvalidDrawing
from upk_solve.values.graph import Graph, show
from upk_solve.values.problem import Problem
from upk_solve.values.result import Result
from upk_solve.values.wording import conditions
from upk_solve.verification.drawings import check_drawing

# Whether an answer has an example, and whether it has a counterexample.
_EXAMPLES = {
    Verdict.ALWAYS: (True, False),
    Verdict.NEVER: (False, True),
    Verdict.SOMETIMES: (True, True),
    Verdict.NO_DRAWING: (False, False),
}


_IN_THE_STATEMENTS = {"graph", "k", "given", "proof", "claim", "answer", "example", "counterexample"}
_IN_THE_STATEMENTS |= {"claims", "complete", "states"}


def audit_any(item: Result | Answer | States, auditor: Auditor, graph: Graph | None = None) -> Audit:
    """With `graph`, the first check is that it is about that one."""
    audit = auditor.audit(item) if isinstance(item, Result) else _audit_inquiry(item, auditor)
    if graph is None:
        return audit
    difference = (
        "it has no graph" if item.graph is None else first_difference(item.graph, graph, item.options)
    )
    outcome = Outcome.FAILED if difference else Outcome.VERIFIED
    same = Check(
        "it is about the given graph", outcome, difference or "the same edges, capacities and rotation"
    )
    return replace(audit, claims=(same, *audit.claims))


def _audit_inquiry(item: Answer | States, auditor: Auditor) -> Audit:
    others = (each.name for each in fields(item) if each.name not in _IN_THE_STATEMENTS)
    try:
        checks = tuple(_InquiryAudit(item, auditor).claims())
    except InputError as error:
        checks = (Check("the question is well put", Outcome.FAILED, str(error).partition("\n")[0]),)
    return Audit(checks, tuple(name for name in others if getattr(item, name) is not None))


class _InquiryAudit:
    def __init__(self, item: Answer | States, auditor: Auditor) -> None:
        self._item = item
        self._auditor = auditor
        options = item.options
        if options.outer:
            raise InputError("claims are not about the outer model")
        self._problem: Problem = item.graph.problem(item.k, **options.variant)
        self._conditions = f" for k = {item.k}{conditions(item.graph, options, item.given)}"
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
        claims = "; ".join(map(show, item.claims))
        for values, example in item.states:
            state = ", ".join(str(value).lower() for value in values)
            yield self._example(f"a drawing has the state {state} of {claims}", example, values)
        if item.complete:
            statement = f"no drawing has another state of {claims}" if item.states else "there is no drawing"
            yield self._refutation(statement, self._query, [values for values, _ in item.states])

    def _example(self, statement: str, example: Result, state: State) -> Check:
        graph, drawing, statement = self._item.graph, example.drawing, statement + self._conditions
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
        auditor, statement = self._auditor, statement + self._conditions
        if self._item.proof is None:
            return Check(statement, Outcome.UNCHECKED, "no proof is stored")

        def checked(proof: Proof) -> str:
            checkers = check_no_other_state(
                self._problem, query, states, proof, auditor.checker, auditor.progress
            )
            return f"CNF rebuilt, DRAT proof checked by {checkers}"

        return auditor.by_proof(statement, self._item.proof, checked)
