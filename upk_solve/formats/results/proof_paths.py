"""A file names a proof's folder relative to itself, so that both can be moved and no home folder shows.

In memory the path is absolute.
"""

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from upk_solve.values.answers import Answer, States
from upk_solve.values.details import TOTAL_PROOF
from upk_solve.values.result import Result

S = TypeVar("S", bound=Result | Answer | States)
Reference = Mapping[str, Any]


def for_a_file(item: S, path: str | os.PathLike[str] = "-") -> S:
    """On standard output, the path is relative to the working folder."""
    return _with_folder(
        item, lambda reference: os.path.relpath(reference["folder"], Path(path).resolve().parent)
    )


def from_a_file(item: S, path: str | os.PathLike[str]) -> S:
    """A result and its proof folder that were copied together find each other."""

    def found(reference: Reference) -> str:
        home, folder = Path(path).resolve().parent, Path(reference["folder"])
        for place in (home / folder.name, home / folder, home, folder):
            with suppress(OSError, ValueError):
                if (place / Path(f"{reference.get('stem')}.recipe").name).is_file():
                    return str(place.resolve())
        return str(folder)

    return _with_folder(item, found)


def _with_folder(item: S, folder_of: Callable[[Reference], str]) -> S:
    held = item.details if isinstance(item, Result) else {"proof": item.proof}
    moved: Any = {
        key: {**reference, "folder": folder_of(reference)}
        for key in ("proof", TOTAL_PROOF)
        if isinstance(reference := held.get(key), dict)
        and isinstance(reference.get("folder"), str)
        and reference["folder"]
    }
    change: Any = {"details": {**held, **moved}} if isinstance(item, Result) else moved
    return replace(item, **change) if moved else item
