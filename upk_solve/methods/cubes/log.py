"""The cubes of one formula, as the files in a folder tell them. Each file has one writer, and only grows."""

import hashlib
import json
import os
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from upk_solve.values.problem import Problem, digest
from upk_solve.values.rules import RULES_OF_A_FORMULA

Cube = tuple[int, ...]


class Appending:
    """A file of JSON lines of this process's own. After a failed write it takes no more."""

    def __init__(self, folder: Path, prefix: str) -> None:
        self.path, self.works = folder / f"{prefix}-{uuid.uuid4().hex[:12]}.log", True

    def add(self, value: object) -> None:
        if self.works:
            self.works = False
            with suppress(OSError):
                self.path.parent.mkdir(parents=True, exist_ok=True)
                with self.path.open("ab") as stream:
                    stream.write(json.dumps(value, separators=(",", ":")).encode() + b"\n")
                self.works = True


class Following:
    """Reads each whole line of the files in a folder once. What is torn or damaged is left out."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._offsets = folder, dict[str, int]()

    def names(self, prefix: str) -> list[str]:
        with suppress(OSError):
            return sorted(name for name in os.listdir(self._folder) if name.startswith(prefix))  # noqa: PTH208
        return []

    def news(self, names: Sequence[str]) -> Iterator[Any]:
        for name in names:
            offset, lines = self._offsets.get(name, 0), []
            with suppress(OSError), (self._folder / name).open("rb") as stream:
                stream.seek(offset)
                *lines, _ = stream.read().split(b"\n")
            self._offsets[name] = offset + sum(map(len, lines)) + len(lines)
            for line in lines:
                with suppress(ValueError, RecursionError):
                    yield json.loads(line)


class CubeLog:
    """A cube is a list of literals. It is refuted if a solver said so, or if both its halves are.

    So the workers need not agree on anything: where two have split one cube differently, either split counts.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.lemmas: dict[tuple[int, ...], None] = {}
        """All that any worker has needed, each once."""
        self._refuted: set[Cube] = set()
        self._splits: dict[Cube, set[int]] = {}
        self._own, self._all = Appending(self.folder, "cubes"), Following(self.folder)
        self.catch_up()

    def catch_up(self) -> None:
        for entry in self._all.news([n for n in self._all.names("cubes") if n != self._own.path.name]):
            with suppress(TypeError, LookupError, ValueError, AttributeError):
                self._take(entry)

    def note(self, cube: Cube, **facts: Any) -> None:
        """The facts are `refuted`, `split` and `lemmas`."""
        self._take(entry := {"cube": cube, **facts})
        self._own.add(entry)

    def is_refuted(self, cube: Cube = ()) -> bool:
        return cube in self._refuted

    def halves(self, cube: Cube) -> list[Cube]:
        """Empty unless it is split. A split that is refuted on both sides goes before others."""
        both = ([(*cube, x), (*cube, -x)] for x in sorted(self._splits.get(cube, ())))
        return max(both, key=self._refuted.issuperset, default=[])

    def open_cubes(self) -> list[Cube]:
        walk = _halves_first(lambda cube: [] if self.is_refuted(cube) else self.halves(cube))
        return [cube for cube, is_whole in walk if is_whole and not self.is_refuted(cube)]

    def refutation(self) -> list[tuple[Cube, bool]]:
        """Each cube that the no rests on, after its halves, and whether it needs a solver."""
        return _halves_first(lambda cube: (halves := self.halves(cube)) * self._refuted.issuperset(halves))

    def _take(self, entry: dict[str, Any]) -> None:
        cube = tuple(map(int, entry["cube"]))
        self.lemmas.update(dict.fromkeys(tuple(map(int, lemma)) for lemma in entry.get("lemmas", ())))
        if "split" in entry:
            self._splits.setdefault(cube, set()).add(int(entry["split"]))
        if entry.get("refuted") is True:
            self._refuted.add(cube)
            while cube and (*cube[:-1], -cube[-1]) in self._refuted:
                self._refuted.add(cube := cube[:-1])


def _halves_first(halves_of: Callable[[Cube], list[Cube]]) -> list[tuple[Cube, bool]]:
    """Each cube, and whether it has no halves. A long run splits too deep for recursion."""
    walk, waiting = [], list[Cube]([()])
    while waiting:
        halves = halves_of(cube := waiting.pop())
        walk.append((cube, not halves))
        waiting += halves
    return walk[::-1]


def folder_of(root: Path, problem: Problem, rules: frozenset[str]) -> Path:
    """Proof format 1 freezes the variables of this formula, so its cubes mean the same in every release."""
    return root / hashlib.sha256(f"{digest(problem)} {rules_of_formula(rules)}".encode()).hexdigest()[:16]


def rules_of_formula(rules: frozenset[str]) -> list[str]:
    return sorted(rules.intersection(RULES_OF_A_FORMULA))


def name_of(cube: Cube) -> str:
    """It is long, since a clause that was filed under another cube's name could give a wrong no."""
    return hashlib.sha256(repr(cube).encode()).hexdigest()[:32]
