"""The `turning` encoding: upward planarity from the order of the edges at each vertex alone."""

from itertools import combinations

from upk_encodings.shared.fans import Fans
from upk_solve.drawing.embedding import Embedding
from upk_solve.drawing.rising import rising_sweep
from upk_solve.model import FALSE, TRUE, Assignment, Encoding, Problem, Sweep, Unsupported
from upk_solve.values.components import components
from upk_solve.values.rules import UNSIMPLIFIED

Cycle = dict[int, tuple[int, int]]
"""For each vertex of a cycle, the edges by which a walk round it arrives and leaves."""


class Turning(Encoding):
    """Exact for k = 0, and small: each cycle of a basis turns once, with each of its bridges on one side."""

    refutes = True

    @classmethod
    def check(cls, problem: Problem) -> None:
        super().check(problem)
        if any(problem.capacity):
            raise Unsupported("it covers only drawings without crossings")

    def build(self) -> None:
        problem, model = self.problem, self.model
        self.edges_at = [[*problem.incoming[v], *problem.outgoing[v]] for v in problem.vertices]
        self.neighbours = [[sum(problem.edges[e]) - v for e in at] for v, at in enumerate(self.edges_at)]
        self.parts = [vertices for vertices, _ in components(problem)]
        cycle_count = len(problem.edges) - problem.vertex_count + len(self.parts)
        model.reserve(cycle_count * len(problem.edges))
        self.fans = Fans(problem, model, even_if_free=True)
        for vertices in self.parts:
            cycles = self._fundamental_cycles(max(vertices, key=lambda v: len(self.edges_at[v])))
            inside = {e: self._enclosure(cycle) for e, cycle in cycles.items()}
            # No two cycles lie inside each other.
            model.clauses += dict.fromkeys((-inside[e][f], -inside[f][e]) for e, f in combinations(cycles, 2))

    def decode(self, assignment: Assignment) -> Sweep:
        fans = self.fans.decode(assignment) or {}
        return rising_sweep(Embedding(self.problem, list(fans.values()), []))

    def _fundamental_cycles(self, root: int) -> dict[int, Cycle]:
        """The cycle that each edge outside a spanning tree closes. A breadth-first tree keeps them short."""
        edges = self.problem.edges
        depth, stem = {root: 0}, {}
        queue = [root]
        for v in queue:
            for e, w in zip(self.edges_at[v], self.neighbours[v]):
                if w not in depth:
                    depth[w], stem[w] = depth[v] + 1, e
                    queue.append(w)
        cycles = {}
        for e in sorted({e for v in queue for e in self.edges_at[v]}.difference(stem.values())):
            (behind, ahead), arrived, left = edges[e], e, e
            cycle: Cycle = {}
            while ahead != behind:
                if depth[ahead] > depth[behind]:
                    cycle[ahead] = arrived, stem[ahead]
                    arrived, ahead = stem[ahead], sum(edges[stem[ahead]]) - ahead
                else:
                    cycle[behind] = stem[behind], left
                    left, behind = stem[behind], sum(edges[stem[behind]]) - behind
            cycles[e] = cycle | {ahead: (arrived, left)}
        return cycles

    def _enclosure(self, cycle: Cycle) -> dict[int, int]:
        """Constrains one cycle. Returns, for each other edge of its component, the literal "lies inside"."""
        model = self.model
        model.reserve(0)
        counterclockwise = self._turn_once(cycle)
        inside: dict[int, int] = {}
        on_the_left: dict[int, int] = {}
        for v, (arriving, leaving) in cycle.items():
            z = self._precedes(v, arriving, leaving)
            for e in self.edges_at[v]:
                if e in (arriving, leaving):
                    continue
                if e not in inside:
                    within, left = model.variables(2)
                    model.equal(within, left, unless=(-counterclockwise,))
                    model.equal(within, -left, unless=(counterclockwise,))
                    on_the_left[within] = left
                    inside.update(dict.fromkeys(self._bridge(e, cycle), within))
                # Three edges follow one another counterclockwise if two of these three literals hold.
                x, y = self._precedes(v, leaving, e), self._precedes(v, e, arriving)
                if UNSIMPLIFIED in self.context.rules:
                    for clause in _majority(x, y, z, on_the_left[inside[e]], simplified=False):
                        model.add(*clause)
                else:
                    model.clauses += _majority(x, y, z, on_the_left[inside[e]])
        return inside

    def _turn_once(self, cycle: Cycle) -> int:
        """A walk turns by half a turn at each top and each bottom. Returns the literal "left turns win"."""
        edges = self.problem.edges
        left_turns = [
            self._precedes(v, leaving, arriving)
            for v, (arriving, leaving) in cycle.items()
            if (edges[leaving][1] == v) == (edges[arriving][1] == v)
        ]
        if len(left_turns) == 2 and UNSIMPLIFIED not in self.context.rules:
            self.model.equal(left_turns[0], left_turns[1])
            return left_turns[0]
        counterclockwise, most = self.model.variable(), len(left_turns) // 2 + 1
        weights = [1] * len(left_turns) + [2]
        self.model.at_most([*left_turns, -counterclockwise], most, weights)
        self.model.at_most([*(-x for x in left_turns), counterclockwise], most, weights)
        return counterclockwise

    def _bridge(self, first: int, cycle: Cycle) -> set[int]:
        """The edges that can be reached from an edge without passing a vertex of the cycle."""
        found, seen, queue = {first}, set(cycle), list(self.problem.edges[first])
        for v in queue:
            if v not in seen:
                seen.add(v)
                found.update(self.edges_at[v])
                queue += self.neighbours[v]
        return found

    def _precedes(self, v: int, e: int, f: int) -> int:
        """Counterclockwise round `v`, from its leftmost incoming edge on, `e` comes before `f`."""
        edges = self.problem.edges
        if (enters := edges[e][1] == v) != (edges[f][1] == v):
            return TRUE if enters else FALSE
        return self.fans.left_of[(v, e, f) if enters else (v, f, e)]


def _majority(x: int, y: int, z: int, result: int, *, simplified: bool = True) -> list[tuple[int, ...]]:
    """Clauses that make `result` hold exactly if two of the three do. Mostly two cancel out."""
    if simplified and (decider := x if y == -z else y if x == -z else z if x == -y else None):
        return [(-decider, result), (decider, -result)]
    return [clause for p, q in ((x, y), (x, z), (y, z)) for clause in ((-p, -q, result), (p, q, -result))]
