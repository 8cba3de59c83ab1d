"""Lowering to SMT-LIB: pseudo-Boolean constraints for counting, difference logic for total orders."""

from collections.abc import Iterator

from upk_solve.backends.session import Reader, literal_table
from upk_solve.model.constraints import FALSE, AtMost, Model

LOWERINGS = {"order_as": ("integers", "clauses"), "counts_as": ("auto", "sums", "clauses")}


class SmtLowering:
    """The commands for a growing model. Variable `x` is the constant `bx`.

    `portable` counts with integer sums, which every SMT solver reads, in place of Z3's own `pble`.
    """

    def __init__(self, model: Model, *, portable: bool = False, **lowering: str) -> None:
        self._model = model
        self._reader = Reader(model, **lowering, largest_sum=0 if portable else 1)
        self._portable = portable
        self._booleans = 0
        self._positions = 0

    def commands(self) -> Iterator[str]:
        """Those for what the model has gained since the last call."""
        clauses, at_mosts, orders = self._reader.additions()
        names = [f"b{x}" for x in range(1, self._model.variable_count + 1)]
        yield from [f"(declare-const {name} Bool)" for name in names[self._booleans :]]
        self._booleans, term = len(names), literal_table(names, (f"(not {name})" for name in names))
        yield from [
            f"(assert (or {' '.join(map(term, clause))}))"
            if len(clause) > 1
            else f"(assert {term(clause[0])})"
            for clause in clauses
        ]
        for constraint in at_mosts:
            yield f"(assert {self._count(constraint)})"
        for order in orders:
            position = [f"p{self._positions + i}" for i in range(len(order))]
            self._positions += len(order)
            yield from (f"(declare-const {name} Int)" for name in position)
            for i, row in enumerate(order.before):
                for j, x in enumerate(row[:i]):
                    # Of two items at the same position, the one with the lower number comes first.
                    earlier = f"(< (- {position[i]} {position[j]}) 0)"
                    yield f"(assert (not {earlier}))" if x == FALSE else f"(assert (= {_term(x)} {earlier}))"

    def _count(self, constraint: AtMost) -> str:
        literals, weights, bound = constraint
        if self._portable or not is_pseudo_boolean(constraint):
            terms = " ".join(f"(ite {_term(x)} {weight} 0)" for x, weight in zip(literals, weights))
            return f"(<= (+ {terms}) {bound})"
        return f"((_ pble {bound} {' '.join(map(str, weights))}) {' '.join(map(_term, literals))})"


def is_pseudo_boolean(constraint: AtMost) -> bool:
    """Z3's pseudo-Boolean solver adds in 32 bits and overflows in silence, so large weights need integers."""
    return sum(constraint.weights) < 2**24


def _term(x: int) -> str:
    return f"b{x}" if x > 0 else f"(not b{-x})"
