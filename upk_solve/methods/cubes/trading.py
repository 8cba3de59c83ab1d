"""The short clauses that solvers have learnt, in files: for others on the same cube, and for a later run."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from time import time

from upk_solve.methods.cubes.log import Appending, Cube, Following, name_of

_CLAUSES_A_FILE, _FILES_A_CUBE = 10_000, 12


class Trade:
    """The oldest files of a cube are removed as new ones come."""

    def __init__(self, folder: Path, formula: str) -> None:
        self._folder, self._formula = folder / "learnt", formula
        self._others = Following(self._folder)
        self._own: Appending | None = None
        self._written: set[str] = set()
        self._cube: Cube | None = None
        self._count = 0

    def give(self, cube: Cube, clauses: list[tuple[int, ...]]) -> None:
        if self._own is None or cube != self._cube or self._count > _CLAUSES_A_FILE:
            self.forget(cube, but=_FILES_A_CUBE)
            self._own = Appending(self._folder, f"{self._prefix(cube)}-{time():.0f}")
            self._written.add(self._own.path.name)
            self._cube, self._count = cube, 0
        self._count += len(clauses)
        self._own.add(clauses)

    def take(self, cube: Cube) -> Iterator[tuple[int, ...]]:
        """What others have learnt on it, or on the cubes within which it lies."""
        wanted = tuple(self._prefix(cube[:length]) for length in range(len(cube) + 1))
        names = [n for n in self._others.names("") if n.startswith(wanted) and n not in self._written]
        newest = sorted(names, key=lambda name: name.split("-")[2:])[-_FILES_A_CUBE:]
        for clauses in self._others.news(newest):
            if isinstance(clauses, list) and all(isinstance(each, list) and each for each in clauses):
                yield from map(tuple, clauses)

    def forget(self, cube: Cube, but: int = 0) -> None:
        for name in self._others.names(self._prefix(cube))[::-1][but:]:
            with suppress(OSError):
                (self._folder / name).unlink()

    def _prefix(self, cube: Cube) -> str:
        return f"{self._formula}-{name_of(cube)}"
