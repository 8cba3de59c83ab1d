"""Telling users what had to be assumed about their text, or done to it."""

from upk_solve.values.graph import show

_LONGEST_EXCERPT = 60


def excerpt(value: object) -> str:
    """A piece of the input, short and in quotes."""
    text = str(value)
    shown = show(text if len(text) <= _LONGEST_EXCERPT else text[:_LONGEST_EXCERPT] + "...")
    return shown if shown.startswith('"') and shown.endswith('"') else f'"{shown}"'


def note(place: str, message: str) -> None:
    """Goes to standard error, unless the program has set up logging."""
    import logging

    logging.getLogger("upk_solve").warning("note: %s: %s", place, message)
