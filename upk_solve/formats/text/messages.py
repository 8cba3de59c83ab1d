"""Saying where in the input something is wrong."""

from collections.abc import Iterator
from contextlib import contextmanager

from upk_solve.values.errors import InputError

_LONGEST_MESSAGE = 1000


@contextmanager
def located(place: str) -> Iterator[None]:
    """Puts `place` before the message of each `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def shortened(message: str) -> str:
    """A name in a message may be of any length."""
    half = _LONGEST_MESSAGE // 2
    return message if len(message) <= _LONGEST_MESSAGE else f"{message[:half]} ... {message[-half:]}"


def undirected(evidence: str) -> InputError:
    return InputError(f"the graph is undirected ({evidence}); --directed directs each edge as it is written")


def arrowhead_at_source(line: int) -> InputError:
    return InputError(
        f"line {line}: the edge has its arrowhead at its source; "
        "reverse it in the editor, or let --directed direct each edge as it is written"
    )
