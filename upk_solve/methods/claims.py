"""Drawings in which given claims hold. `docs/internals/workbench.md` has the proofs."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.bounds import Drawn, Refuted
from upk_solve.methods.exact import with_solver_for
from upk_solve.methods.method import Method, Report, Role
from upk_solve.methods.solving import LONGEST_SLICE, Solver
from upk_solve.model.claims.formula import Constraints, Lemmas
from upk_solve.model.claims.language import Query, State
from upk_solve.model.claims.reduction import Reduced, reduced, with_bundles_together
from upk_solve.values.errors import InternalError
from upk_solve.values.features import CAPACITIES, ROTATION, SIMPLE
from upk_solve.values.question import Question


@dataclass(frozen=True)
class ClaimQuestion(Question):
    """Is there a drawing in which the `given` of `claims` holds, and whose state is none of `states`?

    Whoever asks adds the state of each drawing to that list, and may go on asking.
    """

    claims: Query
    states: list[State] = field(default_factory=list)


class Pinned(Method):
    """The encoding `pinned`, first with parallel edges side by side."""

    name = "pinned"
    handles = frozenset({CAPACITIES, ROTATION, SIMPLE, "claims", "states"})
    refutes = True
    role = Role.SOLVER
    question: ClaimQuestion

    def slices(self) -> Iterator[Report]:
        exact = reduced(self.question.base, self.question.claims)
        for part in filter(None, (with_bundles_together(exact), exact)):
            for found in self._drawings(part):
                yield found if isinstance(found, int) else Drawn(part.lift(found), k=self.question.lowest)
        yield Refuted(self.question.lowest)

    def _drawings(self, part: Reduced) -> Iterator[int | Sweep]:
        constraints, excluded = Constraints(part), 0
        solver = Solver(constraints.model, with_solver_for(part.problem, self.run), LONGEST_SLICE)
        self.lemmas: list[Lemmas] = []
        while True:
            for state in self.question.states[excluded:]:
                constraints.exclude(state)
                excluded += 1
            if (assignment := (yield from solver.solve())) is None:
                return
            sweep, lemmas = constraints.encoding.realise(assignment)
            if sweep is not None:
                yield sweep
            elif lemmas:
                constraints.encoding.strengthen(lemmas)
                self.lemmas.append(lemmas)
            else:
                raise InternalError("the model gives neither a drawing nor a lemma")
