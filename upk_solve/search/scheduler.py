"""The one scheduler: methods take turns, a slice at a time, and pay for their effort."""

from collections import Counter
from collections.abc import Generator
from dataclasses import replace
from numbers import Real
from typing import NamedTuple

from upk_solve.methods.bounds import Drawn, Refuted
from upk_solve.methods.choice import is_built_in, refusal
from upk_solve.methods.method import Further, Method, Nearer
from upk_solve.methods.run import Run
from upk_solve.search.policy import Account, Policy
from upk_solve.values.errors import Inconclusive, InternalError, LimitExceeded, Unsupported, UpkError


class Pause(NamedTuple):
    """The effort of the slice before it, and the method that is next."""

    effort: int
    next: Method


class Scheduler:
    """A slice costs its effort times the method's present price, and the method that is due first goes next.

    Prices are paid on a clock of the scheduler's own, so the same seed gives the same turns.
    """

    def __init__(self, run: Run) -> None:
        self.run = run
        self._policy = Policy(run)
        self._accounts: list[Account] = []
        self._now = 0.0
        self.effort: Counter[str] = Counter()
        """Of each method so far."""

    def start(self, method: Method, asker: Account | None = None) -> None:
        """It runs while its question is open, unless it does not cover that."""
        try:
            method.check(method.question, self.run.options)
        except Unsupported as error:
            self._note(method, error)
        else:
            self.start_checked(method, asker)

    def start_checked(self, method: Method, asker: Account | None = None) -> None:
        place = len(self._accounts) if asker is None else self._accounts.index(asker)
        self._accounts.insert(place, Account(method, iter(method.slices()), asker, self._now, method.setup))

    def pauses(self) -> Generator[Pause, None, None]:
        """Gives out the slices, with a pause before each, until no method has anything left to do."""
        effort = 0
        while account := self._next():
            yield Pause(effort, account.method)
            effort = self._give_slice(account) if account.method.bounds.is_open else 0

    def _next(self) -> Account | None:
        self._accounts = [account for account in self._accounts if account.method.bounds.is_open]
        waiting = {account.asker for account in self._accounts}
        ready = [account for account in self._accounts if account not in waiting]
        for account in ready:
            if not account.owed:
                return account
        due = {account: account.since + account.owed * price for account, price in self._policy.prices(ready)}
        if not due:
            return None
        account = min(due, key=due.__getitem__)
        self._now = max(self._now, due[account])
        return account

    def _give_slice(self, account: Account) -> int:
        """Returns its effort."""
        method, effort, gained = account.method, 1, False
        try:
            report = next(account.reports)
        except (StopIteration, Inconclusive, LimitExceeded, Unsupported) as end:
            self._accounts.remove(account)
            if not isinstance(end, StopIteration):
                self._note(method, end)
            return 0
        if isinstance(report, int | Real):
            effort = max(int(report), 1)
        elif isinstance(report, Drawn | Refuted):
            gained = method.bounds.take(_signed(report, method))
        elif isinstance(report, Further):
            for kind in report.methods:
                self.start(kind(report.bounds, self.run), account)
        elif not (gained := isinstance(report, Nearer)):
            raise InternalError(f"{method.name} reports {report!r}, which is no effort, Drawn or Refuted")
        account.book(effort, self._now, gained=gained)
        self.effort[method.name] += effort
        return effort

    def _note(self, method: Method, obstacle: UpkError) -> None:
        if isinstance(obstacle, Unsupported):
            obstacle = refusal(type(method), method.question, self.run.options, obstacle)
        method.bounds.obstacles.append(obstacle)


def _signed(report: Drawn | Refuted, method: Method) -> Drawn | Refuted:
    """With the name of its method, and as trusted if it is a plug-in's no that nothing here can check."""
    if isinstance(report, Refuted):
        if not method.refutes:
            raise InternalError(f"{method.name} reports a refutation, but does not declare `refutes = True`")
        is_proven = is_built_in(type(report.certificate)) and report.certificate.is_proof
        if not (is_proven or is_built_in(type(method))):
            report = replace(report, trusted=method.name)
    return report if report.method else replace(report, method=method.name)
