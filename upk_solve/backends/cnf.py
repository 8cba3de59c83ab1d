"""Lowering to clauses: counting circuits for at-most constraints, triangles for total orders.

Proof format 1 freezes the variables and clauses that `all_clauses` gives, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce

from upk_solve.model.constraints import FALSE, TRUE, Assignment, AtMost, Model, Order

_LARGEST_CHAINED_BOUND = 3

Sums = dict[int, int]
"""For each sum that some terms can make, a literal that holds if they make it."""


def all_clauses(model: Model) -> list[Sequence[int]]:
    """The whole model at once, in the clauses that stored proofs hold. It gains the auxiliary variables."""
    model.limit_objective()
    model.reserve(sum(map(triangle_count, model.orders)))
    clauses = [*model.clauses, *(clause for order in model.orders for clause in all_triangles(order))]
    return clauses + [
        clause
        for limit in model.at_mosts
        for clause in counting_clauses(model, limit, chained=limit.bound <= _LARGEST_CHAINED_BOUND)
    ]


def counting_clauses(model: Model, constraint: AtMost, *, chained: bool = False) -> list[Sequence[int]]:
    """A generalised totalizer, with auxiliary variables from the model, as a balanced tree or a chain.

    PySAT's own circuits take no weights, and a stored proof needs the same clauses in every release.
    """
    bound = constraint.bound
    clauses: list[Sequence[int]] = []

    def added(first: Sums, second: Sums) -> Sums:
        model.reserve(len(clauses) + len(first) * len(second))
        sums: Sums = {}
        for a, x in ((0, TRUE), *first.items()):
            for b, y in ((0, TRUE), *second.items()):
                if a + b > bound:
                    clauses.append((-x, -y))
                elif a + b:
                    total = sums.get(a + b) or sums.setdefault(a + b, model.variable())
                    clauses.append((-x, -y, total) if a and b else (-x if a else -y, total))
        return sums

    leaves = [{weight: x} for x, weight in zip(constraint.literals, constraint.weights)]
    if chained:
        reduce(added, leaves)
    else:
        _reduce_by_halves(added, leaves)
    return clauses


def _reduce_by_halves(added: Callable[[Sums, Sums], Sums], leaves: list[Sums]) -> Sums:
    """As a closure it would refer to itself, and keep the whole model alive until the collector runs."""
    if not (half := len(leaves) // 2):
        return leaves[0]
    return added(_reduce_by_halves(added, leaves[:half]), _reduce_by_halves(added, leaves[half:]))


def triangle_count(order: Order) -> int:
    """An estimate of the clauses that `all_triangles` yields."""
    size = len(order)
    unknown = size * size - sum(row.count(TRUE) + row.count(FALSE) for row in order.before)
    return unknown * size // 3


def all_triangles(order: Order) -> Iterator[Sequence[int]]:
    """Transitivity: no three items are ordered in a circle."""
    before = order.before
    for i, from_i in enumerate(before):
        later = [k for k in range(i + 1, len(before)) if from_i[k] != TRUE]
        for j in range(i + 1, len(before)):
            if (first := from_i[j]) != FALSE:
                from_j = before[j]
                yield from [(-first, -from_j[k], from_i[k]) for k in later if from_j[k] != FALSE]


def broken_triangles(order: Order, assignment: Assignment) -> list[Sequence[int]]:
    """Clauses of `all_triangles` that the assignment breaks: none only if it breaks none."""
    before = order.before
    later = [assignment.mask(row) for row in before]
    if len({mask.bit_count() for mask in later}) == len(before):
        return []
    clauses: list[Sequence[int]] = []
    for i, after_i in enumerate(later):
        above_i = -1 << (i + 1)
        for j in _bits(after_i & above_i):
            clauses += [
                (-before[i][j], -before[j][k], before[i][k]) for k in _bits(later[j] & ~after_i & above_i)
            ]
    return clauses


def _bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
