"""Automorphisms of a problem, as far as colour refinement finds them without backtracking.

Nauty or Bliss would find all, but a stored proof needs the same orbits in every release.

Proof format 1 freezes the orbits found here, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from upk_solve.model import Problem

Colours = list[int]
_MOST_REFINEMENTS = 300


class Orbit(NamedTuple):
    """For each of `others`, an automorphism maps `first` to it and keeps the `first` of all earlier orbits.

    No such automorphism moves a vertex of `fixed`.
    """

    first: int
    others: list[int]
    fixed: frozenset[int]


class Automorphisms:
    """They keep directions and capacities. Each is checked edge by edge, so none rests on the colours."""

    def __init__(self, problem: Problem) -> None:
        self._edges = Counter(zip(problem.edges, problem.capacity))
        self._around: list[list[tuple[int, int]]] = [[] for _ in problem.vertices]
        for (tail, head), capacity in zip(problem.edges, problem.capacity):
            self._around[tail].append((2 * capacity, head))
            self._around[head].append((2 * capacity + 1, tail))
        self._refinements = 0
        self._colours = self._refined([0] * problem.vertex_count)
        self.fixed = _alone_in_their_colour(self._colours)

    def orbits(self, *, near_hubs: bool = False) -> Iterator[Orbit]:
        """A stabiliser chain, vertices of high degree first. Of equal ones, those `near_hubs` may lead."""
        colours, degree = self._colours, list(map(len, self._around))
        hub = [max((degree[w] for _, w in around), default=0) for around in self._around]
        kept: list[int] = []
        for v in sorted(range(len(colours)), key=lambda v: (-degree[v], -hub[v] if near_hubs else 0)):
            if self._refinements >= _MOST_REFINEMENTS:
                return
            if alike := [w for w, colour in enumerate(colours) if colour == colours[v] and w != v]:
                finer = self._singled_out(colours, v)
                others = [w for w in alike if self._maps(v, w, kept, colours, finer)]
                yield Orbit(v, others, _alone_in_their_colour(colours))
                colours = finer
                kept.append(v)

    def _maps(self, v: int, w: int, kept: list[int], colours: Colours, before: Colours) -> bool:
        if sorted(self._around[v]) == sorted(self._around[w]):
            return w not in kept
        after = self._singled_out(colours, w)
        while self._refinements < _MOST_REFINEMENTS and sorted(before) == sorted(after):
            image, guessed = _matching(before, after)
            if self._is_automorphism(image):
                return image[v] == w and all(image[u] == u for u in kept)
            if guessed is None:
                break
            before, after = self._singled_out(before, guessed), self._singled_out(after, image[guessed])
        return False

    def _is_automorphism(self, image: dict[int, int]) -> bool:
        return all(
            self._edges[(image[tail], image[head]), capacity] == copies
            for ((tail, head), capacity), copies in self._edges.items()
        )

    def _singled_out(self, colours: Colours, v: int) -> Colours:
        return self._refined([-1 if w == v else colour for w, colour in enumerate(colours)])

    def _refined(self, colours: Colours) -> Colours:
        """Splits colours by those of the neighbours. The new numbers do not depend on the vertices' own."""
        self._refinements += 1
        count = 0
        while count < (count := len(set(colours))):
            views = [
                (colour, *sorted([(kind, colours[w]) for kind, w in around]))
                for colour, around in zip(colours, self._around)
            ]
            number = {view: i for i, view in enumerate(sorted(set(views)))}
            colours = [number[view] for view in views]
        return colours


def _alone_in_their_colour(colours: Colours) -> frozenset[int]:
    size = Counter(colours)
    return frozenset(v for v, colour in enumerate(colours) if size[colour] == 1)


def _matching(before: Colours, after: Colours) -> tuple[dict[int, int], int | None]:
    """A permutation that respects the colours and moves few vertices, and a vertex whose image is a guess."""
    leaving, arriving = defaultdict(list), defaultdict(list)
    for v, (old, new) in enumerate(zip(before, after)):
        if old != new:
            leaving[old].append(v)
            arriving[new].append(v)
    image = {v: v for v in range(len(before))}
    for colour, vertices in leaving.items():
        image.update(zip(vertices, arriving[colour]))
    return image, next((vertices[0] for vertices in leaving.values() if len(vertices) > 1), None)
