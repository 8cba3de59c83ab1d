"""The outer model for any DAG: vertices on a circle, edges as chords. Proofs: `docs/internals/outer.md`.

Proof format 1 freezes the variables and clauses made here, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from upk_encodings.circular.chords import Chords
from upk_solve.drawing.diagram import check_outer_model
from upk_solve.drawing.sweep import renumbered
from upk_solve.model import Assignment, Encoding, Problem, Sweep
from upk_solve.values.components import components


class Circular(Encoding):
    """Exact for the outer model with at most one crossing on an edge: a circular order that winds upward."""

    refutes = True

    @classmethod
    def check(cls, problem: Problem) -> None:
        check_outer_model(problem)

    def build(self) -> None:
        self._components = []
        for vertices, edges in components(self.problem):
            vertices.sort(key=lambda v: bool(self.problem.incoming[v]))  # The circle starts at a source.
            chords = Chords(self.problem.subproblem(vertices, edges), self.model, self.context.rules)
            self._components.append((chords, vertices, edges))

    def decode(self, assignment: Assignment) -> Sweep:
        return [
            event
            for chords, vertices, edges in self._components
            for event in renumbered(chords.decode(assignment), vertices, edges)
        ]
