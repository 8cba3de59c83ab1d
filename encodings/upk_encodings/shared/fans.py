"""A fixed rotation as literals: of two edges that leave or enter the same vertex, which is on the left?

Proof format 1 freezes the variables and clauses made here, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from itertools import combinations, pairwise

from upk_solve.model import FALSE, TRUE, Assignment, Model, Problem


class Fans:
    """`left_of[v, e, f]` is the literal "at their common end v, e is left of f".

    Under a free rotation there are no such literals, unless `even_if_free` asks for them.
    """

    def __init__(self, problem: Problem, model: Model, *, even_if_free: bool = False) -> None:
        self._problem = problem
        self.left_of: dict[tuple[int, int, int], int] = {}
        self._ordered = even_if_free or problem.rotation is not None
        if not self._ordered:
            return
        model.reserve(2 * sum(len(fan) ** 2 for fan in (*problem.incoming, *problem.outgoing)))
        for v in problem.vertices:
            incoming, outgoing = problem.fans(v)
            if problem.rotation is None:
                for fan in (incoming, outgoing):
                    order = model.order(len(fan))
                    for (i, e), (j, f) in combinations(enumerate(fan), 2):
                        self._set(v, e, f, order(i, j))
            elif incoming and outgoing:
                for e, f in (*combinations(incoming, 2), *combinations(outgoing, 2)):
                    self._set(v, e, f, TRUE)
            else:
                self._open_anywhere(model, v, incoming or outgoing)

    def decode(self, assignment: Assignment) -> dict[int, tuple[list[int], list[int]]] | None:
        """The incoming and outgoing edges of each vertex, from left to right. None without literals."""
        if not self._ordered:
            return None

        def ordered(v: int, fan: list[int]) -> list[int]:
            if len(fan) < 2:
                return fan
            return sorted(fan, key=lambda e: sum(assignment[self.left_of[v, f, e]] for f in fan if f != e))

        fans = {v: self._problem.fans(v) for v in self._problem.vertices}
        return {v: (ordered(v, incoming), ordered(v, outgoing)) for v, (incoming, outgoing) in fans.items()}

    def _open_anywhere(self, model: Model, v: int, cycle: list[int]) -> None:
        """At a source or a sink, any proper prefix of the cycle may move to the right end."""
        moved = [*model.variables(max(len(cycle) - 1, 0)), FALSE]
        for earlier, later in pairwise(moved):
            model.add(-later, earlier)
        for (e, e_moved), (f, f_moved) in combinations(zip(cycle, moved), 2):
            # They change places exactly if e moves and f does not.
            self._set(v, e, f, stays := model.variable())
            model.add(stays, e_moved)
            model.add(stays, -f_moved)
            model.add(-stays, -e_moved, f_moved)

    def _set(self, v: int, e: int, f: int, literal: int) -> None:
        self.left_of[v, e, f] = literal
        self.left_of[v, f, e] = -literal
