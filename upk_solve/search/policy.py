"""What each method pays for its effort: the scheduler's whole policy. See `docs/internals/search.md`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from upk_solve.methods.method import Method, Report, Role
from upk_solve.methods.run import Run, Tunable
from upk_solve.values.parameters import parameter


@dataclass(eq=False)
class Account:
    """A method at work. It owes for the effort of its last slice, which ended at `since`."""

    method: Method
    reports: Iterator[Report]
    asker: "Account | None"
    since: float
    owed: int = 0
    idle: int = 0
    """The effort since its last gain."""
    useful: int = 0
    """All its effort before that."""

    def book(self, effort: int, now: float, *, gained: bool) -> None:
        self.since, self.owed = now, 0 if self.method.role is Role.TEST else effort
        self.idle += effort
        if gained:
            self.useful, self.idle = self.useful + self.idle, 0


def _lacks_drawing(accounts: Sequence[Account]) -> bool:
    methods = (account.method for account in accounts if account.method.role is Role.HEURISTIC)
    return any(each.bounds.upper is None and not each.question.has_one_k for each in methods)


class Policy(Tunable):
    name = "scheduler"

    @dataclass(frozen=True)
    class Parameters:
        heuristic_price: float = parameter(1.4, "what a heuristic pays; a solver pays 1", least=1e-6)
        bound_price: float = parameter(1.1, "what a lower bound pays", least=1e-6)
        beside_solver: float = parameter(5.0, "below this k, both pay more while a solver can do their job")
        unpromising: float = parameter(5.0, "the factor on a method that sees little hope for now", least=1)
        widest_gap: int = parameter(4, "the most open ks that divide a heuristic's price", least=1)
        bound_patience: int = parameter(20_000, "the effort in vain that doubles a lower bound's price")
        heuristic_patience: float = parameter(15.0, "bound_patience for a heuristic, for each edge")
        solver_size: int = parameter(16_000, "the vertices times edges up to which a solver copes", least=1)
        give_up: int = parameter(50_000, "without a time limit, the effort in vain that ends a method")

    def __init__(self, run: Run) -> None:
        self._numbers: Policy.Parameters = run.parameters_of(Policy)
        self._has_time_limit = run.options.time_limit is not None

    def prices(self, accounts: Sequence[Account]) -> Iterator[tuple[Account, float]]:
        """A method that gets no price gets no turn."""
        solvers = [account.method for account in accounts if account.method.role is Role.SOLVER]
        hopeful = [account for account in accounts if not self._has_stalled(account)]
        has_heuristic = any(account.method.role is Role.HEURISTIC for account in hopeful)
        # The least k that a solver can be expected to settle by itself.
        coping = (each.bounds.open_ks.start for each in solvers if each.refutes and self._overload(each) == 1)
        solver_k = min(coping, default=None)
        for account in accounts if solvers else hopeful:
            method = account.method
            if method.role is Role.SOLVER:
                price = self._overload(method) if has_heuristic else 1
            else:
                price = self._open_ended(account, solver_k)
            # Any drawing is worth more than a better lower bound.
            is_early = has_heuristic and method.role is not Role.HEURISTIC and _lacks_drawing(accounts)
            yield (
                account,
                price if method.is_promising() and not is_early else price * self._numbers.unpromising,
            )

    def _overload(self, solver: Method) -> float:
        """Beyond the size that it copes with, a solver's chances fall with a power that grows with k."""
        power = min((1 + solver.bounds.open_ks.start) / 2, 2)
        return float(max(solver.size / self._numbers.solver_size, 1) ** power)

    def _open_ended(self, account: Account, solver_k: int | None) -> float:
        """The price grows with the effort in vain, which therefore grows only as the root of all effort."""
        numbers, method = self._numbers, account.method
        price, patience, gap = numbers.bound_price, float(numbers.bound_patience), 1
        if method.role is Role.HEURISTIC:
            gap = len(method.bounds.open_ks[: numbers.widest_gap])
            price = numbers.heuristic_price / gap
            patience = numbers.heuristic_patience * len(method.question.per_k)
        if solver_k is not None and gap == 1:
            price *= max(numbers.beside_solver / max(solver_k, 1), 1) ** 2
        return price * (1 + account.idle / (1 + patience + account.useful))

    def _has_stalled(self, account: Account) -> bool:
        """A time limit is there to be used."""
        return not self._has_time_limit and account.idle > self._numbers.give_up + account.useful // 2
