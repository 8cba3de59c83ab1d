"""Standard error and the exit status."""

import logging
import shutil
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from time import monotonic

from upk_solve.values.result import Result, Status, Stop

_QUIET_SECONDS = 0.5
_SECONDS_UNLOGGED, _SECONDS_BETWEEN_DETAILS = 15, 60
_CLEAR_LINE = "\r\x1b[K"
_line_shown = threading.Event()


class Exit(IntEnum):
    ANSWERED = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    OPEN = 3


def exit_status(result: Result) -> Exit:
    if result.status is Status.ERROR or result.stop is Stop.BAD_INPUT:
        return Exit.CHECK_FAILED if result.stop is Stop.FAILED_CHECK else Exit.BAD_INPUT
    is_open = result.status in (Status.UNKNOWN, Status.BOUNDED) or result.stop is not None
    return Exit.OPEN if is_open else Exit.ANSWERED


def gravest(statuses: Iterable[int]) -> int:
    """Where several apply, the lowest that is not 0."""
    return min(filter(None, statuses), default=Exit.ANSWERED)


def complain(message: str) -> None:
    """Takes the place of a progress line, which then shows again below."""
    _say(f"{_CLEAR_LINE * _line_shown.is_set()}upk: {message}\n")


def _say(text: str) -> None:
    with suppress(OSError):  # After SIGHUP the terminal is gone.
        print(text, end="", file=sys.stderr, flush=True)


def _on_a_line_of_its_own(_: logging.LogRecord) -> bool:
    _say(_CLEAR_LINE * _line_shown.is_set())
    return True


class Logged:
    """A line is due when the `state` of the search changes, and now and then if its `details` do."""

    def __init__(self) -> None:
        self.state = self.details = ""
        self._began = self._last = monotonic()
        self._written = "", ""

    def write_if_due(self) -> None:
        now, (state, details) = monotonic(), self._written
        has_news = self.details != details and now - self._last > _SECONDS_BETWEEN_DETAILS
        if now - self._began > _SECONDS_UNLOGGED and (self.state != state or has_news):
            self._last, self._written = now, (self.state, self.details)
            complain(f"[{now - self._began:.0f} s] {self.state}{self.details}")


class ProgressLine:
    """One line on a terminal that says what is running. It shows only once a wait gets noticeable.

    Where standard error is no terminal, a search that is `logged` gets whole lines once it is long.
    """

    def __init__(self) -> None:
        self.text = ""
        self._since = monotonic()
        self._lock = threading.Lock()
        self._closed = threading.Event()
        self._searches: set[Logged] = set()

    def __enter__(self) -> "ProgressLine":
        if sys.stderr.isatty():
            logging.getLogger("upk_solve").addFilter(_on_a_line_of_its_own)
        target = self._keep_showing if sys.stderr.isatty() else self._keep_logging
        threading.Thread(target=target, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        with self.hidden():
            self._closed.set()

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """For printing something else. The line's clock then starts again."""
        with self._lock:
            if _line_shown.is_set():
                _say(_CLEAR_LINE)
                _line_shown.clear()
            yield
            self._since = monotonic()

    @contextmanager
    def logged(self) -> Iterator[Logged]:
        self._searches.add(search := Logged())
        try:
            yield search
        finally:
            self._searches.remove(search)

    def _keep_logging(self) -> None:
        while not self._closed.wait(0.5):
            for search in self._searches.copy():
                search.write_if_due()

    def _keep_showing(self) -> None:
        while not self._closed.wait(0.1):
            with self._lock:
                waited = monotonic() - self._since
                if self.text and waited > _QUIET_SECONDS and not self._closed.is_set():
                    line = f"[{waited:.0f} s] {self.text}"[: shutil.get_terminal_size().columns - 1]
                    _say(_CLEAR_LINE + line)
                    _line_shown.set()
