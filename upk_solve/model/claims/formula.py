"""A query as constraints. The search and the checker of proofs both build them here.

Proofs about claims freeze what this gives: see `docs/internals/workbench.md`.
"""

from collections.abc import Sequence
from typing import Protocol

from upk_solve.drawing.sweep import Sweep
from upk_solve.model import FALSE, Assignment, Model, plugins
from upk_solve.model.claims.language import Atom, Formula, Not
from upk_solve.model.claims.reduction import Reduced
from upk_solve.values.collector import collector_paused

Lemmas = list[list[int]]


class ClaimModel(Protocol):
    """A relaxation that every drawing satisfies, with a literal for each atom."""

    def literal(self, atom: Atom) -> int: ...

    def realise(self, assignment: Assignment) -> tuple[Sweep | None, Lemmas]:
        """A drawing that bears the assignment out, or else lemmas that rule the assignment out."""

    def strengthen(self, lemmas: Sequence[Sequence[int]]) -> None: ...


class Constraints:
    """The drawings of a reduced problem in which the query's `given` holds."""

    @collector_paused()
    def __init__(self, part: Reduced) -> None:
        self.model = Model()
        self._atoms = part.atoms
        self.encoding: ClaimModel = plugins.load("pinned", plugins.CLAIM_MODELS)(
            part.problem,
            self.model,
            list(part.atoms.values()),
            [part.atoms[atom] for atom in part.query.wanted],
            part.weights,
        )
        for formula in part.query.given:
            self.model.add(self._literal(formula))
        self._claims = [self._literal(claim) for claim in part.query.claims]

    def exclude(self, state: Sequence[bool]) -> None:
        """No drawing in which the query's claims have these values is wanted any more."""
        self.model.add(
            *([-x if value else x for x, value in zip(self._claims, state, strict=True)] or [FALSE])
        )

    def _literal(self, formula: Formula) -> int:
        if isinstance(formula, Atom):
            return self.encoding.literal(self._atoms[formula])
        if isinstance(formula, Not):
            return -self._literal(formula.part)
        parts = [self._literal(part) for part in formula.parts]
        whole = self.model.variable()
        for x in parts:
            self.model.add(-whole, x)
        self.model.add(whole, *(-x for x in parts))
        return whole
