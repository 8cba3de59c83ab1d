"""Progress, read from the store, so that it is the same under every launcher."""

import shlex
import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from upk_experiments.attempts import Attempt
from upk_experiments.faults import JobFailed, say
from upk_experiments.outcomes import FAILED_CHECK
from upk_experiments.plan import Plan
from upk_experiments.store import Reader, settings_folder
from upk_solve.cli.terminal import Exit, ProgressLine
from upk_solve.values.errors import InputError
from upk_solve.values.result import Stop

_LINE_SECONDS = 0.5
_LOG_SECONDS = 15.0


class Tally:
    """How many of a plan's runs the store holds, and with which outcomes."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._reader = Reader()
        self._start = time.monotonic()
        self._standing: dict[tuple[str, str], Attempt] = {}
        self.due_again: set[tuple[str, str]] = set()
        self.total = sum(map(len, plan.runs.values()))
        self.refresh()
        self.due_again = {
            run for run, last in self._standing.items() if last.is_due_again(plan.codes[run[0]])
        }
        self.at_start = self.done

    @property
    def done(self) -> int:
        return len(self._standing) - len(self.due_again)

    @property
    def outcomes(self) -> Counter[str]:
        return Counter(attempt.outcome for attempt in self._standing.values())

    def refresh(self) -> None:
        for settings, graphs in self._plan.runs.items():
            for record in self._reader.new_in(settings_folder(self._plan.store, settings)):
                run, attempt = (settings, record["graph_id"]), Attempt.of(record)
                if record["graph_id"] in graphs and attempt.replaces(self._standing.get(run)):
                    self._standing[run] = attempt
                    self.due_again.discard(run)

    def __str__(self) -> str:
        elapsed = time.monotonic() - self._start
        text = f"{self.done:,}/{self.total:,} runs, {timedelta(seconds=round(elapsed))} gone"
        if self.at_start < self.done < self.total:
            left = elapsed * (self.total - self.done) / (self.done - self.at_start)
            text += f", about {timedelta(seconds=round(left))} left"
        return text


@contextmanager
def following(plan: Plan) -> Iterator[None]:
    """Keeps a line up to date on a terminal, and adds one now and then to a log. Ends with the outcomes."""
    tally = Tally(plan)
    say(f"{tally.total:,} runs, of which {tally.done:,} are in the store already")
    if tally.due_again:
        say(f"runs that are tried again, after a failure or a changed plug-in: {len(tally.due_again):,}")
    ended, is_terminal = threading.Event(), sys.stderr.isatty()

    def watch() -> None:
        while not ended.wait(_LINE_SECONDS if is_terminal else _LOG_SECONDS):
            with suppress(InputError):  # A shared file system may falter; the last refresh below reports it.
                tally.refresh()
            line.text = str(tally)
            if not is_terminal:
                say(line.text)

    watcher = threading.Thread(target=watch, daemon=True)
    with ProgressLine() as line:
        watcher.start()
        try:
            yield
        finally:
            ended.set()
            watcher.join()
    tally.refresh()
    tally.due_again.clear()  # These have failed as before, which adds no record.
    say(f"{tally}: " + ", ".join(f"{count:,} {outcome}" for outcome, count in tally.outcomes.most_common()))
    say(f"see them with: upk-report {shlex.quote(str(plan.store))}")
    if tally.outcomes[FAILED_CHECK]:
        raise JobFailed(Exit.CHECK_FAILED)
    if tally.outcomes[Stop.BAD_INPUT] == tally.total:
        say("the chosen methods cover none of these runs; the report says why")
        raise JobFailed(Exit.BAD_INPUT)
    if plan.unreadable:
        say(f"inputs skipped as unreadable: {plan.unreadable}")
        raise JobFailed(Exit.BAD_INPUT)
