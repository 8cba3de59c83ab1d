"""Folders that a referee checks with one short file alone. See `docs/guide/certificates.md`."""

from collections.abc import Sequence
from typing import Any

from upk_solve.backends.lrat import Refutation, refuted_or_satisfied
from upk_solve.evidence.certificate.formula import Formula
from upk_solve.methods.run import Run, at_most, finish
from upk_solve.methods.solving import Solver
from upk_solve.values.collector import collector_paused
from upk_solve.values.errors import InvalidProof
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem

_EFFORT_WITHOUT_A_PROOF = 5000


@collector_paused()
def refutation(problem: Problem, edges: Sequence[int]) -> tuple[list[Any], Refutation]:
    """With what each variable means. Raises `InvalidProof` if these edges have a drawing after all."""
    formula = Formula(problem, edges)
    # A solver that writes a proof must start afresh after each refinement, so another does the easy rounds.
    quick = Solver(formula.model, Run(Options(backend="pysat:glucose4")))
    while True:
        found = finish(at_most(_EFFORT_WITHOUT_A_PROOF, quick.solve())) or refuted_or_satisfied(
            formula.model.clauses
        )
        if isinstance(found, Refutation):
            meanings = {x: statement for statement, x in formula.variables.items()}
            return [meanings[x] for x in found.variables], found
        if not formula.refine(found):
            raise InvalidProof("the lower bound is false: its edges have a drawing")
