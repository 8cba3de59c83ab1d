"""The minimal noes and the densest yes among the simple DAGs of a class."""

from collections.abc import Iterator, Sequence
from typing import Any

from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, is_count
from upk_solve.workbench.finding.border import Border, flipped
from upk_solve.workbench.finding.properties import Property
from upk_solve.workbench.finding.search import Means, Search
from upk_solve.workbench.finding.space import Space, bits

MOST_VERTICES = 11


def check_vertices(n: int) -> None:
    if not (is_count(n) and 1 <= n <= MOST_VERTICES):
        raise InputError(f"the vertices must be a whole number from 1 to {MOST_VERTICES}, not {n!r}")


class _AmongDags(Search):
    """To the border, a graph outside the class is a no."""

    def __init__(self, wanted: Property, classes: Sequence[Property], n: int, means: Means) -> None:
        super().__init__(means)
        self.wanted, self.classes, self.n = wanted, classes, n
        self._is_symmetric = all(each.symmetric for each in (wanted, *classes))
        self.space = Space.of_dags(0)
        self._size = 0

    def begin(self, size: int) -> None:
        self._size, self.space = size, Space.of_dags(size)
        self.border = Border(self.space.full)

    def examine(self, mask: int) -> None:
        """Nothing can be added to the graph that is tried, so a yes is maximal."""
        grown = self.border.grown(mask)
        # A no within `mask` is of more use to the walk, so the added edges are dropped first.
        order = [*bits(grown ^ mask), *bits(mask)]
        for tested in (*self.classes, self.wanted):
            value = self._holds(tested, grown)
            if value is None:
                self.undecided += 1
                self.take("no", grown)
            elif not value:
                self._shrink(tested, grown, order)
            if not value:
                return
        self.learn("yes", grown)

    def take(self, kind: str, mask: int) -> None:
        known = self.border.yeses if kind == "yes" else self.border.noes
        known.add(set[int]().union(*self.with_reverse(mask)))

    def with_reverse(self, mask: int) -> list[set[int]]:
        """The copies of a graph, and those of its reverse where that behaves alike."""
        edges: Any = self.space.edges(mask)
        reverse = self.space.mask((self._size - 1 - head, self._size - 1 - tail) for tail, head in edges)
        return list(map(self.space.copies, [mask, reverse] if self._is_symmetric else [mask]))

    def _shrink(self, tested: Property, mask: int, order: Sequence[int]) -> None:
        undecided = []

        def is_no(smaller: int) -> bool:
            if (value := self.border.is_yes(smaller) or self._holds(tested, smaller)) is None:
                undecided.append(smaller)
            return value is False

        mask = flipped(mask, order, is_no)
        if undecided:  # It may not be minimal.
            self.undecided += len(undecided)
            self.take("no", mask)
        else:
            self.learn("found" if tested is self.wanted else "no", mask)

    def _holds(self, tested: Property, mask: int) -> bool | None:
        self.check()
        self.asked += tested is self.wanted
        return tested.holds(self.space.edges(mask))


class Noes(_AmongDags):
    """Each stage allows one more vertex, so a search that is cut short has all the smallest."""

    def __init__(self, wanted: Property, classes: Sequence[Property], n: int, means: Means) -> None:
        super().__init__(wanted, classes, n, means)
        self._found: set[int] = set()
        self._facts: dict[tuple[str, int], None] = {}
        self._complete_up_to = 0

    def stages(self) -> Iterator[int]:
        for size in range(1, self.n + 1):
            smaller = self.space.full
            self.begin(size)
            for kind, mask in list(self._facts):
                self.check()
                self.take(kind, mask)
            self.replay(range(smaller + 1, self.space.full + 1).__contains__)
            yield size
            self._complete_up_to += not self.undecided

    def take(self, kind: str, mask: int) -> None:
        super().take(kind, mask)
        if kind != "yes":  # With another vertex, a yes is no longer maximal.
            self._facts[kind, mask] = None
        if kind == "found":
            # The least copy has its isolated vertices last.
            self._found.update(map(min, self.with_reverse(mask)))

    def graphs(self) -> list[Graph]:
        lists = sorted((sorted(self.space.edges(mask)) for mask in self._found), key=_by_size)
        return [Graph(edges, range(_by_size(edges)[0]), name=f"no-{i}") for i, edges in enumerate(lists, 1)]

    def state(self) -> str:
        found = f"{len(self._found):,} minimal no{'es' * (len(self._found) != 1)}"
        return f"{found}, with none missing on up to {self._complete_up_to} vertices"


class Densest(_AmongDags):
    def __init__(self, wanted: Property, classes: Sequence[Property], n: int, means: Means) -> None:
        super().__init__(wanted, classes, n, means)
        self._best, self._is_proven = 0, False

    def stages(self) -> Iterator[int]:
        self.begin(self.n)
        self.replay(range(self.space.full + 1).__contains__)
        yield self.n
        self._is_proven = not self.undecided

    def take(self, kind: str, mask: int) -> None:
        if kind != "yes":
            super().take(kind, mask)
        elif mask.bit_count() >= self.border.least:
            self._best, self.border.least = mask, mask.bit_count() + 1
            super().take(kind, mask)

    def graphs(self) -> list[Graph]:
        return [Graph(sorted(self.space.edges(self._best)), range(self.n), name="densest")]

    def state(self) -> str:
        size = f"{self._best.bit_count()} edges on {self.n} vertices"
        return f"a yes with {size}" + ", and none has more" * self._is_proven


def _by_size(edges: Sequence[Any]) -> tuple[int, int, Sequence[Any]]:
    return max(head for _, head in edges) + 1, len(edges), edges
