"""What every back end provides."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from upk_solve.backends.cnf import all_triangles, counting_clauses, triangle_count
from upk_solve.backends.limits import Spent
from upk_solve.model.constraints import Assignment, AtMost, Model, Order
from upk_solve.values.errors import Inconclusive
from upk_solve.values.options import Options


class OutOfEffort(Exception):
    """The solver used up the effort that it was given, and may be called again."""


class Additions(NamedTuple):
    clauses: list[Sequence[int]]
    at_mosts: list[AtMost]
    orders: list[Order]


class Reader:
    """Hands out each constraint of a growing model once."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._seen = (0, 0, 0)

    def additions(self) -> Additions:
        model = self._model
        clauses, at_mosts, orders = self._seen
        self._seen = len(model.clauses), len(model.at_mosts), len(model.orders)
        return Additions(model.clauses[clauses:], model.at_mosts[at_mosts:], model.orders[orders:])


class Session(ABC):
    """A solver at work on one model, which may grow between calls.

    A plug-in subclasses it: see `docs/guide/plugins.md`.
    """

    resumes = True
    """A call that follows `OutOfEffort` goes on where the last one stopped."""

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        """Raises `InputError` for a parameter that the solver does not take."""
        self.model = model
        self.options = options
        self.name = options.backend
        self.spent: Spent = {} if spent is None else spent
        self.untrusted: list[str] = []
        """The parameters that may change what the solver's answers mean."""
        self._unlowered = Reader(model)

    @abstractmethod
    def solve(self, effort: int | None = None) -> Assignment | None:
        """An assignment, or None if there is none.

        `effort` is counted in about what a conflict costs, never in seconds, so that a seed fixes the run.
        """

    def statistics(self) -> dict[str, float]:
        """The solver's own counters, summed over all calls."""
        return {}

    def new_clauses(self) -> list[Sequence[int]]:
        """All that is new in the model, as clauses. The model gains their auxiliary variables."""
        clauses, at_mosts, orders = self._unlowered.additions()
        self.model.reserve(sum(map(triangle_count, orders)))
        clauses += [clause for constraint in at_mosts for clause in counting_clauses(self.model, constraint)]
        return clauses + [clause for order in orders for clause in all_triangles(order)]

    def vetted(self, answer: Assignment | None) -> Assignment | None:
        """Under an untrusted parameter, an assignment is checked, and "there is none" is no answer."""
        if self.untrusted and (answer is None or not self.model.is_satisfied_by(answer)):
            finding = "no solution" if answer is None else "a wrong solution"
            names = " and ".join(self.untrusted)
            raise Inconclusive(f"{self.name} found {finding}, which proves nothing with {names} set")
        return answer

    def under_parameters(self) -> str:
        """For the end of a clause in a message."""
        settings = ", ".join(f"{name}={value}" for name, value in self.options.parameters.items())
        return settings and f" with {settings}"

    def effort(self) -> int:
        """What all calls have cost, in units of about 0.1 ms, read off the counters."""
        return int(self.statistics().get("conflicts", 0))
