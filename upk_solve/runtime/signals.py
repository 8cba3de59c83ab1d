"""Ctrl-C, and the signals that mean the same. They raise `KeyboardInterrupt` only where nothing is lost."""

import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from time import monotonic

ENDING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_SECONDS_OF_PATIENCE = 20

Reaction = Callable[[], None] | None
_reactions: list[Reaction] = []
_first_held_back: list[float] = []


@contextmanager
def ending_like_ctrl_c() -> Iterator[None]:
    """For a command. A signal that is ignored, as SIGHUP is under `nohup`, stays so."""
    with _handling(number for number in ENDING if signal.getsignal(number) is signal.SIG_DFL):
        yield


def handled_like_ctrl_c() -> list[int]:
    return [number for number in ENDING if signal.getsignal(number) is _handle]


@contextmanager
def reacting(reaction: Reaction) -> Iterator[None]:
    """Inside, Ctrl-C calls `reaction` and raises nothing. With None it raises again."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    is_outermost = not _reactions
    is_ours = is_outermost and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    _reactions.append(reaction)
    try:
        with _handling([signal.SIGINT]) if is_ours else nullcontext():
            yield
    finally:
        _reactions.pop()
        if is_outermost:
            _first_held_back.clear()


@contextmanager
def _handling(numbers: Iterable[int]) -> Iterator[None]:
    with ExitStack() as stack:
        for number in numbers if threading.current_thread() is threading.main_thread() else ():
            stack.callback(signal.signal, number, signal.signal(number, _handle))
        yield


def _handle(*_: object) -> None:
    if not (_reactions and (reaction := _reactions[-1])):
        raise KeyboardInterrupt
    _first_held_back[:] = _first_held_back or [monotonic()]
    if monotonic() - _first_held_back[0] > _SECONDS_OF_PATIENCE:  # As when nobody reads the output.
        raise KeyboardInterrupt
    reaction()
