"""Solver-neutral constraints over flat integer literals, numbered as in DIMACS.

Proof format 1 freezes how a `Model` numbers variables, and how it simplifies and orders constraints.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from upk_solve.values.errors import LimitExceeded

TRUE = 1
"""Variable 1 is true in every model, so constants are literals like any other."""
FALSE = -TRUE

MAX_CONSTRAINTS = 10_000_000
_LARGEST_WEIGHT = 2**40


class AtMost(NamedTuple):
    """The weights of the true literals sum to at most `bound`."""

    literals: Sequence[int]
    weights: Sequence[int]
    bound: int


class Order:
    """An unknown total order of 0 .. size - 1. `before[i][j]` is the literal "i comes before j"."""

    def __init__(self, before: list[list[int]]) -> None:
        self.before = before

    def __call__(self, i: int, j: int) -> int:
        return self.before[i][j]

    def __len__(self) -> int:
        return len(self.before)


class Assignment:
    """A solver's answer: `assignment[literal]` is its truth value."""

    def __init__(self, literals: Iterable[int]) -> None:
        self._true = set(literals)

    def __getitem__(self, literal: int) -> bool:
        return literal in self._true if literal > 0 else -literal not in self._true

    def mask(self, literals: Sequence[int]) -> int:
        """Bit `i` is the value of `literals[i]`."""
        true = self._true
        return sum([1 << i for i, x in enumerate(literals) if (x in true if x > 0 else -x not in true)])

    def sorted(self, order: Order) -> list[int]:
        """The items of an order, first to last."""
        return sorted(range(len(order)), key=lambda i: -self.mask(order.before[i]).bit_count())


class Model:
    """Boolean variables, clauses, weighted at-most constraints and total orders. It only ever grows."""

    def __init__(self) -> None:
        self.variable_count = TRUE
        self.clauses: list[Sequence[int]] = [(TRUE,)]
        self.at_mosts: list[AtMost] = []
        self.orders: list[Order] = []
        self.hints: list[int] = []
        """Literals for the solver to try first."""
        self.objective: list[int] = []
        """Distinct variables, of which more may come."""
        self.ceiling: int | None = None
        """At most so many of the `objective` may hold, and the fewer the better. It may only fall."""

    def variable(self) -> int:
        self.variable_count += 1
        return self.variable_count

    def variables(self, count: int) -> list[int]:
        self.variable_count += count
        return list(range(self.variable_count - count + 1, self.variable_count + 1))

    def add(self, *literals: int) -> None:
        """One of the literals holds."""
        if TRUE not in literals:
            self.clauses.append(
                [x for x in literals if x != FALSE] or [FALSE] if FALSE in literals else literals
            )

    def equal(self, x: int, y: int, unless: Sequence[int] = ()) -> None:
        """`x` and `y` have the same value, or one of `unless` holds."""
        self.add(-x, y, *unless)
        self.add(x, -y, *unless)

    def at_most(self, literals: Sequence[int], bound: int, weights: Sequence[int] | None = None) -> None:
        """The true literals number at most `bound`, each counted with its positive weight."""
        terms = list(zip(literals, [1] * len(literals) if weights is None else weights, strict=True))
        if weights is not None and not all(0 < weight < _LARGEST_WEIGHT for weight in weights):
            raise ValueError(f"weights must be above 0 and below {_LARGEST_WEIGHT}")
        bound -= sum(weight for x, weight in terms if x == TRUE)
        if bound < 0:
            self.add(FALSE)
            return
        counted: dict[int, int] = {}
        for x, weight in terms:
            if abs(x) != TRUE:
                counted[x] = counted.get(x, 0) + weight
        for x in [x for x, weight in counted.items() if weight > bound]:
            self.add(-x)
            del counted[x]
        if sum(counted.values()) > bound:
            self.at_mosts.append(AtMost(list(counted), list(counted.values()), bound))

    def limit_objective(self) -> None:
        """For a back end that cannot minimise: the ceiling becomes a constraint like any other."""
        if self.ceiling is not None:
            self.at_most(self.objective, self.ceiling)

    def order(self, size: int, known: Callable[[int, int], object] | None = None) -> Order:
        """A total order that extends `known(i, j)`, a strict partial order."""
        self.reserve(size * size)
        before = [[FALSE] * size for _ in range(size)]
        for i in range(size):
            for j in range(i + 1, size):
                x = TRUE if known and known(i, j) else FALSE if known and known(j, i) else self.variable()
                before[i][j], before[j][i] = x, -x
        self.orders.append(order := Order(before))
        return order

    def is_satisfied_by(self, assignment: Assignment) -> bool:
        return (
            all(map(assignment.mask, self.clauses))
            and all(
                sum(weight for x, weight in zip(literals, weights) if assignment[x]) <= bound
                for literals, weights, bound in self.at_mosts
            )
            and (self.ceiling is None or sum(map(assignment.__getitem__, self.objective)) <= self.ceiling)
            # A tournament is transitive exactly if no two of its items beat equally many.
            and all(
                len({assignment.mask(row).bit_count() for row in o.before}) == len(o) for o in self.orders
            )
        )

    def reserve(self, constraints: int) -> None:
        """Announces about this many more constraints, so that a hopeless model fails before it is built."""
        if (total := len(self.clauses) + constraints) > MAX_CONSTRAINTS:
            raise LimitExceeded(
                f"the model would have about {total:,} constraints; the limit is {MAX_CONSTRAINTS:,}"
            )
