"""A formula whose every clause is a case of a fact in `check.py`. See `docs/guide/certificates.md`."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations, product
from typing import Any

from upk_solve.model import TRUE, Assignment, Model
from upk_solve.values.problem import Problem

Pair = tuple[int, int]
Statement = tuple[Any, ...]
_START, _END = "starts-left", "ends-left"

Witness = tuple[str | int, tuple[int, ...]]
"""A moment, and literals that together say that one edge is left of another at that moment."""


class Formula:
    """About some `edges` of a problem. At first only the ends of two edges tell whether they cross.

    No literal is simplified away, or the clause would no longer show its fact.
    """

    def __init__(self, problem: Problem, edges: Sequence[int]) -> None:
        self._problem, self._edges, self._vertices = problem, edges, problem.ends_of(edges)
        self.model = Model()
        self.model.reserve(len(self._vertices) ** 3 // 3 + 6 * len(edges) ** 2)
        self.variables: dict[Statement, int] = {("true",): TRUE}
        self._known = {TRUE}
        self._pairs: list[Pair] = []
        self._compared: set[Pair] = set()
        self._counted: dict[Pair, int] = {}
        self._uncounted: set[int] = set()
        self._summed: set[tuple[int, ...]] = set()
        self._order_vertices()
        self._choose_sides()
        self._follow_rotation()
        for e, f in combinations(edges, 2):
            self._compare_ends(e, f)
        self._limit_loads()

    def refine(self, assignment: Assignment) -> bool:
        """Adds clauses for the pairs that change places more often than is counted. Are there any?"""
        size = len(self.model.clauses)
        height = {
            v: sum(assignment[self._below(u, v)] for u in self._vertices if u != v) for v in self._vertices
        }
        rising = sorted(self._vertices, key=height.__getitem__)
        true = {statement for statement, x in self.variables.items() if assignment[x]}
        passed = {
            side: {e: {v for v in rising if (side, e, v) in true} for e in self._edges}
            for side in ("left", "right")
        }
        for e, f in self._pairs:
            sides = dict.fromkeys(passed["left"][e] & passed["right"][f], (e, f))
            sides |= dict.fromkeys(passed["left"][f] & passed["right"][e], (f, e))
            ends = [(kind, (e, f) if (kind, e, f) in true else (f, e)) for kind in (_START, _END)]
            seen: list[tuple[str | int, Pair]] = [
                ends[0],
                *sorted(sides.items(), key=lambda item: height[item[0]]),
                ends[1],
            ]
            turns = [seen[0], *(now for before, now in pairwise(seen) if now[1] != before[1])]
            counted = sum(("crossings", ((e, f),), n) in true for n in range(1, len(turns)))
            if len(turns) - 1 <= counted:
                continue
            if (e, f) not in self._compared:
                self._compare_everywhere(e, f)
                continue
            for i in range(len(turns) - counted - 1):
                self._count_changes(
                    e, f, [self._witness(*pair, at) for at, pair in turns[i : i + counted + 2]]
                )
        self._limit_loads()
        return len(self.model.clauses) > size

    def _literal(self, *statement: Any) -> int:
        if statement not in self.variables:
            self.variables[statement] = self.model.variable()
        return self.variables[statement]

    def _add(self, *literals: int) -> None:
        if self._known.isdisjoint(literals):
            self.model.clauses.append(literals)
            self._known.update(literals if len(literals) == 1 else ())

    def _below(self, u: int, v: int) -> int:
        return self._literal("below", u, v) if u < v else -self._literal("below", v, u)

    def _left_at(self, moment: str, e: int, f: int) -> int:
        return self._literal(moment, e, f) if e < f else -self._literal(moment, f, e)

    def _order_vertices(self) -> None:
        for u, v in permutations(self._vertices, 2):
            if self._problem.descendants[u] >> v & 1:
                self._add(self._below(u, v))
        for u, v, w in combinations(self._vertices, 3):
            first, second, both = self._below(u, v), self._below(v, w), self._below(u, w)
            self._add(-first, -second, both)
            self._add(first, second, -both)

    def _choose_sides(self) -> None:
        for e, v in product(self._edges, self._vertices):
            tail, head = self._problem.edges[e]
            if v not in (tail, head):
                spans = self._below(tail, v), self._below(v, head)
                if self._known.isdisjoint(-x for x in spans):
                    sides = self._literal("left", e, v), self._literal("right", e, v)
                    self._add(*(-x for x in spans), *sides)
                    self._add(*(-x for x in sides))
                    for side, x in product(sides, spans):
                        self._add(-side, x)

    def _follow_rotation(self) -> None:
        problem, kept = self._problem, set(self._edges)
        for v in self._vertices if problem.rotation else ():
            fans = problem.fans(v)
            for moment, fan in zip((_END, _START), fans):
                fan = [e for e in fan if e in kept]
                for e, f in combinations(fan, 2) if all(fans) else ():
                    self._add(self._left_at(moment, e, f))
                # At a source or a sink any shift of the fan will do, and each keeps two of these three.
                for e, f, g in () if all(fans) else combinations(fan, 3):
                    kept_orders = [self._left_at(moment, *pair) for pair in ((e, f), (f, g), (g, e))]
                    self._add(*(-x for x in kept_orders))
                    for two in combinations(kept_orders, 2):
                        self._add(*two)

    def _compare_ends(self, e: int, f: int) -> None:
        (a, b), (c, d) = self._problem.edges[e], self._problem.edges[f]
        if a == d or b == c or {self._below(b, c), self._below(d, a)} & self._known:
            return
        self._pairs.append((e, f))
        for (one, other), (moment, end) in product(((e, f), (f, e)), ((_START, 0), (_END, 1))):
            v = self._problem.edges[other][end]
            if ("left", one, v) in self.variables:
                self._add(-self._literal("left", one, v), self._left_at(moment, one, other))
                self._add(-self._literal("right", one, v), self._left_at(moment, other, one))
        for one, other in ((e, f), (f, e)):
            self._count_changes(e, f, [self._witness(one, other, _START), self._witness(other, one, _END)])

    def _compare_everywhere(self, e: int, f: int) -> None:
        """Edges that start and end in one order, and have the other in between, cross twice."""
        self._compared.add((e, f))
        for (one, other), v in product(((e, f), (f, e)), self._vertices):
            if ("left", e, v) in self.variables and ("left", f, v) in self.variables:
                start, end = (self._witness(one, other, moment) for moment in (_START, _END))
                self._count_changes(e, f, [start, self._witness(other, one, v), end])

    def _witness(self, e: int, f: int, moment: str | int) -> Witness:
        if isinstance(moment, str):
            return moment, (self._left_at(moment, e, f),)
        return moment, (self._literal("left", e, moment), self._literal("right", f, moment))

    def _count_changes(self, e: int, f: int, witnesses: Sequence[Witness]) -> None:
        """The witnesses rise, and each contradicts the one before."""
        heights = [moment for moment, _ in witnesses if isinstance(moment, int)]
        premises = [x for _, literals in witnesses for x in literals]
        premises += [self._below(u, v) for u, v in pairwise(heights)]
        self._add(*(-x for x in premises), self._crossings(e, f, len(witnesses) - 1))

    def _crossings(self, e: int, f: int, n: int) -> int:
        """The two cross at least n times, or else more often than they may."""
        most = min(self._problem.capacity[e], self._problem.capacity[f])
        for i in range(self._counted.get((e, f), 0) + 1, min(n, most + 1) + 1):
            self._counted[e, f], x = i, self._literal("crossings", ((e, f),), i)
            if i > most:
                self._add(-x)
                break
            self._uncounted.update((e, f))
            if i > 1:
                self._add(-x, self._literal("crossings", ((e, f),), i - 1))
        return self._literal("crossings", ((e, f),), min(n, most + 1))

    def _limit_loads(self) -> None:
        for e in sorted(self._uncounted):
            pairs = ((min(e, f), max(e, f)) for f in self._edges)
            self._sums(tuple(pair for pair in pairs if pair in self._counted), self._problem.capacity[e])
        self._uncounted.clear()

    def _sums(self, pairs: tuple[Pair, ...], capacity: int) -> dict[int, int]:
        """A totalizer: for each n up to the capacity, the literal that the pairs cross at least n times."""
        if len(pairs) == 1:
            return dict(self._of_pair(pairs[0], capacity))
        half = len(pairs) // 2
        terms = ([(0, 0), *self._sums(part, capacity).items()] for part in (pairs[:half], pairs[half:]))
        sums: dict[int, int] = {}
        for (a, x), (b, y) in product(*terms):
            clause = [-literal for literal in (x, y) if literal]
            if 0 < a + b <= capacity:
                clause.append(sums.setdefault(a + b, self._literal("crossings", pairs, a + b)))
            if clause and (key := tuple(clause)) not in self._summed:
                self._summed.add(key)
                self._add(*clause)
        return sums

    def _of_pair(self, pair: Pair, capacity: int) -> Iterator[tuple[int, int]]:
        for n in range(1, min(self._counted[pair], capacity) + 1):
            yield n, self._literal("crossings", (pair,), n)
