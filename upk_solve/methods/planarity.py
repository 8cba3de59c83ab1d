"""The methods that rest on a planarity test. `docs/internals/search.md` has the proofs."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass

from upk_solve.drawing.planar import has_planar_rotation, is_planar, planar_sweep
from upk_solve.methods.bounds import Drawn, Refuted
from upk_solve.methods.method import Method, Report, Role
from upk_solve.methods.outer.tester import fails_undirected
from upk_solve.methods.regions import Core
from upk_solve.values.components import components
from upk_solve.values.features import CAPACITIES, OUTER, ROTATION, SIMPLE
from upk_solve.values.parameters import parameter
from upk_solve.values.problem import Problem
from upk_solve.values.question import Question

_ROUNDS = 3


class Planarity(Method):
    """Test whether the edges that may not be crossed are planar, under a fixed rotation in that order."""

    name = "planarity"
    handles = frozenset({CAPACITIES, ROTATION, OUTER, SIMPLE})
    refutes = True
    role = Role.TEST

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        return True

    def slices(self) -> Iterator[Report]:
        problem = self.question.base
        with self.run.timed("bounds"):
            fails = not uncrossable_part_is_planar(problem) or (problem.outer and fails_undirected(problem))
        if fails or problem.is_impossible:
            yield Refuted(self.question.lowest)


class FromEmbedding(Method):
    """Draw a large planar graph from a planar embedding, with no search."""

    name = "embedding"
    handles = frozenset({CAPACITIES, ROTATION, OUTER, SIMPLE})
    role = Role.TEST

    @dataclass(frozen=True)
    class Parameters:
        least_edges: int = parameter(150, "the smallest kernel that repays loading NetworkX", least=1)

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        return True

    def slices(self) -> Iterator[Report]:
        problem = self.question.base
        if len(problem.edges) >= self.parameters.least_edges and len(components(problem)) == 1:
            with self.run.timed("embedding"):
                sweep = planar_sweep(problem)
            if sweep is not None:
                yield Drawn(sweep, k=self.question.lowest)


def uncrossable_part_is_planar(problem: Problem) -> bool:
    return _is_planar(problem, _uncrossable(problem))


def nonplanar_part(problem: Problem) -> list[int]:
    """Few uncrossable edges that are not planar, or none."""
    edges, core = _uncrossable(problem), Core(problem)
    centre = max(problem.vertices, key=core.degree.__getitem__)
    for _ in range(_ROUNDS):
        # The nearest edges that are not planar. The last of them is needed, and is the next centre.
        _, distance = core.ball(centre, len(problem.edges))
        far = {e: max(distance.get(v, problem.vertex_count) for v in problem.edges[e]) for e in edges}
        edges.sort(key=far.__getitem__)
        count = bisect_left(range(len(edges) + 1), True, key=lambda n: not _is_planar(problem, edges[:n]))
        if count > len(edges):
            return []
        del edges[count:]
        centre = problem.edges[edges[-1]][0]
    return sorted(edges)


def _uncrossable(problem: Problem) -> list[int]:
    return [e for e, capacity in enumerate(problem.capacity) if not capacity]


def _is_planar(problem: Problem, edges: list[int]) -> bool:
    if problem.rotation is not None:
        return has_planar_rotation(problem.spanned_by(edges))
    return is_planar(problem.edges[e] for e in edges)
