"""The `parity` encoding: a vertical order, and the side on which each edge passes each vertex.

Proof format 1 freezes the variables and clauses made here, and their order.
Put a change behind a new rule name: see `docs/internals/architecture.md`.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, cycle, pairwise

from upk_encodings.parity import cuts
from upk_encodings.parity.clusters import Clusters
from upk_encodings.parity.symmetry import form_by_heights, normal_form
from upk_encodings.shared.fans import Fans
from upk_encodings.shared.pruning import (
    interchangeable_edges,
    known_above,
    mirror_pivot,
    most_crossings,
    symmetry_rule,
)
from upk_solve.model import FALSE, TRUE, Assignment, Cross, Encoding, Sweep, Unsupported, taut_sweep
from upk_solve.values.features import CAPACITIES, ROTATION, SIMPLE, TOTAL

Pair = tuple[int, int]


class Parity(Encoding):
    """A Hanani-Tutte relaxation that counts odd pairs, tightened on demand until it is exact.

    A vertex *witnesses* that e is left of f if it lies between them, or is an end of one and the other passes
    it on that side. Two edges must cross whenever successive witnesses disagree. At first only the ends of
    the two edges are heard; `refine` calls the other witnesses for the pairs that turn out to need them.
    """

    refutes = True
    handles = frozenset({CAPACITIES, ROTATION, SIMPLE, TOTAL})

    def build(self) -> None:
        problem, model = self.problem, self.model
        model.reserve(4 * len(problem.edges) ** 2 + 5 * problem.vertex_count * len(problem.edges))
        model.ceiling = problem.total
        if problem.is_impossible:
            model.add(FALSE)
        above = known_above(problem, self.context)
        self.below = model.order(problem.vertex_count, lambda v, w: above[v] >> w & 1)
        self.fans = Fans(problem, model)
        self._choose_sides()
        # `crossed[e, f][i]` says that the two cross more than i times.
        self.crossed: dict[Pair, list[int]] = {}
        self.load: list[list[tuple[int, int]]] = [[] for _ in problem.edges]
        self.uncounted: set[int] = set()
        self.heard: set[Pair] = set()
        self._count_odd_pairs()
        for group in interchangeable_edges(problem, self.context):
            for e, f in combinations(group, 2):
                self._hear_all_witnesses(e, f, starts_left=TRUE)
        if pivot := mirror_pivot(problem, self.context):
            model.add(self.left[pivot[0]][pivot[1]])
        if (rule := symmetry_rule(problem, self.context)) == "heights":
            self._break_symmetries_by_heights()
        elif rule:
            self._break_symmetries()
        if "adjacent-sides" in self.context.rules:
            self._hear_adjacent_pairs(that_may_cross=False)
        if "adjacent-crossings" in self.context.rules:
            self._hear_adjacent_pairs(that_may_cross=True)
        for rule, add_cuts in cuts.BY_RULE.items():
            if rule in self.context.rules:
                add_cuts(self)
        self._limit_loads()

    def decode(self, assignment: Assignment) -> Sweep:
        return taut_sweep(
            self.problem,
            assignment.sorted(self.below),
            lambda e, v: assignment[self.left[e][v]],
            self.fans.decode(assignment),
        )

    def refine(self, assignment: Assignment, sweep: Sweep | None) -> list[list[int]]:
        crossings = Counter((min(event), max(event)) for event in sweep or () if isinstance(event, Cross))
        order = assignment.sorted(self.below)
        lemmas = []
        for (e, f), count in crossings.items():
            counted = sum(assignment[x] for x in self.crossed.get((e, f), ()))
            if count > counted:
                heard = (e, f) in self.heard
                lemmas += self._alternations(e, f, counted + 2, order, assignment) if heard else [[e, f]]
        return lemmas

    def strengthen(self, lemmas: Sequence[Sequence[int]]) -> None:
        """`[e, f]` hears all witnesses of a pair. `[e, f, v, w, ...]` counts one alternating run of them.

        Both hold in every drawing whatever the numbers are, so a stored proof may list any.
        """
        edges, vertices = range(len(self.problem.edges)), self.problem.vertices
        for e, f, *run in lemmas:
            if (
                e == f
                or e not in edges
                or f not in edges
                or len(run) == 1
                or any(v not in vertices for v in run)
            ):
                raise Unsupported(f"{[e, f, *run]} is no lemma")
            if run:
                self._count_run(e, f, run)
            else:
                self._hear_all_witnesses(min(e, f), max(e, f))
        self._limit_loads()

    def _choose_sides(self) -> None:
        """`left[e][v]`: e passes the height of v, left of it. Both sides hold at the edge's own ends."""
        model, before = self.model, self.below.before
        self.left: list[list[int]] = []
        self.right: list[list[int]] = []
        for tail, head in self.problem.edges:
            left, right = [FALSE] * len(before), [FALSE] * len(before)
            for v, (has_started, has_ended) in enumerate(zip(before[tail], before[head])):
                if has_started == FALSE or has_ended == TRUE or v == head:
                    continue
                left[v] = model.variable()
                if has_started == TRUE and has_ended == FALSE:
                    right[v] = -left[v]
                else:
                    right[v] = model.variable()
                    on_left, on_right = left[v], right[v]
                    # The edge is on one side exactly if it spans the vertex.
                    model.clauses += (-has_started, has_ended, on_left, on_right), (-on_left, -on_right)
                    if has_started != TRUE:
                        model.clauses += (-on_left, has_started), (-on_right, has_started)
                    if has_ended != FALSE:
                        model.clauses += (-on_left, -has_ended), (-on_right, -has_ended)
            left[tail] = left[head] = right[tail] = right[head] = TRUE
            self.left.append(left)
            self.right.append(right)

    def _witness(self, e: int, f: int, v: int) -> tuple[int, int]:
        """Two literals that together say: v witnesses that e is left of f."""
        if self.left[e][v] == TRUE == self.right[f][v]:
            return self.fans.left_of.get((v, e, f), FALSE), TRUE
        return self.left[e][v], self.right[f][v]

    def _count_odd_pairs(self) -> None:
        """Two edges cross if the witnesses at the bottom and at the top of their common heights disagree."""
        edges, left, right, clauses = self.problem.edges, self.left, self.right, self.model.clauses
        for e, (a, b) in enumerate(edges):
            for f in range(e):
                c, d = edges[f]
                if a == d or b == c:
                    continue
                # At each end, the literals for "f is left of e" and for "e is left of f".
                at_a, at_b = (left[f][a], right[f][a]), (left[f][b], right[f][b])
                at_c, at_d = (right[e][c], left[e][c]), (right[e][d], left[e][d])
                if a == c:
                    at_a, at_c = self._at_common_end(a, f, e), (FALSE, FALSE)
                if b == d:
                    at_b, at_d = self._at_common_end(b, f, e), (FALSE, FALSE)
                bottoms = [at for at in (at_a, at_c) if at != (FALSE, FALSE)]
                tops = [at for at in (at_b, at_d) if at != (FALSE, FALSE)]
                if bottoms and tops:
                    cross = self._more_than(f, e, 0)
                    for low in bottoms:
                        for high in tops:
                            clauses += (-low[0], -high[1], cross), (-low[1], -high[0], cross)

    def _at_common_end(self, v: int, e: int, f: int) -> tuple[int, int]:
        return self.fans.left_of.get((v, e, f), FALSE), self.fans.left_of.get((v, f, e), FALSE)

    def _hear_all_witnesses(self, e: int, f: int, starts_left: int | None = None) -> None:
        """If the ends agree, a witness that disagrees costs two crossings, or one if an end is silent."""
        model = self.model
        self.heard.add((e, f))
        (a, b), (c, d) = self.problem.edges[e], self.problem.edges[f]
        silent_end = self.problem.rotation is None and (a == c or b == d)
        bottom = starts_left or model.variable()
        top = bottom if silent_end or self._more_than(e, f, 0) == FALSE else model.variable()
        detour = self._more_than(e, f, 0 if silent_end else 1)
        for v in self.problem.vertices:
            for verdict, (x, y) in ((1, self._witness(e, f, v)), (-1, self._witness(f, e, v))):
                if FALSE in (x, y):
                    continue
                if v in (a, c):
                    model.add(-x, -y, verdict * bottom)
                elif v in (b, d):
                    model.add(-x, -y, verdict * top)
                else:
                    model.add(-x, -y, verdict * bottom, verdict * top, detour)

    def _hear_adjacent_pairs(self, *, that_may_cross: bool) -> None:
        """They keep one order unless they cross, which nothing in the first model says."""
        for fan in (*self.problem.incoming, *self.problem.outgoing):
            for e, f in combinations(fan, 2):
                may_cross = most_crossings(self.problem, self.context, e, f) > 0
                if (e, f) not in self.heard and may_cross == that_may_cross:
                    self.model.reserve(2 * self.problem.vertex_count)
                    self._hear_all_witnesses(e, f)

    def _break_symmetries(self) -> None:
        lower, further_left = normal_form(self.problem, near_hubs="near-hubs" in self.context.rules)
        for v, w in lower:
            self.model.add(self.below(v, w))
        for e, f in further_left:
            cross = self._more_than(min(e, f), max(e, f), 0)
            for v in self.problem.vertices:
                x, y = self._witness(f, e, v)
                self.model.add(-x, -y, cross)

    def _break_symmetries_by_heights(self) -> None:
        lower, further_left = form_by_heights(self.problem)
        for v, w in lower:
            self.model.add(self.below(v, w))
        for e, f in further_left:
            for v in sorted({*self.problem.edges[e]} ^ {*self.problem.edges[f]}):
                self.model.add(*(-x for x in self._witness(f, e, v)))

    def _alternations(
        self, e: int, f: int, length: int, order: list[int], assignment: Assignment
    ) -> list[list[int]]:
        """The rising runs of `length` witnesses of a pair in which each contradicts the last."""
        chain: list[tuple[Pair, int]] = []
        for v in order:
            for pair in ((e, f), (f, e)):
                if (not chain or chain[-1][0] != pair) and all(
                    assignment[x] for x in self._witness(*pair, v)
                ):
                    chain.append((pair, v))
        runs = (chain[start : start + length] for start in range(len(chain) - length + 1))
        return [[*run[0][0], *(v for _, v in run)] for run in runs]

    def _count_run(self, e: int, f: int, run: list[int]) -> None:
        """If these vertices rise and witness in turn e left of f and f left of e, each step is a crossing."""
        premises = [self.below(v, w) for v, w in pairwise(run)]
        for v, pair in zip(run, cycle(((e, f), (f, e)))):
            premises += self._witness(*pair, v)
        self.model.add(*(-x for x in premises), self._more_than(min(e, f), max(e, f), len(run) - 2))

    def _more_than(self, e: int, f: int, count: int) -> int:
        """The literal "e and f cross more than `count` times", for e < f."""
        if count >= most_crossings(self.problem, self.context, e, f):
            return FALSE
        literals = self.crossed.setdefault((e, f), [])
        while len(literals) <= count:
            literals.append(x := self.model.variable())
            self.model.objective.append(x)
            if len(literals) > 1:
                self.model.add(-x, literals[-2])
            self.load[e].append((x, f))
            self.load[f].append((x, e))
            self.uncounted.update((e, f))
        return literals[count]

    @cached_property
    def _clusters(self) -> Clusters:
        return Clusters(self.problem)

    def _limit_loads(self) -> None:
        """No edge has more crossings than its capacity."""
        weights = self.context.weights
        for e in sorted(self.uncounted):
            load, capacity = self.load[e], self.problem.capacity[e]
            if "clusters" in self.context.rules and not weights and 1 < capacity < len(load):
                self._clusters.limit(self.model, load, capacity)
            else:
                self.model.at_most(
                    [x for x, _ in load], capacity, [weights[f] for _, f in load] if weights else None
                )
        self.uncounted.clear()
