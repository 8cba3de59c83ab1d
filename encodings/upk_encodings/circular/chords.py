"""The `circular` encoding of one connected graph, whose vertex 0 is a source.

Proof format 1 freezes the variables and clauses made here, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import Counter
from itertools import combinations, permutations
from math import comb

from upk_encodings.circular.windings import Winding, winding_bounds
from upk_solve.drawing.diagram import chord_crossing
from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.rising import rising_sweep
from upk_solve.model import FALSE, TRUE, Assignment, Cross, Model, Problem, Sweep


class Chords:
    """Adds the constraints to `model`. The circle runs counterclockwise from vertex 0."""

    def __init__(self, problem: Problem, model: Model, rules: frozenset[str]) -> None:
        self.problem = problem
        self.model = model
        model.reserve(len(problem.edges) ** 2)
        bounds = winding_bounds(problem)
        model.reserve(_size(problem, bounds))
        mirrored = (1, 2) if "mirror" in rules and problem.rotation is None else None
        self.before = model.order(problem.vertex_count, lambda u, v: u == 0 < v or (u, v) == mirrored)
        self._triples: dict[tuple[int, ...], int] = {}
        self._copies = self._order_copies()

        self.winding: dict[tuple[int, int], Winding] = {}
        """By edge and end. An edge that runs back in the order has wound once more at its tail."""
        for e, ((tail, head), (low, high)) in enumerate(zip(problem.edges, bounds)):
            self.winding[e, head] = at_head = Winding(model, low, high)
            self.winding[e, tail] = at_tail = Winding(model, low, high + 1)
            at_tail.exceeds(at_head, 0, 0, unless=[self.before(head, tail)])
            at_tail.exceeds(at_head, 1, 1, unless=[self.before(tail, head)])

        self.crossings: list[list[int]] = [[] for _ in problem.edges]
        self.twists: dict[tuple[int, int, int], int] = {}
        for e, f in combinations(range(len(problem.edges)), 2):
            if len({*problem.edges[e], *problem.edges[f]}) == 4:
                self._let_cross(e, f)
        for v in problem.vertices:
            self._wind_round(v)
            if problem.rotation is not None and len(problem.rotation[v]) > 2:
                self._fix_rotation(v, problem.rotation[v])
        for crossings, capacity in zip(self.crossings, problem.capacity):
            model.at_most(crossings, capacity)

    def cyclic(self, a: int, b: int, c: int) -> int:
        """The circle meets three distinct vertices in this order."""
        key = tuple(sorted((a, b, c)))
        if key not in self._triples:
            self._triples[key] = self._majority(*(self.before(key[i - 1], key[i]) for i in range(3)))
        return self._triples[key] if (a < b) + (b < c) + (c < a) == 2 else -self._triples[key]

    def precedes(self, v: int, e: int, f: int) -> int:
        """Chord `e` comes before chord `f` on a counterclockwise turn round `v` that starts outside."""
        a, b = (sum(self.problem.edges[g]) - v for g in (e, f))
        if a != b:
            return self.cyclic(v, a, b)
        return self._copies[e, f] if v == self.problem.edges[e][0] else self._copies[f, e]

    def _majority(self, x: int, y: int, z: int) -> int:
        for first, second, third in (x, y, z), (y, z, x), (z, x, y):
            if first == -second:
                return third
        majority = self.model.variable()
        for first, second in combinations((x, y, z), 2):
            self.model.add(-first, -second, majority)
            self.model.add(first, second, -majority)
        return majority

    def _order_copies(self) -> dict[tuple[int, int], int]:
        """The order of parallel edges at their tail. It matters only under a fixed rotation."""
        copies: dict[tuple[int, int], list[int]] = {}
        for e, ends in enumerate(self.problem.edges):
            copies.setdefault(ends, []).append(e)
        precedes = {}
        for bundle in copies.values():
            order = self.model.order(len(bundle)) if self.problem.rotation and len(bundle) > 1 else None
            for (i, e), (j, f) in permutations(enumerate(bundle), 2):
                precedes[e, f] = order(i, j) if order else TRUE if i < j else FALSE
        return precedes

    def _crossing(self, e: int, f: int) -> int:
        if not (self.problem.capacity[e] and self.problem.capacity[f]):
            return FALSE
        crossing = self.model.variable()
        self.crossings[e].append(crossing)
        self.crossings[f].append(crossing)
        return crossing

    def _let_cross(self, e: int, f: int) -> None:
        crossing = self._crossing(e, f)
        for left, right in (e, f), (f, e):
            (a, b), (c, d) = self.problem.edges[left], self.problem.edges[right]
            apart = -self.cyclic(a, c, b), -self.cyclic(b, d, a)
            self.model.add(*apart, crossing)
            if crossing != FALSE:
                # Both rise through the crossing. Their heads' windings differ if the circle starts between.
                for step, otherwise in (0, self.before(d, b)), (1, self.before(b, d)):
                    self.winding[left, b].exceeds(self.winding[right, d], step, step, [*apart, otherwise])

    def _wind_round(self, v: int) -> None:
        """Round a vertex the level, twice the winding plus one at a head, grows by at most two in all."""
        edges = [*self.problem.incoming[v], *self.problem.outgoing[v]]
        for e, f in permutations(edges, 2):
            e_enters, f_enters = (self.problem.edges[g][1] == v for g in (e, f))
            least, most = (0, 1) if e_enters == f_enters else (1, 1) if e_enters else (0, 0)
            self.winding[f, v].exceeds(self.winding[e, v], least, most, unless=[self.precedes(v, f, e)])

    def _fix_rotation(self, v: int, around: tuple[int, ...]) -> None:
        """The chords have the fixed order, but for neighbours that are twisted: they cross next to `v`."""
        leaves_first = {(e, f): self.precedes(v, e, f) for e, f in permutations(around, 2)}
        for e, f in zip(around, around[1:] + around[:1]):
            if (self.problem.edges[e][0] == v) == (self.problem.edges[f][0] == v):
                self.twists[v, e, f] = twist = self._crossing(e, f)
                twisted = self.model.variable()
                self.model.equal(twisted, leaves_first[e, f], unless=[twist])
                self.model.equal(twisted, leaves_first[f, e], unless=[-twist])
                leaves_first[e, f], leaves_first[f, e] = twisted, -twisted
                self.model.add(-twist, twisted)
                self.winding[e, v].exceeds(self.winding[f, v], 0, 0, unless=[-twist])
        for e, f, g in combinations(around, 3):
            steps = leaves_first[e, f], leaves_first[f, g], leaves_first[g, e]
            self.model.add(*(-step for step in steps))
            for pair in combinations(steps, 2):
                self.model.add(*pair)

    def decode(self, assignment: Assignment) -> Sweep:
        problem = self.problem
        position = [0] * problem.vertex_count
        for i, v in enumerate(assignment.sorted(self.before)):
            position[v] = i
        incoming = [self._fan(assignment, v, list(problem.incoming[v])) for v in problem.vertices]
        outgoing = [self._fan(assignment, v, list(problem.outgoing[v]))[::-1] for v in problem.vertices]
        spans = [sorted(position[v] for v in ends) for ends in problem.edges]
        crossings = [
            chord_crossing(problem, position, e, f)
            for (e, (a, b)), (f, (c, d)) in permutations(enumerate(spans), 2)
            if a < c < b < d
        ]
        for (v, e, f), twist in self.twists.items():
            if assignment[twist]:
                fan = incoming[v] if problem.edges[e][1] == v else outgoing[v]
                i, j = fan.index(e), fan.index(f)
                fan[i], fan[j] = f, e
                crossings.append(Cross(f, e))
        embedding = Embedding(problem, list(zip(incoming, outgoing)), crossings)
        return rising_sweep(embedding)

    def _fan(self, assignment: Assignment, v: int, edges: list[int]) -> list[int]:
        """The chords into `v`, or those out of it, counterclockwise. Those that wound further come first."""

        def rank(e: int) -> tuple[int, int]:
            earlier = sum(assignment[self.precedes(v, f, e)] for f in edges if f != e)
            return -self.winding[e, v].value(assignment), earlier

        return sorted(edges, key=rank)


def _size(problem: Problem, bounds: list[tuple[int, int]]) -> int:
    """About how many clauses the model takes."""
    degrees = Counter(v for ends in problem.edges for v in ends).values()
    rotations = sum(4 * comb(degree, 3) for degree in degrees) if problem.rotation else 0
    return len(problem.edges) * sum(2 + 4 * (high - low) for low, high in bounds) + rotations
