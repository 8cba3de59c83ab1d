"""The clock of time limits. It stands still during the one-time compilation."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum, auto
from functools import cache
from time import monotonic, process_time

_ANNOUNCEMENT = "compiling the code for large inputs; this happens once, and no time limit counts it"


class State(Enum):
    RUNNING = auto()
    WAITING = auto()
    COMPILING = auto()


@cache
def _announce() -> None:
    logging.getLogger("upk_solve").warning(_ANNOUNCEMENT)


def _announce_compiling(state: State) -> None:
    if state is State.COMPILING:
        _announce()


observers: list[Callable[[State], None]] = [_announce_compiling]
"""Each hears of every change of state in this process and in its workers."""

_stops: list[float] = []
_outside = [0.0]


def now() -> float:
    return monotonic() - sum(_stops)


def spent_outside(cpu_seconds: float) -> None:
    _outside[0] += cpu_seconds


def cpu_seconds() -> float:
    """Of this process so far, with the outside solvers that it has run."""
    return process_time() + _outside[0]


@contextmanager
def stopped(*, compiling: bool = False) -> Iterator[None]:
    """While this process compiles, or waits for another that does."""
    start = monotonic()
    tell(State.COMPILING if compiling else State.WAITING)
    try:
        yield
    finally:
        _stops.append(monotonic() - start)
        tell(State.RUNNING)


def tell(state: State) -> None:
    for observer in observers:
        observer(state)
