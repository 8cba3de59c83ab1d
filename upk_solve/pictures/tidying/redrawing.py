"""A drawing with few crossings for a given vertical order, by the `levels` encoding."""

import random
from collections.abc import Sequence
from contextlib import suppress

from upk_solve.backends import OutOfEffort, open_session
from upk_solve.drawing.sweep import Sweep, crossing_counts
from upk_solve.model import Context, Model
from upk_solve.model.plugins import load_encoding
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem

# These may lose drawings once the order is fixed. That does no harm, as nothing is concluded from a failure.
_RULES = frozenset({"adjacent-edges", "single-crossings"})
_CONFLICTS_PER_CALL = 1500
_EFFORT_PER_CONFLICT = 30
_EFFORT_PER_VARIABLE = 2
_MOST_CONSTRAINTS = 150_000
_LOOSE_LIMIT = 40  # A higher limit on crossings is dear to encode, and the first drawing is often below it.


class _TicketedModel(Model):
    """Each crossing that counts against a capacity needs a ticket, so few tickets mean few crossings."""

    def __init__(self) -> None:
        super().__init__()
        self.tickets: list[int] = []
        self.counted: list[int] = []

    def at_most(self, literals: Sequence[int], bound: int, weights: Sequence[int] | None = None) -> None:
        tickets = self.variables(min(bound, len(literals)))
        self.tickets += tickets
        self.counted += literals
        super().at_most([*literals, *(-ticket for ticket in tickets)], len(tickets))

    def limit_tickets(self, most: int) -> None:
        super().at_most(self.tickets, most)

    def reserve(self, constraints: int) -> None:
        if len(self.clauses) + constraints > _MOST_CONSTRAINTS:
            raise LimitExceeded("the model is too large to be worth building for a picture")


def redrawn(
    problem: Problem, order: Sequence[int], most_crossings: int, effort: int, rng: random.Random
) -> tuple[Sweep | None, int]:
    """The drawing with the fewest crossings that was found, if any, and the effort spent, in clauses."""
    model = _TicketedModel()
    encoding = load_encoding("levels")(problem, model, Context(order=order, rules=_RULES))
    encoding.build()
    # One order has many drawings, of which the solver would always find the same.
    unwanted = {*model.counted, *model.tickets}
    model.hints += [
        -x if x in unwanted or rng.random() < 0.5 else x for x in range(2, model.variable_count + 1)
    ]
    session = open_session(model, Options())
    best = None

    def spent() -> int:
        conflicts = int(session.statistics().get("conflicts", 0))
        return (
            len(model.clauses)
            + _EFFORT_PER_VARIABLE * model.variable_count
            + _EFFORT_PER_CONFLICT * conflicts
        )

    with suppress(OutOfEffort, LimitExceeded):
        while most_crossings >= 0 and spent() < effort:
            if best is not None or most_crossings <= _LOOSE_LIMIT:
                model.limit_tickets(2 * most_crossings)
            assignment = session.solve(_CONFLICTS_PER_CALL)
            if assignment is None or (sweep := encoding.decode(assignment)) is None:
                break
            best = sweep
            most_crossings = min(most_crossings, sum(crossing_counts(problem, sweep)) // 2) - 1
    return best, spent()
