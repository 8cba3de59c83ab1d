"""Under a seed, a solver gets the model with its variables and constraints in a random order.

Most solvers make little use of a seed of their own, and the order steers them all.
"""

from collections.abc import Callable, Sequence
from random import Random

from upk_solve.backends.session import Reader, Session
from upk_solve.model.constraints import FALSE, TRUE, Assignment, Model, Order


class ShuffledSession(Session):
    def __init__(self, model: Model, seed: int, open_session: Callable[[Model], Session]) -> None:
        self._rng, self._reader, self._hinted = Random(seed), Reader(model, objective_as="native"), 0
        self._given, self._shuffled = model, Model()
        self._literal = {TRUE: TRUE, FALSE: FALSE}
        self._catch_up()
        self._inner = inner = open_session(self._shuffled)
        super().__init__(model, inner.options, inner.spent)
        self.name, self.resumes, self.threads = inner.name, inner.resumes, inner.threads

    def solve(self, effort: int | None = None) -> Assignment | None:
        self._catch_up()
        try:
            found = self._inner.solve(effort)
        finally:
            self.threads, self.floor = self._inner.threads, self._inner.floor
        return found and Assignment(x for x, shuffled in self._literal.items() if x > 0 and found[shuffled])

    def statistics(self) -> dict[str, float]:
        return self._inner.statistics()

    def effort(self) -> int:
        return self._inner.effort()

    def _catch_up(self) -> None:
        given, model, known = self._given, self._shuffled, len(self._literal) // 2
        fresh = model.variables(given.variable_count - known)
        self._rng.shuffle(fresh)
        for x, shuffled in enumerate(fresh, known + 1):
            self._literal[x], self._literal[-x] = shuffled, -shuffled
        clauses, at_mosts, orders = self._reader.additions()
        self._rng.shuffle(clauses)
        self._rng.shuffle(at_mosts)
        model.clauses += map(self._renumbered, clauses)
        model.at_mosts += [each._replace(literals=self._renumbered(each.literals)) for each in at_mosts]
        model.orders += [Order(list(map(self._renumbered, order.before))) for order in orders]
        model.hints += self._renumbered(given.hints[self._hinted :])
        self._hinted = len(given.hints)
        model.objective, model.ceiling = self._renumbered(given.objective), given.ceiling

    def _renumbered(self, literals: Sequence[int]) -> list[int]:
        return list(map(self._literal.__getitem__, literals))
