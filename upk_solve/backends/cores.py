"""Minimising with a SAT solver, by counters over its cores: OLL, of Morgado, Dodaro and Marques-Silva."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from upk_solve.model.constraints import Model


class Cores:
    """Each of `assumptions` denies a unit of cost beyond `floor`. If they all hold, that is the objective."""

    def __init__(self, model: Model, add: Callable[[Iterable[Sequence[int]]], None]) -> None:
        self._model, self._add = model, add
        self._costs: dict[int, tuple[Any, int] | None] = {}
        """A literal of the objective, or one that says that a counter is above a number."""
        self._taken = self.floor = 0

    def assumptions(self) -> list[int]:
        self._costs |= dict.fromkeys(self._model.objective[self._taken :])
        self._taken = len(self._model.objective)
        return [-x for x in self._costs]

    def relax(self, core: Sequence[int]) -> None:
        """One of these assumptions must fail. So one may, and a counter charges for each further one."""
        from pysat.card import ITotalizer

        self.floor += 1
        for x in core:
            if counted := self._costs.pop(-x):
                self._charge_above(counted[0], counted[1] + 1)
        if len(core) > 1:
            counter = ITotalizer([-x for x in core], ubound=1, top_id=self._model.variable_count)
            self._add(counter.cnf.clauses)
            self._model.variable_count = counter.top_id
            self._charge_above(counter, 1)

    def _charge_above(self, counter: Any, count: int) -> None:
        if count < len(counter.lits):
            known = len(counter.cnf.clauses)
            counter.increase(ubound=count, top_id=self._model.variable_count)
            self._add(counter.cnf.clauses[known:])
            self._model.variable_count = max(self._model.variable_count, counter.top_id)
            self._costs[counter.rhs[count]] = counter, count
