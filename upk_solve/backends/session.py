"""What every back end provides."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import ClassVar, NamedTuple

from upk_solve.backends.cnf import all_triangles, counting_clauses, triangle_count
from upk_solve.backends.counters import unweighted_counter
from upk_solve.backends.limits import Spent
from upk_solve.model.constraints import Assignment, AtMost, Model, Order
from upk_solve.values.errors import Inconclusive, InputError
from upk_solve.values.options import Options

_MOST_TRIANGLES, _MOST_PARTIAL_SUMS = 400_000, 200_000


class OutOfEffort(Exception):
    """The solver used up the effort that it was given, and may be called again."""


class Additions(NamedTuple):
    clauses: list[Sequence[int]]
    at_mosts: list[AtMost]
    orders: list[Order]


class Reader:
    """Hands out each constraint of a growing model once.

    Where `order_as` or `counts_as` says `clauses`, those come as clauses, and the model gains their
    variables. `auto` chooses by their size, and leaves a count as it is up to a bound of `largest_sum`.
    """

    def __init__(
        self,
        model: Model,
        order_as: str = "",
        counts_as: str = "",
        objective_as: str = "counter",
        largest_sum: int = 1,
    ) -> None:
        self._largest_sum = largest_sum
        self._model, self._order_as, self._counts_as = model, order_as, counts_as
        self._seen = (0, 0, 0)
        self._limits_objective = objective_as == "counter"
        self._limited: tuple[int, int | None] = 0, None

    def additions(self) -> Additions:
        model, seen = self._model, self._seen
        if self._limits_objective and self._limited != (now := (len(model.objective), model.ceiling)):
            self._limited = now
            model.limit_objective()
        self._seen = len(model.clauses), len(model.at_mosts), len(model.orders)
        clauses, at_mosts, orders = model.clauses[seen[0] :], list[AtMost](), list[Order]()
        for each in model.at_mosts[seen[1] :]:
            # A refutation of a long count needs the partial sums, which only the clauses name.
            is_long = self._largest_sum < each.bound <= _MOST_PARTIAL_SUMS // len(each.literals)
            if not (self._counts_as == "clauses" or (self._counts_as == "auto" and is_long)):
                at_mosts.append(each)
            elif max(each.weights) == 1:
                clauses += chain.from_iterable(unweighted_counter(model, each.literals, each.bound))
            else:
                clauses += counting_clauses(model, each)
        for order in model.orders[seen[2] :]:
            size = triangle_count(order) if self._order_as in ("clauses", "auto") else None
            if size is None or (self._order_as == "auto" and size > _MOST_TRIANGLES):
                orders.append(order)
            elif len(order) > 2:
                model.reserve(size)
                clauses += all_triangles(order)
        return Additions(clauses, at_mosts, orders)


def literal_table(positive: list[str], negative: Iterable[str]) -> Callable[[int], str]:
    """The text of each literal, from those of the variables from 1 up. A lookup is the fastest way."""
    return ["", *positive, *reversed(list(negative))].__getitem__


class Session(ABC):
    """A solver at work on one model, which may grow between calls.

    A plug-in subclasses it: see `docs/guide/plugins.md`.
    """

    resumes = True
    """A call that follows `OutOfEffort` goes on where the last one stopped. If not, calls are not sliced."""

    threads = 1

    floor = 0
    """No assignment has a lower objective. A solver that minimises raises it as it goes."""

    lowerings: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """Our parameters for how the solver gets orders, counts and the objective. The default comes first."""

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        """Raises `InputError` for a parameter that the solver does not take."""
        self.model = model
        self.options, self.lowering = options, {key: choices[0] for key, choices in self.lowerings.items()}
        if options.parameters:
            others = dict(options.parameters)
            for key, choices in self.lowerings.items():
                if (value := others.pop(key, choices[0])) not in choices:
                    raise InputError(f"{options.backend} takes {key}={' or '.join(choices)}, not {value}")
                self.lowering[key] = str(value)
            self.options = replace(options, parameters=others)
        self.name = options.backend
        self.spent: Spent = {} if spent is None else spent
        self.untrusted: list[str] = []
        """The parameters that may change what the solver's answers mean."""
        self._unlowered = Reader(model, order_as="clauses", counts_as="clauses")

    @abstractmethod
    def solve(self, effort: int | None = None) -> Assignment | None:
        """An assignment, or None if there is none. It need not be the one with the least objective.

        `effort` is counted in about what a conflict costs, never in seconds, so that a seed fixes the run.
        """

    def statistics(self) -> dict[str, float]:
        """The solver's own counters, summed over all calls."""
        return {}

    def new_clauses(self) -> list[Sequence[int]]:
        """All that is new in the model, as clauses. The model gains their auxiliary variables."""
        return self._unlowered.additions().clauses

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
